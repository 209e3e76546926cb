#include "json_cursor.h"

#include "json.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void json_fail(JsonCursor *cursor, const char *at, const char *format, ...) {
  if (json_failed(cursor)) {
    return;
  }
  char message[300];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  buffer_add(&cursor->mistake, message);
  cursor->mistake_at = at;
  cursor->at = cursor->end;
}

char json_peek(JsonCursor *cursor) {
  while (*cursor->at == ' ' || *cursor->at == '\n' || *cursor->at == '\t' || *cursor->at == '\r') {
    cursor->at++;
  }
  cursor->token = cursor->at;
  return *cursor->at;
}

static void expected(JsonCursor *cursor, const char *what) {
  json_fail(cursor, cursor->token, "expected %s%s", what,
            cursor->token == cursor->end ? ", but the data ends here" : "");
}

static bool take(JsonCursor *cursor, char mark) {
  const bool found = json_peek(cursor) == mark;
  cursor->at += found;
  return found;
}

static bool next_element(JsonCursor *cursor, size_t index, const char *brackets, const char *what) {
  if (index == 0 && !take(cursor, brackets[0])) {
    expected(cursor, what);
  }
  if (take(cursor, brackets[1])) {
    return false;
  }
  if (index > 0 && !take(cursor, ',')) {
    expected(cursor, brackets[1] == '}' ? "`,` or `}`" : "`,` or `]`");
  }
  return !json_failed(cursor);
}

bool json_next_item(JsonCursor *cursor, size_t index, const char *what) {
  return next_element(cursor, index, "[]", what);
}

bool json_next_member(JsonCursor *cursor, size_t index, const char *what) {
  if (!next_element(cursor, index, "{}", what)) {
    return false;
  }
  json_read_string(cursor, "a key in double quotes");
  const char *key = cursor->token;
  if (!take(cursor, ':')) {
    expected(cursor, "`:` after the key");
  }
  cursor->token = key;
  return !json_failed(cursor);
}

// The UTF-16 unit that `at` spells as \uXXXX, or -1.
static long escaped_unit(const char *at) {
  char digits[5] = {0};
  if (at[0] != '\\' || at[1] != 'u') {
    return -1;
  }
  for (int i = 0; i < 4; i++) {
    if (!isxdigit((unsigned char)at[2 + i])) {
      return -1;
    }
    digits[i] = at[2 + i];
  }
  return strtol(digits, NULL, 16);
}

static void add_utf8(Buffer *string, uint32_t code) {
  static const unsigned char leads[] = {0, 0, 0xc0, 0xe0, 0xf0};
  const size_t length = 1U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  unsigned char bytes[4];
  for (size_t i = length - 1; i > 0; i--, code >>= 6) {
    bytes[i] = 0x80 | (code & 0x3f);
  }
  bytes[0] = (unsigned char)(leads[length] | code);
  buffer_write(string, (const char *)bytes, length);
}

static void read_escape(JsonCursor *cursor) {
  static const char letters[] = "\"\\/bfnrt";
  static const char meanings[] = "\"\\/\b\f\n\r\t";
  const char *letter = cursor->at[1] ? strchr(letters, cursor->at[1]) : NULL;
  const long unit = escaped_unit(cursor->at);
  const long second = unit >> 10 == 0xd800 >> 10 ? escaped_unit(cursor->at + 6) : -1;
  if (letter) {
    buffer_write(&cursor->string, &meanings[letter - letters], 1);
    cursor->at += 2;
  } else if (second >= 0xdc00 && second <= 0xdfff) {
    add_utf8(&cursor->string, (uint32_t)(0x10000 + ((unit & 0x3ff) << 10 | (second & 0x3ff))));
    cursor->at += 12;
  } else if (unit >= 0 && (unit < 0xd800 || unit > 0xdfff)) {
    add_utf8(&cursor->string, (uint32_t)unit);
    cursor->at += 6;
  } else {
    json_fail(cursor, cursor->at, "this escape is not a character");
  }
}

void json_read_string(JsonCursor *cursor, const char *what) {
  buffer_truncate(&cursor->string, 0);
  if (!take(cursor, '"')) {
    expected(cursor, what);
  }
  while (!json_failed(cursor) && *cursor->at != '"') {
    const size_t length = utf8_character_length(cursor->at);
    if (*cursor->at == '\\') {
      read_escape(cursor);
    } else if (cursor->at == cursor->end || *cursor->at == '\n') {
      json_fail(cursor, cursor->token, "this string is not closed");
    } else if (length == 0 || (unsigned char)*cursor->at < ' ') {
      json_fail(cursor, cursor->at, "a string must be UTF-8, with its control characters escaped");
    } else {
      buffer_write(&cursor->string, cursor->at, length);
      cursor->at += length;
    }
  }
  cursor->at += !json_failed(cursor);
}

