// The forests of two joined pieces, from a forest of each.
//
// Parsing is lazy. An item is left alone while the rest of the graph could still supply the anchor
// next to it; otherwise it is stuck, and each move that uses it is tried. For a strictly rooted
// goal this leaves at most one item for each link of the piece, and loses no derivation. For other
// goals a forest with more items than that, plus `slack`, is shrunk in every possible way or lost.
#ifndef LGT_PROVE_JOIN_H
#define LGT_PROVE_JOIN_H

#include "kernel/closure.h"
#include "prove/survey.h"

// All that the outcome of a join depends on. It is the key of a Table.
typedef struct {
  uint64_t roots;       // the vertices of the gluing that an atom is known to be rooted on
  uint32_t gluing;      // its number
  uint32_t flags;       // JOIN_...
  uint32_t left, right; // forests
} Join;

typedef struct {
  uint32_t forest; // NONE ends a list
  Deduction deduction;
} Joined;

// The last join that kept a forest, and the last that explored it, with how much to spare.
typedef struct {
  uint64_t kept_in, explored_in;
  uint32_t spare;
} Visits;

// Start from `(Joiner){{catalog}, {arena, goal}, slack}`, and set the fuel before each use.
typedef struct {
  Draft draft;
  Surveyor surveyor;
  uint32_t slack;
  Fuel *fuel;
  Table outcomes;     // by Join
  VEC(Visits) visits; // by forest
  // The join in progress.
  uint64_t serial;
  Join join;
  VEC(Move) moves;
  VEC(Joined) found;
  VEC(unsigned char) saved;
} Joiner;

// The list is incomplete if the fuel ran out.
const Joined *join_forests(Joiner *joiner, Join join);

// One of the join's forests is NONE. Returns the `item_code` of an item without which no forest in
// its place joins with the other, or NONE. With a large goal this rules out nearly all pairs.
uint32_t join_demand(Joiner *joiner, Join join);

#endif
