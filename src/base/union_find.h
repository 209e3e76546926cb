// Disjoint sets over 0, 1, 2, ..., held in an array of parents. The least member of a set stands
// for it, so the result does not depend on the order of the unions.
#ifndef LGT_BASE_UNION_FIND_H
#define LGT_BASE_UNION_FIND_H

#include "base/arena.h"

static inline uint32_t *sets_new(Arena *arena, uint32_t count) {
  uint32_t *parents = NEW_ARRAY(arena, uint32_t, count);
  for (uint32_t i = 0; i < count; i++) {
    parents[i] = i;
  }
  return parents;
}

static inline uint32_t sets_find(uint32_t *parents, uint32_t member) {
  while (parents[member] != member) {
    parents[member] = parents[parents[member]];
    member = parents[member];
  }
  return member;
}

// Returns whether the two were apart.
static inline bool sets_join(uint32_t *parents, uint32_t a, uint32_t b) {
  a = sets_find(parents, a);
  b = sets_find(parents, b);
  parents[a < b ? b : a] = a < b ? a : b;
  return a != b;
}

#endif
