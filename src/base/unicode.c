#include "base/unicode.h"

#include <string.h>

uint32_t unit_at(const unsigned char *bytes, Encoding encoding) {
  uint32_t unit = 0;
  for (size_t i = 0; i < encoding.unit_size; i++) {
    unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.unit_size - 1 - i];
  }
  return unit;
}

size_t utf8_encode(uint32_t character, char bytes[MAX_UTF8_LENGTH]) {
  static const unsigned char leads[] = {0x00, 0xc0, 0xe0, 0xf0};
  const int rest = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
  bytes[0] = (char)(leads[rest] | character >> (6 * rest));
  for (int i = 1; i <= rest; i++) {
    bytes[i] = (char)(0x80 | (character >> (6 * (rest - i)) & 0x3f));
  }
  return (size_t)rest + 1;
}

static void add_character(Text *text, uint32_t code_point) {
  char bytes[MAX_UTF8_LENGTH];
  text_add_bytes(text, bytes,
                 utf8_encode(is_character(code_point) ? code_point : REPLACEMENT_CHARACTER, bytes));
}

void text_add_wide(Text *text, const unsigned char *bytes, size_t length, Encoding encoding) {
  size_t at = 0;
  for (; length - at >= encoding.unit_size; at += encoding.unit_size) {
    uint32_t unit = unit_at(bytes + at, encoding);
    if (encoding.unit_size == 2 && unit >> 10 == 0xd800 >> 10 && length - at >= 4 &&
        unit_at(bytes + at + 2, encoding) >> 10 == 0xdc00 >> 10) {
      at += 2;
      unit = 0x10000 + ((unit & 0x3ff) << 10 | (unit_at(bytes + at, encoding) & 0x3ff));
    }
    add_character(text, unit);
  }
  // A narrow line end that a tool appended is harmless; anything else is half a character.
  if (at < length && bytes[at] != '\n') {
    add_character(text, REPLACEMENT_CHARACTER);
  }
}

Bytes wide_text_to_utf8(Arena *arena, Bytes text) {
  const unsigned char *bytes = (const unsigned char *)text.start;
  Encoding encoding = {4, bytes[0] != 0xff};
  if (text.length < 4 || unit_at(bytes, encoding) != BYTE_ORDER_MARK) {
    encoding.unit_size = 2;
  }
  Text decoded = {.arena = arena};
  text_add_wide(&decoded, bytes + encoding.unit_size, text.length - encoding.unit_size, encoding);
  return (Bytes){text_string(&decoded), decoded.length};
}

bool is_wide_blank(uint32_t character) {
  return character == 0x85 || character == 0xa0 || character == 0x1680 ||
         (character >= 0x2000 && character <= 0x200a) || character == 0x2028 ||
         character == 0x2029 || character == 0x202f || character == 0x205f || character == 0x3000;
}

// In pieces, so that a text with only one of the two is not searched to its end for each line.
const char *find_line_end(const char *at, const char *end) {
  enum { PIECE = 256 };
  while (at < end) {
    const size_t size = end - at < PIECE ? (size_t)(end - at) : PIECE;
    const char *feed = memchr(at, '\n', size);
    const char *carriage = memchr(at, '\r', feed ? (size_t)(feed - at) : size);
    if (feed || carriage) {
      return carriage ? carriage : feed;
    }
    at += size;
  }
  return end;
}
