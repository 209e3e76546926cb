// Taking apart the wide, non-recursive types of a claim before the abstraction sees it.
//
// Pattern inference makes unions of products with many links. Summed up by itself, a product has
// every combination of its factors' forests; within the claim each factor meets its neighbours at
// once, and few combinations survive. `std/skiplist` checks in under a third of the steps for it.
#ifndef LGT_PROVE_UNFOLD_H
#define LGT_PROVE_UNFOLD_H

#include "kernel/closure.h"

// The claim, or one case of it.
typedef struct Unfolding {
  Claim claim;
  Cover *cover;
  const struct Unfolding *parent; // NULL for the claim itself
  const Graph *production;        // that took the place of the parent's atom
} Unfolding;

typedef VEC(const Unfolding *) UnfoldingVec;

// Fills in the cases of `cover`, and returns those that need a chain. The types in `summarised` are
// left whole.
UnfoldingVec unfold_claim(Arena *arena, const Grammar *grammar, const Table *summarised,
                          const Claim *claim, Cover *cover, Fuel *fuel);

// From values for the nonterminals of a case, those for the claim's.
const Graph **refold_values(Arena *arena, const Unfolding *unfolding, const Graph **values);

#endif
