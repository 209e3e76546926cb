// The finite abstraction: the descriptions that the values of a claim's types can have, as the
// goal's grammar sees them, computed bottom-up and in order of size.
//
// A description is dropped when an earlier one has only forests that it has too: whatever rejects
// the later piece rejects the earlier, which is no larger. So the first instance of the claim to be
// rejected is no larger than any counterexample.
#ifndef LGT_PROVE_CLOSURE_H
#define LGT_PROVE_CLOSURE_H

#include "prove/piece.h"

// How many forests are kept. The cheapest setting, no slack and unique roots, is exact for strictly
// rooted goals. For other goals any setting is sound, but may reject a value of the goal.
typedef struct {
  uint32_t slack;
  bool unique_roots;
} Precision;

// What has been worked out for one goal, which later claims with that goal build on.
typedef struct Abstraction {
  Arena *arena;
  const Grammar *grammar;
  Joiner joiner;
  Wirings wirings;
  Table pools; // from a TypeId to the complete Pool of its values
} Abstraction;

Abstraction *abstraction_new(Arena *arena, const Grammar *grammar, const Goal *goal,
                             Precision precision);

// Both are NULL if the fuel ran out.
typedef struct {
  const Closure *closure; // every instance is accepted
  const Piece *rejected;  // or the smallest that is not
} Saturation;

// The outcome is made in `arena`. If it is a closure with types of its own, which later claims may
// need, the abstraction takes that arena over.
Saturation saturate(Arena *arena, Abstraction *abstraction, const Claim *claim, Fuel *fuel);

#endif
