// The one budget of a check, which all its searches draw on. It counts steps, never time, so that
// a verdict is the same on every machine. Ten million steps are about a second's work.
#ifndef LGT_BASE_FUEL_H
#define LGT_BASE_FUEL_H

#include "base/memory.h"
#include "base/progress.h"

typedef struct {
  uint64_t used;
  uint64_t limit; // of the work in hand
  uint64_t total; // of the whole check, for showing progress
  uint64_t next_report;
  Memory *memory;
  Progress progress;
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
    progress_report(&fuel->progress, "proving", fuel->used < fuel->total ? fuel->used : fuel->total,
                    fuel->total);
  }
  return fuel_left(fuel);
}

// As `fuel_spend`, where NULL is fuel without a bound.
static inline bool fuel_charge(Fuel *fuel, uint64_t steps) {
  return !fuel || fuel_spend(fuel, steps);
}

// A budget of its own, for work that is no part of a check.
static inline Fuel fuel_of(Memory *memory, uint64_t steps) {
  return (Fuel){.limit = steps, .total = steps, .memory = memory};
}

// Lets the next piece of work spend at most `steps`. Returns the limit to put back after it.
static inline uint64_t fuel_narrow(Fuel *fuel, uint64_t steps) {
  const uint64_t outer = fuel->limit;
  fuel->limit = steps < fuel_room(fuel) ? fuel->used + steps : outer;
  return outer;
}

#endif
