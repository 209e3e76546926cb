#include "buffer.h"
#include "graph_json.h"
#include "json.h"
#include "output.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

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

// The command leaves LC_NUMERIC alone, so the C library spells numbers as JSON does.
static void add_float(Buffer *out, double number) {
  if (!isfinite(number)) {
    buffer_printf(out, "\"float\":\"%s\"", isnan(number) ? "+nan" : number > 0 ? "+inf" : "-inf");
    return;
  }
  char text[32] = "";
  for (int digits = DBL_DIG; digits == DBL_DIG || strtod(text, NULL) != number; digits++) {
    snprintf(text, sizeof text, "%.*g", digits, number);
  }
  buffer_printf(out, "\"float\":%s%s", text, strpbrk(text, ".e") ? "" : ".0");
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

static void add_ports(Buffer *out, const lgt_atom *atom) {
  buffer_add(out, ",\"ports\":[");
  for (size_t p = 0; p < atom->arity; p++) {
    buffer_add(out, p ? "," : "");
    add_number(out, atom->ports[p]);
  }
  buffer_add(out, "]}");
}

// The names of constructors and links have no character that JSON would escape.
static void add_label(Buffer *out, const lgt_atom *atom, double number) {
  if (atom->kind == LGT_CONSTRUCTOR) {
    buffer_add(out, "\"constructor\":\"");
    buffer_add(out, atom->text);
    buffer_add(out, "\"");
  } else if (atom->kind == LGT_INTEGER) {
    add_integer(out, atom->integer);
  } else if (atom->kind == LGT_FLOAT) {
    add_float(out, number);
  } else if (atom->kind == LGT_STRING) {
    (is_utf8(atom) ? add_string : add_bytes)(out, atom);
  } else {
    buffer_add(out, "\"function\":true");
  }
}

// A graph whose atoms are being written.
typedef struct {
  lgt_value *value;
  size_t next, count;
} Level;

// The value must be open.
static Level begin_graph(Buffer *out, lgt_value *value) {
  lgt_size size;
  lgt_value_open(value, &size);
  buffer_printf(out, "\"vertices\":%zu,\"links\":{", size.vertex_count);
  for (size_t i = 0; i < size.link_count; i++) {
    const lgt_link link = lgt_value_link(value, i);
    buffer_printf(out, "%s\"%s\":", i ? "," : "", link.name);
    add_number(out, link.vertex);
  }
  buffer_add(out, "},\"atoms\":[");
  return (Level){value, 0, size.atom_count};
}

// Boxes nest to any depth, so the graphs around the one being written wait in `outer`.
static lgt_status add_graph(Buffer *out, lgt_value *value) {
  Buffer outer = {0};
  lgt_status status = LGT_OK;
  for (Level level = begin_graph(out, lgt_value_copy(value));;) {
    if (level.next == level.count || status != LGT_OK || output_failed()) {
      buffer_add(out, "]}");
      lgt_value_free(level.value);
      if (outer.length == 0) {
        break;
      }
      memcpy(&level, outer.bytes + outer.length - sizeof level, sizeof level);
      buffer_truncate(&outer, outer.length - sizeof level);
    } else {
      const lgt_atom atom = lgt_value_atom(level.value, level.next);
      lgt_value *content = NULL;
      buffer_add(out, level.next ? ",{" : "{");
      if (atom.kind != LGT_BOX) {
        add_label(out, &atom, lgt_value_atom_float(level.value, level.next));
      } else if ((status = lgt_value_atom_box(level.value, level.next, &content)) == LGT_OK) {
        buffer_write(&outer, (const char *)&level, sizeof level);
        buffer_add(out, "\"box\":{");
        level = begin_graph(out, content);
        continue;
      }
    }
    const lgt_atom atom = lgt_value_atom(level.value, level.next++);
    add_ports(out, &atom);
    if (out->length >= PIECE_SIZE) {
      output_write(NULL, out->bytes, out->length);
      buffer_truncate(out, 0);
    }
  }
  buffer_free(&outer);
  return status;
}

lgt_status graph_json_print(lgt_value *value) {
  lgt_size size;
  lgt_status status = lgt_value_open(value, &size);
  if (status != LGT_OK) {
    return status;
  }
  int version = FIRST_GRAPH_FORMAT;
  for (size_t i = 0; i < size.atom_count; i++) {
    const lgt_atom_kind kind = lgt_value_atom(value, i).kind;
    version = kind == LGT_FLOAT || kind == LGT_BOX ? LATEST_GRAPH_FORMAT : version;
  }
  Buffer out = {0};
  buffer_printf(&out, "{\"format\":\"%s\",\"version\":%d,", GRAPH_FORMAT_NAME, version);
  status = add_graph(&out, value);
  output_write(NULL, out.bytes, status == LGT_OK ? out.length : 0);
  buffer_free(&out);
  return status;
}
