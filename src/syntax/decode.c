#include "syntax/decode.h"

#include "base/unicode.h"

#include <assert.h>
#include <string.h>

enum { END_OF_FILE_MARK = 0x1a, SAMPLE_SIZE = 4096 };

// A program begins with a byte-order mark, an ASCII character or a blank, and has ASCII early on.
// In a wide encoding that brings zero bytes, which a narrow text never has.
static bool reads_as(const unsigned char *bytes, size_t length, Encoding encoding) {
  if (length < encoding.unit_size) {
    return false;
  }
  const uint32_t first = unit_at(bytes, encoding);
  if (first == BYTE_ORDER_MARK) {
    return true;
  }
  const size_t units = (length < SAMPLE_SIZE ? length : SAMPLE_SIZE) / encoding.unit_size;
  size_t ascii = 0;
  for (size_t i = 0; i < units; i++) {
    const uint32_t unit = unit_at(bytes + i * encoding.unit_size, encoding);
    ascii += unit > 0 && unit < 0x80;
  }
  return (first > 0 && first < 0x80) || ascii * 2 > units;
}

static Encoding detect_encoding(const unsigned char *bytes, size_t length) {
  static const Encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
  for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
    if (reads_as(bytes, length, wide[i])) {
      return wide[i];
    }
  }
  return (Encoding){1, false};
}

// Works in place, and returns the new length.
static size_t unify_line_ends(char *text, size_t length) {
  const char *first = memchr(text, '\r', length);
  size_t kept = first ? (size_t)(first - text) : length;
  for (size_t at = kept; at < length; at++) {
    if (text[at] != '\r') {
      text[kept++] = text[at];
    } else if (text[at + 1] != '\n') {
      text[kept++] = '\n';
    }
  }
  return kept;
}

static const Source *refuse(SourceMap *map, Diagnostics *diagnostics, const char *name) {
  const Source *source = source_add(map, name, "", 0);
  report_error(diagnostics, CODE_LIMIT, (Span){source->base, source->base},
               "the file is larger than the limit of %zu MiB", FILE_SIZE_LIMIT >> 20);
  return source;
}

const Source *source_decode(SourceMap *map, Diagnostics *diagnostics, const char *name,
                            const char *bytes, size_t length) {
  if (length > FILE_SIZE_LIMIT) {
    return refuse(map, diagnostics, name);
  }
  const Encoding encoding = detect_encoding((const unsigned char *)bytes, length);
  char *text = NULL;
  if (encoding.unit_size == 1) {
    text = arena_string(map->arena, bytes, length);
  } else {
    Text decoded = {.arena = map->arena};
    text_add_wide(&decoded, (const unsigned char *)bytes, length, encoding);
    assert(decoded.bytes); // a wide text has at least one unit
    text = decoded.bytes;
    length = decoded.length;
  }
  const size_t mark = utf8_mark_length((Bytes){text, length});
  text += mark;
  length -= mark;
  length = unify_line_ends(text, length);
  length -= length > 0 && text[length - 1] == END_OF_FILE_MARK;
  text[length] = '\0';
  return source_add(map, name, text, length);
}

// ---- The way back ----

static void add_unit(Text *stored, uint32_t unit, Encoding encoding) {
  for (size_t i = 0; i < encoding.unit_size; i++) {
    const size_t place = encoding.big_endian ? encoding.unit_size - 1 - i : i;
    text_add_char(stored, (char)(unit >> (8 * place)));
  }
}

// Returns how many bytes of `text` it took.
static size_t add_encoded(Text *stored, const char *text, size_t length, Encoding encoding) {
  uint32_t unit = (unsigned char)*text;
  const size_t taken = encoding.unit_size > 1 ? utf8_decode(text, length, &unit) : 1;
  assert(taken > 0);
  if (encoding.unit_size == 2 && unit >= 0x10000) {
    add_unit(stored, 0xd800 | (unit - 0x10000) >> 10, encoding);
    unit = 0xdc00 | (unit & 0x3ff);
  }
  add_unit(stored, unit, encoding);
  return taken;
}

// Where a file mixes them, its first line decides.
static const char *line_end_of(const unsigned char *bytes, size_t length, Encoding encoding) {
  const size_t size = encoding.unit_size;
  for (size_t at = 0; length - at >= size && unit_at(bytes + at, encoding) != '\n'; at += size) {
    if (unit_at(bytes + at, encoding) == '\r') {
      return length - at >= 2 * size && unit_at(bytes + at + size, encoding) == '\n' ? "\r\n"
                                                                                     : "\r";
    }
  }
  return "\n";
}

void encode_like(const char *original, size_t original_length, const char *text, size_t length,
                 Text *stored) {
  const unsigned char *bytes = (const unsigned char *)original;
  const Encoding encoding = detect_encoding(bytes, original_length);
  if (encoding.unit_size > 1 && unit_at(bytes, encoding) == BYTE_ORDER_MARK) {
    add_unit(stored, BYTE_ORDER_MARK, encoding);
  } else if (utf8_mark_length((Bytes){original, original_length}) > 0) {
    text_add(stored, UTF8_MARK);
  }
  const char *line_end = line_end_of(bytes, original_length, encoding);
  for (size_t at = 0; at < length;) {
    if (text[at] != '\n') {
      at += add_encoded(stored, text + at, length - at, encoding);
      continue;
    }
    for (const char *byte = line_end; *byte; byte++) {
      add_unit(stored, (uint32_t)*byte, encoding);
    }
    at++;
  }
}
