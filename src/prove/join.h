// The forests of two joined pieces, from a forest of each.
//
// Parsing is lazy. An item is left alone while the rest of the graph could still supply the anchor
// next to it; otherwise it is stuck, and each move that uses it is tried. For a strictly rooted
// goal this leaves at most one item for each link of the piece, and loses no derivation. For other
// goals a forest with more items than that, plus `slack`, is shrunk in every possible way or lost.
#ifndef LGT_PROVE_JOIN_H
#define LGT_PROVE_JOIN_H

#include "base/fuel.h"
#include "prove/draft.h"

typedef struct {
  Deduction deduction;
  KnownForest *result;
} Joined;

typedef VEC(const Joined *) JoinedVec;

typedef struct {
  Draft draft;
  Fuel *fuel;
  uint32_t slack;
  bool unique_roots; // assume that no vertex is the root of two atoms
  Table joins, demands;
  uint64_t gatherings; // counts them, for gather.h
  // The join in progress.
  uint64_t serial;
  const Wiring *wiring;
  Deduction deduction;
  JoinedVec found;
  IndexVec root_sites;
} Joiner;

// The kinds of item that could meet in a move.
static inline uint32_t item_kind(const Symbol *symbol, bool is_hole) {
  return symbol->id * 2 + is_hole;
}

// A kind of item without which no forest of the other side joins with this one, or NONE.
// With a large goal grammar this
// rules out nearly all pairs of forests.
uint32_t join_demand(Joiner *joiner, const Wiring *wiring, const KnownForest *known, bool is_left);

// `left` and `right` are NULL where a deduction's are. The answer is incomplete if fuel ran out.
const JoinedVec *join_forests(Joiner *joiner, const Wiring *wiring, const KnownForest *left,
                              const KnownForest *right);

#endif
