#include "buffer.h"
#include "graph_json.h"
#include "json.h"
#include "output.h"

enum { PIECE_SIZE = 1 << 16 };

// Readers that hold numbers as doubles would round a greater integer.
static const int64_t GREATEST_PLAIN_INTEGER = ((int64_t)1 << 53) - 1;

// printf would take most of the time on a large graph.
static void add_number(Buffer *out, uint64_t number) {
  char digits[20];
  size_t start = sizeof digits;
  do {
    digits[--start] = (char)('0' + number % 10);
    number /= 10;
  } while (number > 0);
  buffer_write(out, digits + start, sizeof digits - start);
}

static void add_integer(Buffer *out, int64_t integer) {
  const int64_t magnitude = integer < 0 ? -integer : integer;
  const char *quote = magnitude > GREATEST_PLAIN_INTEGER ? "\"" : "";
  buffer_add(out, "\"integer\":");
  buffer_add(out, quote);
  buffer_add(out, integer < 0 ? "-" : "");
  add_number(out, (uint64_t)magnitude);
  buffer_add(out, quote);
}

static bool is_utf8(const lgt_atom *atom) {
  size_t length = 1;
  for (size_t at = 0; at < atom->length && length > 0; at += length) {
    length = utf8_character_length(atom->text + at);
  }
  return length > 0;
}

static void add_string(Buffer *out, const lgt_atom *atom) {
  buffer_add(out, "\"string\":\"");
  for (size_t at = 0; at < atom->length; at++) {
    const unsigned char byte = (unsigned char)atom->text[at];
    if (byte < ' ' || byte == 0x7f) {
      buffer_printf(out, "\\u%04x", byte);
    } else {
      buffer_add(out, byte == '"' || byte == '\\' ? "\\" : "");
      buffer_write(out, atom->text + at, 1);
    }
  }
  buffer_add(out, "\"");
}

static void add_bytes(Buffer *out, const lgt_atom *atom) {
  buffer_add(out, "\"bytes\":[");
  for (size_t at = 0; at < atom->length; at++) {
    buffer_add(out, at ? "," : "");
    add_number(out, (unsigned char)atom->text[at]);
  }
  buffer_add(out, "]");
}

// The names of constructors and links have no character that JSON would escape.
static void add_atom(Buffer *out, const lgt_atom *atom) {
  buffer_add(out, "{");
  if (atom->kind == LGT_CONSTRUCTOR) {
    buffer_add(out, "\"constructor\":\"");
    buffer_add(out, atom->text);
    buffer_add(out, "\"");
  } else if (atom->kind == LGT_INTEGER) {
    add_integer(out, atom->integer);
  } else if (atom->kind == LGT_STRING) {
    (is_utf8(atom) ? add_string : add_bytes)(out, atom);
  } else {
    buffer_add(out, "\"function\":true");
  }
  buffer_add(out, ",\"ports\":[");
  for (size_t p = 0; p < atom->arity; p++) {
    buffer_add(out, p ? "," : "");
    add_number(out, atom->ports[p]);
  }
  buffer_add(out, "]}");
}

lgt_status graph_json_print(lgt_value *value) {
  lgt_size size;
  const lgt_status status = lgt_value_open(value, &size);
  if (status != LGT_OK) {
    return status;
  }
  Buffer out = {0};
  buffer_printf(&out, "{\"format\":\"%s\",\"version\":%d,\"vertices\":%zu,\"links\":{",
                GRAPH_FORMAT_NAME, GRAPH_FORMAT_VERSION, size.vertex_count);
  for (size_t i = 0; i < size.link_count; i++) {
    const lgt_link link = lgt_value_link(value, i);
    buffer_printf(&out, "%s\"%s\":", i ? "," : "", link.name);
    add_number(&out, link.vertex);
  }
  buffer_add(&out, "},\"atoms\":[");
  for (size_t i = 0; i < size.atom_count && !output_failed(); i++) {
    const lgt_atom atom = lgt_value_atom(value, i);
    buffer_add(&out, i ? "," : "");
    add_atom(&out, &atom);
    if (out.length >= PIECE_SIZE) {
      output_write(NULL, out.bytes, out.length);
      buffer_truncate(&out, 0);
    }
  }
  buffer_add(&out, "]}");
  output_write(NULL, out.bytes, out.length);
  buffer_free(&out);
  return LGT_OK;
}
