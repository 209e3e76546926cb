// The primitives of std/string.
#include "base/operator.h"
#include "base/unicode.h"
#include "runtime/primitives.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

Word primitive_string_length(Runtime *runtime, Word *operands) {
  (void)runtime;
  return integer_word((int64_t)string_bytes(&operands[0]).length);
}

Word primitive_string_byte(Runtime *runtime, Word *operands) {
  const int64_t position = word_integer(operands[0]);
  const Bytes text = string_bytes(&operands[1]);
  if ((uint64_t)position >= text.length) {
    return primitive_fail(runtime, "the index %" PRId64 " is outside a string of length %zu",
                          position, text.length);
  }
  return integer_word((unsigned char)text.start[position]);
}

Word primitive_string_of_byte(Runtime *runtime, Word *operands) {
  const int64_t byte = word_integer(operands[0]);
  if (byte < 0 || byte > UINT8_MAX) {
    return primitive_fail(runtime, "a byte is from 0 to 255, not %" PRId64, byte);
  }
  return short_string_word((const char *)&(unsigned char){(unsigned char)byte}, 1);
}

// A part of the string `*whole`.
static Word part_of(Runtime *runtime, const Word *whole, const char *start, size_t length) {
  return length == string_bytes(whole).length ? retain(*whole)
                                              : string_new(runtime->heap, start, length);
}

Word primitive_string_sub(Runtime *runtime, Word *operands) {
  const int64_t start = word_integer(operands[0]);
  const int64_t length = word_integer(operands[1]);
  const Bytes text = string_bytes(&operands[2]);
  if (start < 0 || length < 0 || (uint64_t)(start + length) > text.length) {
    return primitive_fail(
        runtime, "a string of length %zu has no part of length %" PRId64 " at index %" PRId64,
        text.length, length, start);
  }
  return part_of(runtime, &operands[2], text.start + start, (size_t)length);
}

// ---- Searching ----

enum { SHORT_PATTERN = 16 };

// The search of Knuth, Morris and Pratt.
static const char *find_long(Heap *heap, Bytes pattern, const char *at, const char *end) {
  Arena *scratch = arena_new(heap->scratch);
  uint32_t *border = NEW_ARRAY(scratch, uint32_t, pattern.length);
  for (uint32_t i = 1, known = 0; i < pattern.length; i++) {
    while (known > 0 && pattern.start[i] != pattern.start[known]) {
      known = border[known - 1];
    }
    border[i] = known += pattern.start[i] == pattern.start[known];
  }
  size_t known = 0;
  for (; at < end && known < pattern.length; at++) {
    while (known > 0 && *at != pattern.start[known]) {
      known = border[known - 1];
    }
    known += *at == pattern.start[known];
  }
  arena_free(scratch);
  return known == pattern.length ? at - known : NULL;
}

static const char *find(Heap *heap, Bytes pattern, const char *at, const char *end) {
  if (pattern.length > SHORT_PATTERN && (size_t)(end - at) >= pattern.length) {
    return find_long(heap, pattern, at, end);
  }
  for (; pattern.length > 0 && (size_t)(end - at) >= pattern.length; at++) {
    at = memchr(at, pattern.start[0], (size_t)(end - at) - pattern.length + 1);
    if (!at || memcmp(at, pattern.start, pattern.length) == 0) {
      return at;
    }
  }
  return pattern.length == 0 ? at : NULL;
}

Word primitive_string_find_from(Runtime *runtime, Word *operands) {
  const uint64_t start = word_integer(operands[0]) < 0 ? 0 : (uint64_t)word_integer(operands[0]);
  const Bytes text = string_bytes(&operands[2]);
  const char *found = start > text.length ? NULL
                                          : find(runtime->heap, string_bytes(&operands[1]),
                                                 text.start + start, text.start + text.length);
  return found ? made_term(runtime, MADE_SOME, integer_word(found - text.start))
               : made_constant(runtime, MADE_NONE);
}

// ---- Pieces ----

ALWAYS_INLINE void add_piece(Runtime *runtime, Word **end, const char *from, const char *to) {
  list_extend(runtime, end, string_new(runtime->heap, from, (size_t)(to - from)));
}

Word primitive_string_split(Runtime *runtime, Word *operands) {
  const Bytes separator = string_bytes(&operands[0]);
  if (separator.length == 0) {
    return primitive_fail(runtime,
                          "a string cannot be split at \"\"; `chars` gives its characters");
  }
  const Bytes text = string_bytes(&operands[1]);
  const char *at = text.start;
  const char *end = at + text.length;
  Word list = made_constant(runtime, MADE_NIL);
  Word *last = &list;
  for (const char *found = NULL; (found = find(runtime->heap, separator, at, end));
       at = found + separator.length) {
    add_piece(runtime, &last, at, found);
  }
  add_piece(runtime, &last, at, end);
  return list;
}

// The text of a file as UTF-8 without a byte-order mark. `*scratch` gets an arena if it needs one.
static Bytes without_mark(Runtime *runtime, const Word *string, Arena **scratch) {
  const Bytes text = string_bytes(string);
  if (has_wide_mark(text)) {
    *scratch = arena_new(runtime->heap->scratch);
    return wide_text_to_utf8(*scratch, text);
  }
  const size_t mark = utf8_mark_length(text);
  return (Bytes){text.start + mark, text.length - mark};
}

