// Text as files hold it: encodings, byte-order marks and line ends.
#ifndef LGT_BASE_UNICODE_H
#define LGT_BASE_UNICODE_H

#include "base/text.h"

#define UTF8_MARK "\xef\xbb\xbf"

enum { BYTE_ORDER_MARK = 0xfeff, REPLACEMENT_CHARACTER = 0xfffd, MAX_UTF8_LENGTH = 4 };

typedef struct {
  size_t unit_size; // 1, 2 or 4 bytes
  bool big_endian;
} Encoding;

uint32_t unit_at(const unsigned char *bytes, Encoding encoding);

// Adds UTF-16 or UTF-32 as UTF-8.
void text_add_wide(Text *text, const unsigned char *bytes, size_t length, Encoding encoding);

// Whether the text begins with the byte-order mark of UTF-16 or UTF-32. UTF-8 never does.
static inline bool has_wide_mark(Bytes text) {
  const unsigned char *bytes = (const unsigned char *)text.start;
  const size_t at = text.length >= 4 && bytes[0] == 0 && bytes[1] == 0 ? 2 : 0;
  return text.length >= 2 && bytes[at] >= 0xfe && (bytes[at] ^ bytes[at + 1]) == 1;
}

// Such a text, without its mark.
Bytes wide_text_to_utf8(Arena *arena, Bytes text);

// 3 if the text begins with the mark of UTF-8, and otherwise 0.
static inline size_t utf8_mark_length(Bytes text) {
  const char *at = text.start;
  return text.length >= 3 && at[0] == UTF8_MARK[0] && at[1] == UTF8_MARK[1] && at[2] == UTF8_MARK[2]
             ? 3
             : 0;
}

static inline bool is_character(uint32_t code_point) {
  return code_point <= 0x10ffff && (code_point < 0xd800 || code_point >= 0xe000);
}

// Returns the number of bytes.
size_t utf8_encode(uint32_t character, char bytes[MAX_UTF8_LENGTH]);

// Whether a character beyond ASCII has the property White_Space.
bool is_wide_blank(uint32_t character);

// The first \n or \r, or else `end`.
const char *find_line_end(const char *at, const char *end);

#endif
