// The budget of a search. It counts steps, never time, so a verdict is the same on every machine.
#ifndef LGT_PROVE_FUEL_H
#define LGT_PROVE_FUEL_H

#include "base/memory.h"
#include "base/progress.h"

typedef struct {
  uint64_t used;
  uint64_t limit; // of the method now at work
  uint64_t total; // of the whole claim
  uint64_t next_report;
  Memory *memory;
  const Progress *progress;
} Fuel;

enum { FUEL_REPORT_INTERVAL = 1 << 15 };

static inline bool fuel_left(const Fuel *fuel) {
  return fuel->used <= fuel->limit;
}

static inline uint64_t fuel_room(const Fuel *fuel) {
  return fuel_left(fuel) ? fuel->limit - fuel->used : 0;
}

// Returns whether there was enough.
static inline bool fuel_spend(Fuel *fuel, uint64_t steps) {
  fuel->used += steps;
  if (fuel->used >= fuel->next_report) {
    fuel->next_report = fuel->used + FUEL_REPORT_INTERVAL;
    memory_poll(fuel->memory);
    progress_report(fuel->progress, "proving", fuel->used < fuel->total ? fuel->used : fuel->total,
                    fuel->total);
  }
  return fuel_left(fuel);
}

// Lets the next method spend up to `steps`, or what the claim has left if that is less.
static inline void fuel_allow(Fuel *fuel, uint64_t steps) {
  const bool enough = fuel->used < fuel->total && steps < fuel->total - fuel->used;
  fuel->limit = enough ? fuel->used + steps : fuel->total;
}

#endif
