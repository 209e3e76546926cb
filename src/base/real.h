// Floats: IEEE doubles, as bits and as text. Nothing here depends on the C locale or needs libm.
#ifndef LGT_BASE_REAL_H
#define LGT_BASE_REAL_H

#include "base/operator.h"
#include "base/text.h"

#include <string.h>

// Every NaN has the same bits, so that a float is fixed by what it prints as.
static inline uint64_t real_bits(double real) {
  uint64_t bits = 0;
  memcpy(&bits, &real, sizeof bits);
  return bits << 1 > (uint64_t)0x7ff << 53 ? (uint64_t)0xfff << 51 : bits;
}

static inline double real_of_bits(uint64_t bits) {
  double real = 0;
  memcpy(&real, &bits, sizeof real);
  return real;
}

// The fewest digits that read back as this float, with a point or an exponent: 1.0, -0.0, 0.1,
// 1e100, 2.5e-7. The others are +inf, -inf and +nan.
void text_add_real(Text *text, double real);

// The nearest float to a decimal number, which must be well formed: a sign, digits, a point with
// digits, and an exponent, all but the first digits being optional.
double real_of_decimal(const char *bytes, size_t length);

// What is left of `a` after taking away a whole multiple of `b`. It is exact, and has a's sign.
double real_remainder(double a, double b);

static inline double real_calculate(Operator op, double a, double b) {
  switch (op) {
  case OPERATOR_ADD:
    return a + b;
  case OPERATOR_SUBTRACT:
    return a - b;
  case OPERATOR_MULTIPLY:
    return a * b;
  case OPERATOR_DIVIDE:
    return a / b;
  default:
    return real_remainder(a, b);
  }
}

static inline bool real_compare(Operator op, double a, double b) {
  switch (op) {
  case OPERATOR_EQUAL:
    return a == b;
  case OPERATOR_NOT_EQUAL:
    return a != b;
  case OPERATOR_LESS:
    return a < b;
  case OPERATOR_LESS_EQUAL:
    return a <= b;
  case OPERATOR_GREATER:
    return a > b;
  default:
    return a >= b;
  }
}

#endif
