// Typed programs of recursive functions over a random grammar, which keep their old versions.
#ifndef LGT_TESTS_RECURSIONS_H
#define LGT_TESTS_RECURSIONS_H

#include "differential/sketch.h"

// The program defines the values `v0`, `v1`… and the functions `run0`, `run1`… from such a value to
// another. Its result logs all the values, after it has used them.
enum { RECURSION_VERSIONS = 5, RECURSION_RUNS = 4 };

const char *random_recursions(Dice *dice);

#endif
