// The instances of a claim: testing one, and trying them all in order of size.
//
// An instance is given by a value for each nonterminal of the claim, and NULL for its other atoms.
#ifndef LGT_PROVE_INSTANCE_H
#define LGT_PROVE_INSTANCE_H

#include "prove/fuel.h"
#include "prove/goal.h"

typedef struct {
  const Graph **counterexample; // a smallest one, or NULL
  uint64_t cleared;             // every instance with fewer atoms has the goal type
  bool exhausted;               // more fuel would not take it further
} Enumeration;

// Instances with fewer than `cleared` atoms are skipped.
Enumeration enumerate_instances(Arena *arena, Grammar *grammar, const Claim *claim,
                                uint64_t cleared, Fuel *fuel);

// The refutation by an instance outside the goal, with literals for its integers and strings.
const Verdict *refutation(Arena *arena, Grammar *grammar, const Goal *goal, const Claim *claim,
                          const Graph *const *values);

#endif
