// Each function reduces its argument to a small range, and there sums a Taylor series. The
// reduction and the leading terms are computed with twice the precision, by Dekker's method.
#include "runtime/elementary.h"

#include "base/real.h"

#include <math.h>

// The sum of two floats, the second below the last place of the first.
typedef struct {
  double high, low;
} Wide;

static const Wide LN2 = {0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56};
static const Wide HALF_PI = {0x1.921fb54442d18p0, 0x1.1a62633145c07p-54};
static const double HALF_PI_REST = -0x1.f1976b7ed8fbcp-110;

static Wide exact_sum(double a, double b) {
  const double sum = a + b;
  const double of_b = sum - a;
  return (Wide){sum, (a - (sum - of_b)) + (b - of_b)};
}

// The upper 26 bits, rounded.
static double upper_half(double x) {
  return real_of_bits((real_bits(x) + ((uint64_t)1 << 26)) >> 27 << 27);
}

static Wide exact_product(double a, double b) {
  const double product = a * b;
  const double a1 = upper_half(a);
  const double b1 = upper_half(b);
  return (Wide){product, a1 * b1 - product + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1)};
}

static Wide add(Wide a, Wide b) {
  const Wide sum = exact_sum(a.high, b.high);
  return exact_sum(sum.high, sum.low + a.low + b.low);
}

static Wide multiply(Wide a, Wide b) {
  const Wide product = exact_product(a.high, b.high);
  return exact_sum(product.high, product.low + a.high * b.low + a.low * b.high);
}

static Wide wide(double x) {
  return (Wide){x, 0};
}

static Wide divide(Wide a, Wide b) {
  const double quotient = a.high / b.high;
  return exact_sum(quotient, add(a, multiply(b, wide(-quotient))).high / b.high);
}

static double magnitude(double x) {
  return signbit(x) ? -x : x;
}

static double power_of_two(int exponent) {
  return real_of_bits((uint64_t)(exponent + 1023) << 52);
}

// In two steps, since the whole factor may not be a float.
static double scaled(double x, int exponent) {
  return x * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2);
}

// Of a positive finite float: the greatest e with 2^e <= x.
static int exponent_of(double x) {
  return x < 0x1p-1022 ? (int)(real_bits(x * 0x1p64) >> 52) - 1023 - 64
                       : (int)(real_bits(x) >> 52) - 1023;
}

double real_floor(double x) {
  const double whole = magnitude(x) < 0x1p52 && x != 0 ? (double)(int64_t)x : x;
  return whole > x ? whole - 1 : whole;
}

// Newton's method, with a last step from the exact residue.
double real_sqrt(double x) {
  if (!(x > 0) || isinf(x)) {
    return x < 0 ? (double)NAN : x;
  }
  const int half = (exponent_of(x) + 2048) / 2 - 1024;
  const double square = scaled(x, -2 * half);
  double root = 0.7083 + square / 3;
  for (int i = 0; i < 3; i++) {
    root = (root + square / root) / 2;
  }
  for (int i = 0; i < 2; i++) {
    const Wide product = exact_product(root, root);
    const double residue = square - product.high - product.low;
    // The true step is a little shorter than Newton's, which matters where that ends in a tie.
    root += i == 0                       ? residue / (2 * root)
            : residue > root * 0x1p-52   ? 0x1p-52
            : residue <= -root * 0x1p-52 ? -0x1p-52
                                         : 0;
  }
  return scaled(root, half);
}

static double wide_exp(Wide x) {
  if (!(magnitude(x.high) < 750)) {
    return x.high < 0 ? 0 : x.high * (double)INFINITY;
  }
  const double doublings = real_floor(x.high / LN2.high + 0.5);
  const Wide r = add(x, multiply(LN2, wide(-doublings)));
  double tail = 1;
  for (int n = 15; n > 2; n--) {
    tail = 1 + tail * r.high / n;
  }
  const Wide sum = add(add(wide(1), r), wide(r.high * (r.high * tail / 2 + r.low)));
  return scaled(sum.high, (int)doublings);
}

