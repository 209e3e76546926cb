// Sets of atoms, as runs of consecutive places.
//
// The parser numbers atoms along a spanning tree (subject.h). A part of the graph that meets the
// rest at a few links is then a few runs, however large it is, so the parser can copy, compare and
// join such parts in constant time.
#ifndef LGT_GRAMMAR_PARSE_ATOM_SET_H
#define LGT_GRAMMAR_PARSE_ATOM_SET_H

#include "base/vec.h"

// The places from `start` up to, but not including, `end`.
typedef struct {
  uint32_t start, end;
} Run;

// The runs are in order, none is empty and no two touch, so equal sets have equal bytes.
typedef struct {
  const Run *runs;
  uint32_t count;
} AtomSet;

typedef VEC(Run) RunVec;

static inline AtomSet atom_set_of(const RunVec *runs) {
  return (AtomSet){runs->items, runs->count};
}

uint32_t atom_set_size(AtomSet set);
void atom_set_copy(Arena *arena, RunVec *result, AtomSet set);

// The first place from `place` on that is not in the set.
uint32_t atom_set_next_absent(AtomSet set, uint32_t place);

static inline bool atom_set_has(AtomSet set, uint32_t place) {
  return atom_set_next_absent(set, place) != place;
}

// Sets `result` to the sum of two sets, unless they need more of some atom than there is. Twins lie
// side by side up to `twins_end[place]`, and a set holds the first few of them, so their numbers
// add up. Neither set may be a view of `result`.
bool atom_set_add(Arena *arena, RunVec *result, AtomSet a, AtomSet b, const uint32_t *twins_end);

#endif
