// Indexing a net, so that a pattern can find an atom that no link leads to.
//
// A net gets an index only when a pattern searches it, and only for the functors that the search
// needs. From then on every step keeps the index up to date, and values that are never searched
// pay nothing.
#ifndef LGT_RUNTIME_INDEX_H
#define LGT_RUNTIME_INDEX_H

#include "runtime/atom_lists.h"

// A set of functors.
typedef struct {
  const FunctorId *functors; // in order
  uint32_t count;
  unsigned id; // by which terms remember what they hold, or 0
} Coverage;

// Reorders `functors`, which may repeat.
Coverage coverage_of(Heap *heap, FunctorId *functors, uint32_t count);

// Adds the functors that a net covers.
void coverage_add_net(Arena *arena, IndexVec *functors, const Cell *net);

// Whether a net with this coverage may hold the subterm. It is asked of each term only once.
bool subterm_is_clean(Heap *heap, const Coverage *coverage, Word subterm);

// Makes a net cover these functors, among which are all that it covers already.
void index_cover(Heap *heap, Cell *net, const Coverage *coverage);

// Lets a value cover a functor of which no atom has been made yet, without looking at it. So the
// first search after a marker is put into a large graph is as quick as the later ones.
void index_cover_unmade(Heap *heap, Word value, FunctorId functor);

// Makes a net cover one more functor: the one among `candidates` that seems to be rarest in it.
void index_cover_rarest(Heap *heap, Cell *net, const FunctorId *candidates, uint32_t count);

#endif
