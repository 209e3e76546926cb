// The C library rounds correctly in both directions, but spells the decimal point by the locale.
// So it is only ever shown whole numbers with an exponent, and only its digits are read.
#include "base/real.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

// No float, nor any midpoint of two, has more significant digits.
enum { DECISIVE_DIGITS = 768 };

// Outside these powers of ten a float is written with an exponent.
enum { LEAST_PLAIN_POWER = -4, GREATEST_PLAIN_POWER = 15 };

typedef struct {
  uint64_t digits;
  int exponent;
} Decimal;

static bool is_digit(char byte) {
  return byte >= '0' && byte <= '9';
}

static bool reads_as(Decimal decimal, double real) {
  char text[40];
  snprintf(text, sizeof text, "%" PRIu64 "e%d", decimal.digits, decimal.exponent);
  return strtod(text, NULL) == real;
}

static Decimal rounded(double real, int digit_count) {
  char text[64];
  snprintf(text, sizeof text, "%.*e", digit_count - 1, real);
  const char *exponent = strrchr(text, 'e');
  Decimal decimal = {0, (int)strtol(exponent + 1, NULL, 10) - (digit_count - 1)};
  for (const char *at = text; at < exponent; at++) {
    decimal.digits = is_digit(*at) ? decimal.digits * 10 + (uint64_t)(*at - '0') : decimal.digits;
  }
  return decimal;
}

// A normal float keeps any DBL_DIG digits, so fewer show as trailing zeros. Above a power of two
// floats are further apart than below, so there the nearest decimal may fail and the next succeed.
static Decimal shortest(double real) {
  for (int digit_count = real < DBL_MIN ? 1 : DBL_DIG;; digit_count++) {
    Decimal decimal = rounded(real, digit_count);
    if (digit_count == DBL_DECIMAL_DIG || reads_as(decimal, real)) {
      return decimal;
    }
    decimal.digits++;
    if (real_bits(real) << 12 == 0 && reads_as(decimal, real)) {
      return decimal;
    }
  }
}

static void add_decimal(Text *text, Decimal decimal) {
  for (; decimal.digits > 0 && decimal.digits % 10 == 0; decimal.digits /= 10) {
    decimal.exponent++;
  }
  char digits[24];
  const int count = snprintf(digits, sizeof digits, "%" PRIu64, decimal.digits);
  const int whole = count + decimal.exponent; // digits before the point
  if (whole - 1 < LEAST_PLAIN_POWER || whole - 1 > GREATEST_PLAIN_POWER) {
    text_printf(text, "%c%s%se%d", digits[0], count > 1 ? "." : "", digits + 1, whole - 1);
  } else if (whole <= 0) {
    text_printf(text, "0.%.*s%s", -whole, "000", digits);
  } else if (whole < count) {
    text_printf(text, "%.*s.%s", whole, digits, digits + whole);
  } else {
    text_add(text, digits);
    text_add_repeated(text, '0', (size_t)decimal.exponent);
    text_add(text, ".0");
  }
}

void text_add_real(Text *text, double real) {
  if (!isfinite(real)) {
    text_add(text, isnan(real) ? "+nan" : real > 0 ? "+inf" : "-inf");
    return;
  }
  text_add(text, signbit(real) ? "-" : "");
  add_decimal(text, shortest(signbit(real) ? -real : real));
}

// It stops growing where no text could have the digits to make up for it.
static int64_t read_exponent(const char *at, const char *end) {
  const bool is_negative = at < end && *at == '-';
  int64_t exponent = 0;
  for (; at < end && exponent < (int64_t)1 << 40; at++) {
    exponent = is_digit(*at) ? exponent * 10 + (*at - '0') : exponent;
  }
  return is_negative ? -exponent : exponent;
}

double real_of_decimal(const char *bytes, size_t length) {
  char text[DECISIVE_DIGITS + 32];
  size_t count = 0;
  int64_t exponent = 0;
  bool after_point = false, has_more = false;
  const char *at = bytes, *end = bytes + length;
  for (; at < end && *at != 'e' && *at != 'E'; at++) {
    after_point |= *at == '.';
    exponent -= after_point && is_digit(*at);
    if (is_digit(*at) && count == DECISIVE_DIGITS) {
      has_more |= *at != '0';
      exponent++;
    } else if (is_digit(*at) && (count > 0 || *at != '0')) {
      text[count++] = *at;
    }
  }
  exponent += at < end ? read_exponent(at + 1, end) : 0;
  snprintf(text + count, sizeof text - count, "%de%" PRId64, has_more, exponent - 1);
  const double magnitude = strtod(text, NULL);
  return bytes[0] == '-' ? -magnitude : magnitude;
}

// Long division in base two, in which every doubling, halving and subtraction is exact.
double real_remainder(double a, double b) {
  if (!isfinite(a) || isnan(b) || b == 0) {
    return NAN;
  }
  const double unit = signbit(b) ? -b : b;
  double rest = signbit(a) ? -a : a;
  double multiple = unit;
  uint32_t steps = 1;
  for (; multiple * 2 <= rest; steps++) {
    multiple *= 2;
  }
  for (; steps > 0; steps--) {
    rest -= multiple <= rest ? multiple : 0;
    multiple /= 2;
  }
  return signbit(a) ? -rest : rest;
}
