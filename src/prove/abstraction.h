// The finite abstraction: the descriptions that the values of a claim's types can have, as the
// goal's grammar sees them, computed bottom-up and in order of size.
//
// A description is dropped when an earlier one has only forests that it has too: whatever rejects
// the later piece rejects the earlier, which is no larger. So the first instance of the claim to be
// rejected is no larger than any counterexample.
#ifndef LGT_PROVE_ABSTRACTION_H
#define LGT_PROVE_ABSTRACTION_H

#include "prove/gather.h"
#include "prove/piece.h"
#include "prove/unfold.h"

// How many forests are kept. The cheapest setting, no slack and unique roots, is exact for strictly
// rooted goals. For other goals any setting is sound, but may reject a value of the goal.
typedef struct {
  uint32_t slack;
  bool unique_roots;
} Precision;

// The values of a type, or the results of a step: the smallest piece with each description.
typedef struct {
  Arena *arena;
  DescriptionVec *descriptions;
  VEC(const Piece *) pieces;
  VEC(struct Stage *) readers;
  bool is_complete; // no more can come, so it needs no readers
} Pool;

// What has been worked out for one goal, which later claims with that goal build on.
typedef struct {
  Arena *arena;
  Precision precision;
  Catalog *catalog;
  ClosureChecker *checker;
  Gatherer gatherer;
  Table pools; // from a TypeId to the complete Pool of its values
} Abstraction;

// It has an arena of its own, under `parent`.
Abstraction *abstraction_new(Arena *parent, const Goal *goal, Precision precision);

// If the fuel ran out, it has neither a closure nor a rejected piece.
typedef struct {
  const Closure *closure;     // every instance is accepted
  const Piece *rejected;      // or the smallest that is not,
  const Unfolding *unfolding; // and the case of the claim that it is an instance of
  Table pools;                // of the closure's types
  Arena *pool_arena;
} Saturation;

// Copies must be as `plan_chain` asks.
Saturation saturate(Arena *arena, Abstraction *abstraction, const Claim *claim, Fuel *fuel);

// Once the checker has accepted a closure, later ones need not describe its types again.
void abstraction_keep(Abstraction *abstraction, const Saturation *saturation);

#endif
