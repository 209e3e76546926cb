// Reading JSON (RFC 8259) piece by piece, exactly, and without a tree.
//
// The cursor keeps the first mistake. From then on every loop over members or items ends, and every
// read gives 0 or an empty string.
#ifndef LGT_CLI_JSON_CURSOR_H
#define LGT_CLI_JSON_CURSOR_H

#include "buffer.h"

typedef struct {
  const char *at, *end; // a zero byte stands at `end`
  const char *token;    // where the piece that was last looked at begins
  Buffer string;        // the last string or key that was read
  Buffer mistake;       // empty while there is none
  const char *mistake_at;
} JsonCursor;

void json_fail(JsonCursor *cursor, const char *at, const char *format, ...) CLI_PRINTF(3, 4);

static inline bool json_failed(const JsonCursor *cursor) {
  return cursor->mistake.length > 0;
}

// The next character that is not a blank.
char json_peek(JsonCursor *cursor);

// Each is the condition of a loop that counts `index` from 0. A member's key is left in `string`.
// Here and below, `what` describes the expected value, for the message.
bool json_next_member(JsonCursor *cursor, size_t index, const char *what);
bool json_next_item(JsonCursor *cursor, size_t index, const char *what);

// Leaves it in `string`.
void json_read_string(JsonCursor *cursor, const char *what);

// A number whose value is whole, as those of 1.0 and 1e3 are, or a string that holds one.
int64_t json_read_integer(JsonCursor *cursor, int64_t least, int64_t most, const char *what);

// A number, rounded to the nearest float, or one of the strings "+inf", "-inf" and "+nan".
double json_read_float(JsonCursor *cursor);

bool json_string_is(const JsonCursor *cursor, const char *text);

void json_cursor_free(JsonCursor *cursor);

#endif
