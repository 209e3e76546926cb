// How long the seeded tests run.
#ifndef LGT_TESTS_ROUNDS_H
#define LGT_TESTS_ROUNDS_H

#include <stdint.h>

// `usual`, times the environment variable LGT_ROUNDS where that is set. Without it a sanitizer
// build, which is some twenty times slower, takes a quarter.
// A least number of outcomes that a test demands goes through it too, and so stays in proportion.
uint32_t round_count(uint32_t usual);

// The environment variable LGT_SEED, or 0.
uint32_t first_seed(void);

#endif
