// Stopping updates half way, on values that others hold.
#ifndef LGT_TESTS_STRIKES_H
#define LGT_TESTS_STRIKES_H

#include "differential/sketch.h"

typedef struct {
  uint64_t by_steps, by_memory, finished;
} Strikes;

// Runs the functions of a program from `random_recursions` on its values under tight limits. After
// each run it asserts that the heap is sound and that every value is as it was.
void strike_updates(Dice *dice, const char *text, Strikes *strikes);

#endif
