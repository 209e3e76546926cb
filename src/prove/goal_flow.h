// What holds of a goal's symbols and productions over all its derivations.
#ifndef LGT_PROVE_GOAL_FLOW_H
#define LGT_PROVE_GOAL_FLOW_H

#include "prove/goal.h"

typedef VEC(Production *) ProductionVec;

static inline uint64_t all_links(uint32_t arity) {
  return arity >= 64 ? UINT64_MAX : ((uint64_t)1 << arity) - 1;
}

// Sets each symbol's `outer_links`.
void find_outer_links(const Goal *goal, ProductionVec productions);

// Sets each production's `recursive`.
void find_recursive_productions(Arena *arena, const Goal *goal, ProductionVec productions);

#endif
