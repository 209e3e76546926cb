// Text built piece by piece in an arena. Start from `(Text){.arena = arena}`.
#ifndef LGT_BASE_TEXT_H
#define LGT_BASE_TEXT_H

#include "base/name.h"

#include <stdarg.h>

#ifdef __GNUC__
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#else
#define PRINTF_LIKE(format_at, first_at)
#endif

typedef struct {
  Arena *arena;
  char *bytes; // ends in a zero byte, once anything is added
  size_t length, capacity;
} Text;

void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add(Text *text, const char *string);
void text_add_char(Text *text, char byte);
void text_add_repeated(Text *text, char byte, size_t count);
void text_add_name(Text *text, Name name);
void text_add_integer(Text *text, int64_t value);

// The names with commas between them.
void text_add_names(Text *text, const Name *names, uint32_t count);

// A string literal. It escapes \", \\, \n, \t and \r by name, and as \xHH any other control
// character and any byte that is not part of valid UTF-8.
void text_add_quoted(Text *text, const char *bytes, size_t length);

void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

// Cuts the text back to an earlier length.
void text_truncate(Text *text, size_t length);

// The text so far; never NULL.
const char *text_string(const Text *text);

const char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);

// The length of the valid UTF-8 character at the start of `bytes`, or 0 if there is none.
// `code_point` may be NULL.
size_t utf8_decode(const char *bytes, size_t length, uint32_t *code_point);

// The greatest offset, up to `offset`, that is not inside a character.
size_t utf8_boundary(const char *bytes, size_t offset);

#endif
