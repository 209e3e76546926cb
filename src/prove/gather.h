// All the forests of two joined pieces.
#ifndef LGT_PROVE_GATHER_H
#define LGT_PROVE_GATHER_H

#include "prove/join.h"

typedef struct {
  uint64_t gathering; // the last that gave the forest
  Reason reason;
} Gathered;

// An item of a forest, in a list of those with one code.
typedef struct {
  uint32_t code, position, next;
} Occurrence;

// Start from `(Gatherer){joiner}`.
typedef struct {
  Joiner joiner;
  uint64_t gathering;
  IndexVec forests;         // of the last gathering
  VEC(Gathered) gathered;   // by forest
  IndexVec firsts, idle[2]; // these and the next are work space
  VEC(Occurrence) occurrences;
} Gatherer;

// Makes the join with each forest of the one piece and each of the other.
void gather_forests(Gatherer *gatherer, Join join, IndexVec lefts, IndexVec rights);

static inline bool was_gathered(const Gatherer *gatherer, uint32_t forest) {
  return gatherer->gathered.items[forest].gathering == gatherer->gathering;
}

#endif
