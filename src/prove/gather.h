// All the forests of two joined pieces.
#ifndef LGT_PROVE_GATHER_H
#define LGT_PROVE_GATHER_H

#include "prove/piece.h"

// Start from `(Gatherer){scratch, joiner}`.
typedef struct {
  Arena *scratch;
  Joiner *joiner;
  Table indexes;              // from a piece to its forests, sorted by the kinds of their items
  VEC(KnownForest *) forests; // of the last gathering; `gathered_by` has a deduction for each
} Gatherer;

// A side without descriptions is NULL.
void gather_forests(Gatherer *gatherer, const Wiring *wiring, const Piece *left,
                    const Piece *right);

static inline bool was_gathered(const Gatherer *gatherer, const KnownForest *known) {
  return known->gathered_in == gatherer->joiner->gatherings;
}

#endif
