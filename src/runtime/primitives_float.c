// The primitives of std/float, and those of std/string for floats.
#include "base/operator.h"
#include "runtime/elementary.h"
#include "runtime/primitives.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

Word primitive_float_of_int(Runtime *runtime, Word *operands) {
  return float_new(runtime->heap, (double)word_integer(operands[0]));
}

Word primitive_float_to_int(Runtime *runtime, Word *operands) {
  const double real = word_float(operands[0]);
  if (real >= (double)INTEGER_MIN && real < -(double)INTEGER_MIN) {
    return integer_word((int64_t)real);
  }
  Text shown = {.arena = runtime->heap->scratch};
  text_add_real(&shown, real);
  return primitive_fail(runtime, "%s is outside the range of integers", text_string(&shown));
}

#define ELEMENTARY(name)                                                                           \
  Word primitive_float_##name(Runtime *runtime, Word *operands) {                                  \
    return float_new(runtime->heap, real_##name(word_float(operands[0])));                         \
  }

ELEMENTARY(floor)
ELEMENTARY(sqrt)
ELEMENTARY(exp)
ELEMENTARY(log)
ELEMENTARY(sin)
ELEMENTARY(cos)
ELEMENTARY(atan)

Word primitive_float_power(Runtime *runtime, Word *operands) {
  return float_new(runtime->heap, real_power(word_float(operands[0]), word_float(operands[1])));
}

Word primitive_string_of_float(Runtime *runtime, Word *operands) {
  Text text = {.arena = arena_new(runtime->heap->scratch)};
  text_add_real(&text, word_float(operands[0]));
  const Word string = string_new(runtime->heap, text.bytes, text.length);
  arena_free(text.arena);
  return string;
}

static bool is_digit(char byte) {
  return byte >= '0' && byte <= '9';
}

enum { MOST_DECIMALS = 100, MOST_WHOLE_DIGITS = 309 };

Word primitive_string_of_float_fixed(Runtime *runtime, Word *operands) {
  const int64_t decimals = word_integer(operands[0]);
  const double real = word_float(operands[1]);
  if (decimals < 0 || decimals > MOST_DECIMALS) {
    return primitive_fail(runtime, "the number of decimals is from 0 to %d, not %" PRId64,
                          MOST_DECIMALS, decimals);
  }
  if (!isfinite(real)) {
    return primitive_string_of_float(runtime, &operands[1]);
  }
  char text[MOST_WHOLE_DIGITS + MOST_DECIMALS + 32];
  size_t length = (size_t)snprintf(text, sizeof text, "%.*f", (int)decimals, real);
  if (decimals > 0) { // the host's locale may have put something else for the point
    const size_t point = strspn(text, "-0123456789");
    memmove(text + point + 1, text + length - decimals, (size_t)decimals);
    text[point] = '.';
    length = point + 1 + (size_t)decimals;
  }
  return string_new(runtime->heap, text, length);
}

// Passes some digits, and returns whether there were any.
static bool skip_digits(Bytes text, size_t *at) {
  const size_t start = *at;
  while (*at < text.length && is_digit(text.start[*at])) {
    ++*at;
  }
  return *at > start;
}

static bool skip_either(Bytes text, size_t *at, char one, char other) {
  const bool is_there = *at < text.length && (text.start[*at] == one || text.start[*at] == other);
  *at += is_there;
  return is_there;
}

Word primitive_string_to_float(Runtime *runtime, Word *operands) {
  const Bytes text = string_bytes(&operands[0]);
  size_t at = 0;
  skip_either(text, &at, '+', '-');
  const bool is_infinite = text.length == at + 3 && memcmp(text.start + at, "inf", 3) == 0;
  if (is_infinite || (text.length == at + 3 && memcmp(text.start + at, "nan", 3) == 0)) {
    const double size = is_infinite ? (double)INFINITY : (double)NAN;
    return made_term(runtime, MADE_SOME,
                     float_new(runtime->heap, text.start[0] == '-' ? -size : size));
  }
  bool is_valid = skip_digits(text, &at);
  if (skip_either(text, &at, '.', '.')) {
    is_valid |= skip_digits(text, &at);
  }
  if (skip_either(text, &at, 'e', 'E')) {
    skip_either(text, &at, '+', '-');
    is_valid &= skip_digits(text, &at);
  }
  return is_valid && at == text.length
             ? made_term(runtime, MADE_SOME,
                         float_new(runtime->heap, real_of_decimal(text.start, text.length)))
             : made_constant(runtime, MADE_NONE);
}
