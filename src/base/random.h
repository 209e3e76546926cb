// Seeded random numbers (the SplitMix64 generator), the same on every machine.
#ifndef LGT_BASE_RANDOM_H
#define LGT_BASE_RANDOM_H

#include <stdint.h>

// Any value is a good seed.
typedef struct {
  uint64_t state;
} Random;

static inline uint64_t random_next(Random *random) {
  random->state += 0x9e3779b97f4a7c15U;
  uint64_t bits = random->state;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31);
}

// A number from 0 to `bound` - 1.
static inline uint32_t random_below(Random *random, uint32_t bound) {
  return (uint32_t)(((random_next(random) >> 32) * bound) >> 32);
}

#endif