// A number as it is written: its digits, with any point among them, times a power of ten.
typedef struct {
  bool is_negative;
  const char *digits, *point, *digits_end; // without a fraction, `point` is `digits_end`
  int64_t exponent;
  const char *end; // NULL if a part lacks its digits
} Numeral;

static const char *skip_digits(const char *at) {
  return isdigit((unsigned char)*at) ? at + strspn(at, "0123456789") : NULL;
}

static Numeral scan_numeral(const char *at) {
  Numeral numeral = {.is_negative = *at == '-', .digits = at + (*at == '-')};
  at = numeral.point = skip_digits(numeral.digits);
  at = numeral.digits_end = at && *at == '.' ? skip_digits(at + 1) : at;
  if (at && (*at == 'e' || *at == 'E')) {
    // No file has digits enough to make up for an exponent beyond these bounds.
    const intmax_t exponent = strtoimax(at + 1, NULL, 10);
    numeral.exponent = exponent > INT32_MAX   ? INT32_MAX
                       : exponent < INT32_MIN ? INT32_MIN
                                              : exponent;
    at = skip_digits(at + 1 + (at[1] == '+' || at[1] == '-'));
  }
  numeral.end = at;
  return numeral;
}

static uint64_t append_digit(uint64_t number, unsigned digit) {
  return number > (UINT64_MAX - digit) / 10 ? UINT64_MAX : number * 10 + digit;
}

// Returns false if it is not whole. No digit is rounded away; too large a one gives UINT64_MAX.
static bool whole_magnitude(const Numeral *numeral, uint64_t *magnitude) {
  int64_t places = (numeral->point - numeral->digits) + numeral->exponent;
  *magnitude = 0;
  for (const char *at = numeral->digits; at < numeral->digits_end; at++) {
    if (at != numeral->point && places-- > 0) {
      *magnitude = append_digit(*magnitude, (unsigned)(*at - '0'));
    } else if (at != numeral->point && *at != '0') {
      return false;
    }
  }
  for (; places > 0 && *magnitude != 0 && *magnitude != UINT64_MAX; places--) {
    *magnitude = append_digit(*magnitude, 0);
  }
  return true;
}

int64_t json_read_integer(JsonCursor *cursor, int64_t least, int64_t most, const char *what) {
  const bool quoted = take(cursor, '"');
  const Numeral numeral = scan_numeral(cursor->at);
  uint64_t magnitude = 0;
  const bool is_whole =
      numeral.end && (!quoted || *numeral.end == '"') && whole_magnitude(&numeral, &magnitude);
  const int64_t number = (numeral.is_negative ? -1 : 1) * (int64_t)(magnitude & INT64_MAX);
  if (!is_whole) {
    json_fail(cursor, cursor->token, "expected %s, written as a whole number", what);
  } else if (!quoted && numeral.digits[0] == '0' && numeral.point > numeral.digits + 1) {
    json_fail(cursor, cursor->token, "JSON allows no leading zero in a number");
  } else if (magnitude > INT64_MAX || number < least || number > most) {
    json_fail(cursor, cursor->token, "%s must be from %" PRId64 " to %" PRId64, what, least, most);
  } else {
    cursor->at = numeral.end + quoted;
    return number;
  }
  return 0;
}

double json_read_float(JsonCursor *cursor) {
  static const char expected[] = "a number, or \"+inf\", \"-inf\" or \"+nan\"";
  if (json_peek(cursor) == '"') {
    json_read_string(cursor, expected);
    if (json_string_is(cursor, "+inf") || json_string_is(cursor, "-inf") ||
        json_string_is(cursor, "+nan")) {
      return strtod(buffer_text(&cursor->string), NULL);
    }
    json_fail(cursor, cursor->token, "expected %s", expected);
    return 0;
  }
  const Numeral numeral = scan_numeral(cursor->at);
  const double number = numeral.end ? strtod(cursor->at, NULL) : 0;
  if (!numeral.end) {
    json_fail(cursor, cursor->token, "expected %s", expected);
  } else if (numeral.digits[0] == '0' && numeral.point > numeral.digits + 1) {
    json_fail(cursor, cursor->token, "JSON allows no leading zero in a number");
  } else if (!isfinite(number)) {
    json_fail(cursor, cursor->token, "this number is too large for a float");
  } else {
    cursor->at = numeral.end;
    return number;
  }
  return 0;
}

bool json_string_is(const JsonCursor *cursor, const char *text) {
  return cursor->string.length == strlen(text) && strcmp(buffer_text(&cursor->string), text) == 0;
}

void json_cursor_free(JsonCursor *cursor) {
  buffer_free(&cursor->string);
  buffer_free(&cursor->mistake);
}
