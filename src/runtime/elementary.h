// The elementary functions on floats. They are here so that the library needs no libm, and gives
// the same results everywhere. Special values are treated as in C. The square root is correctly
// rounded, and the others are within two units in the last place.
#ifndef LGT_RUNTIME_ELEMENTARY_H
#define LGT_RUNTIME_ELEMENTARY_H

double real_floor(double x);
double real_sqrt(double x);
double real_exp(double x);
double real_log(double x);
double real_power(double x, double y);

// From 2^50 on, where floats are a quarter apart, these two only stay between -1 and 1.
double real_sin(double x);
double real_cos(double x);

double real_atan(double x);

#endif