double real_exp(double x) {
  return wide_exp(wide(x));
}

// Of a positive finite float. With s = (m - 1) / (m + 1), log m = 2 (s + s^3/3 + s^5/5 + ...).
static Wide wide_log(double x) {
  int exponent = exponent_of(x);
  exponent += scaled(x, -exponent) > 1.4142;
  const double m = scaled(x, -exponent);
  const Wide s = divide(wide(m - 1), exact_sum(m, 1));
  const Wide square = multiply(s, s);
  double tail = 0;
  for (int n = 27; n >= 5; n -= 2) {
    tail = (tail + 1.0 / n) * square.high;
  }
  const Wide third = {0x1.5555555555555p-2, 0x1.5555555555555p-56};
  const Wide half = add(s, multiply(multiply(s, square), add(third, wide(tail))));
  return add(multiply(LN2, wide(exponent)), (Wide){2 * half.high, 2 * half.low});
}

double real_log(double x) {
  if (!(x > 0) || isinf(x)) {
    return x == 0 ? -(double)INFINITY : x < 0 ? (double)NAN : x;
  }
  return wide_log(x).high;
}

double real_power(double x, double y) {
  if (y == 0 || x == 1) {
    return 1;
  }
  const double size = magnitude(x);
  const bool is_whole = real_floor(y) == y;
  if (isnan(x) || isnan(y) || (x < 0 && !isinf(x) && !is_whole)) {
    return (double)NAN;
  }
  const double sign = signbit(x) && is_whole && real_floor(y / 2) != y / 2 ? -1 : 1;
  if (size == 0 || isinf(size) || magnitude(y) > 0x1p64) {
    return sign * (size == 1 ? 1 : (size > 1) == (y > 0) ? (double)INFINITY : 0);
  }
  return sign * wide_exp(multiply(wide_log(size), wide(y)));
}

// The sine of x plus some quarter turns.
static double turned_sin(double x, int64_t quarters) {
  if (!isfinite(x)) {
    return (double)NAN;
  }
  x = magnitude(x) < 0x1p50 ? x : real_remainder(x, 4 * HALF_PI.high);
  const double turns = real_floor(x / HALF_PI.high + 0.5);
  const Wide first = exact_product(-turns, HALF_PI.high);
  Wide r = add(exact_sum(x + first.high, first.low), exact_product(-turns, HALF_PI.low));
  r = add(r, wide(-turns * HALF_PI_REST));
  const uint64_t quadrant = (uint64_t)((int64_t)turns + quarters) % 4;
  const bool is_cosine = quadrant % 2 == 1;
  const Wide square = multiply(r, r);
  double tail = 1;
  for (int n = is_cosine ? 22 : 23; n > 3; n -= 2) {
    tail = 1 - tail * square.high / (n * (n - 1));
  }
  const double value = is_cosine ? add(wide(1), multiply(square, wide(-tail / 2))).high
                                 : add(r, multiply(multiply(r, square), wide(-tail / 6))).high;
  return quadrant < 2 ? value : -value;
}

double real_sin(double x) {
  return x == 0 ? x : turned_sin(x, 0);
}

double real_cos(double x) {
  return turned_sin(x, 1);
}

double real_atan(double x) {
  const double size = magnitude(x);
  if (!(size > 0x1p-30 && size < 0x1p60)) {
    return x > 1 ? HALF_PI.high : x < -1 ? -HALF_PI.high : x;
  }
  const int eighths = (size > 0.4142) + (size > 2.4142);
  const Wide r = eighths == 0   ? wide(size)
                 : eighths == 1 ? divide(exact_sum(size, -1), exact_sum(size, 1))
                                : divide(wide(-1), wide(size));
  double tail = 0;
  for (int n = 45; n >= 3; n -= 2) {
    tail = (1.0 / n - tail) * r.high * r.high;
  }
  const double angle =
      add(multiply(HALF_PI, wide(eighths / 2.0)), add(r, wide(-r.high * tail))).high;
  return x < 0 ? -angle : angle;
}
