// Showing that a pattern cannot match a value of which only the top is known.
#ifndef LGT_LOWER_DISJOINT_H
#define LGT_LOWER_DISJOINT_H

#include "lower/neighbours.h"

// True only if no graph fills the contexts of both. Their links correspond by position. The graphs
// in question obey `neighbours`, which may be NULL.
bool patterns_are_disjoint(Arena *scratch, const Graph *a, const Graph *b,
                           const Neighbours *neighbours);

// True only if any two matches of the pattern in one such graph put its atoms in the same places.
bool placement_is_forced(Arena *scratch, const Graph *pattern, const Neighbours *neighbours);

#endif