// The length of the blank at `at`, or 0. Blanks are Unicode's White_Space.
ALWAYS_INLINE size_t blank_length(const char *at, const char *end) {
  const unsigned char byte = (unsigned char)*at;
  if (LIKELY(byte > ' ' && byte < 0xc2)) {
    return 0;
  }
  if (byte <= ' ') {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
  }
  uint32_t character = 0;
  const size_t length = byte <= 0xe3 ? utf8_decode(at, (size_t)(end - at), &character) : 0;
  return length && is_wide_blank(character) ? length : 0;
}

Word primitive_string_words(Runtime *runtime, Word *operands) {
  Arena *scratch = NULL;
  const Bytes text = without_mark(runtime, &operands[0], &scratch);
  Word list = made_constant(runtime, MADE_NIL);
  Word *last = &list;
  for (const char *at = text.start, *end = at + text.length; at < end;) {
    const char *start = at;
    size_t blank = 0;
    while (at < end && !(blank = blank_length(at, end))) {
      at++;
    }
    if (at > start) {
      add_piece(runtime, &last, start, at);
    }
    at += blank;
  }
  arena_free(scratch);
  return list;
}

Word primitive_string_lines(Runtime *runtime, Word *operands) {
  Arena *scratch = NULL;
  const Bytes text = without_mark(runtime, &operands[0], &scratch);
  Word list = made_constant(runtime, MADE_NIL);
  Word *last = &list;
  for (const char *at = text.start, *end = at + text.length; at < end;) {
    const char *stop = find_line_end(at, end);
    add_piece(runtime, &last, at, stop);
    at = stop + (stop < end) + (end - stop > 1 && stop[0] == '\r' && stop[1] == '\n');
  }
  arena_free(scratch);
  return list;
}

Word primitive_string_trim(Runtime *runtime, Word *operands) {
  const Bytes text = string_bytes(&operands[0]);
  const char *end = text.start + text.length;
  const char *first = NULL;
  const char *stop = NULL;
  for (const char *at = text.start + utf8_mark_length(text); at < end;) {
    const size_t blank = blank_length(at, end);
    first = first || blank ? first : at;
    at += blank ? blank : 1;
    stop = blank ? stop : at;
  }
  return first ? part_of(runtime, &operands[0], first, (size_t)(stop - first))
               : short_string_word("", 0);
}

// ---- Characters ----

static Word with_case(Runtime *runtime, const Word *string, char first) {
  const Bytes text = string_bytes(string);
  char letters[MAX_SHORT_STRING];
  const bool is_short = text.length <= MAX_SHORT_STRING;
  const Word copy = is_short ? 0 : long_string_new(runtime->heap, text);
  char *bytes = is_short ? letters : (char *)&word_cell(copy)->words[STRING_BYTES];
  for (size_t i = 0; i < text.length; i++) {
    const bool changes = (unsigned char)(text.start[i] - first) < 26;
    bytes[i] = (char)(text.start[i] ^ (changes ? 'a' - 'A' : 0));
  }
  return is_short ? short_string_word(letters, text.length) : copy;
}

Word primitive_string_lowercase(Runtime *runtime, Word *operands) {
  return with_case(runtime, &operands[0], 'A');
}

Word primitive_string_uppercase(Runtime *runtime, Word *operands) {
  return with_case(runtime, &operands[0], 'a');
}

// A byte that is not part of valid UTF-8 counts as one character.
static Word characters(Runtime *runtime, const Word *string, bool as_numbers) {
  const Bytes text = string_bytes(string);
  Word list = made_constant(runtime, MADE_NIL);
  Word *last = &list;
  for (size_t at = 0; at < text.length;) {
    uint32_t character = 0;
    const size_t length = utf8_decode(text.start + at, text.length - at, &character);
    list_extend(runtime, &last,
                as_numbers ? integer_word(length ? character : REPLACEMENT_CHARACTER)
                           : short_string_word(text.start + at, length ? length : 1));
    at += length ? length : 1;
  }
  return list;
}

Word primitive_string_chars(Runtime *runtime, Word *operands) {
  return characters(runtime, &operands[0], false);
}

Word primitive_string_code_points(Runtime *runtime, Word *operands) {
  return characters(runtime, &operands[0], true);
}

Word primitive_string_of_code_point(Runtime *runtime, Word *operands) {
  const int64_t character = word_integer(operands[0]);
  if (character < 0 || character > UINT32_MAX || !is_character((uint32_t)character)) {
    return primitive_fail(runtime, "no character has the code point %" PRId64, character);
  }
  char bytes[MAX_UTF8_LENGTH];
  return short_string_word(bytes, utf8_encode((uint32_t)character, bytes));
}

// ---- Numbers ----

Word primitive_string_to_int(Runtime *runtime, Word *operands) {
  const Bytes text = string_bytes(&operands[0]);
  const bool is_negative = text.length > 0 && text.start[0] == '-';
  const size_t first = is_negative || (text.length > 0 && text.start[0] == '+');
  const uint64_t most = (uint64_t)INTEGER_MAX + is_negative;
  uint64_t size = 0;
  bool is_valid = first < text.length;
  for (size_t i = first; is_valid && i < text.length; i++) {
    const unsigned digit = (unsigned char)(text.start[i] - '0');
    is_valid = digit < 10 && size <= (most - digit) / 10;
    size = size * 10 + digit;
  }
  if (!is_valid) {
    return made_constant(runtime, MADE_NONE);
  }
  return made_term(runtime, MADE_SOME, integer_word(is_negative ? -(int64_t)size : (int64_t)size));
}

Word primitive_string_of_int(Runtime *runtime, Word *operands) {
  char digits[24];
  const int length = snprintf(digits, sizeof digits, "%" PRId64, word_integer(operands[0]));
  return string_new(runtime->heap, digits, (size_t)length);
}
