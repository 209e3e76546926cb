// The search for a counterexample among the instances of a claim. An instance is given by a value
// for each nonterminal, and NULL for the other atoms. Copies must be as `plan_chain` asks.
#ifndef LGT_PROVE_INSTANCE_H
#define LGT_PROVE_INSTANCE_H

#include "base/fuel.h"
#include "kernel/claim.h"

// False too if the fuel runs out.
bool is_outside_goal(Arena *scratch, Grammar *grammar, const Claim *claim,
                     const Graph *const *values, Fuel *fuel);

typedef struct {
  const Graph **counterexample; // a smallest one, or NULL
  uint64_t cleared;             // every instance with fewer atoms has the goal type
  bool exhausted;               // more fuel would not take it further
} Enumeration;

// Tries all instances in order of size, from `cleared` on.
Enumeration enumerate_instances(Arena *arena, Grammar *grammar, const Claim *claim,
                                uint64_t cleared, Fuel *fuel);

// The last resort: random instances of doubling size, from a fixed seed. Returns a counterexample,
// which has been shrunk but need not be the smallest, or NULL.
const Graph **sample_instances(Arena *arena, Grammar *grammar, const Claim *claim, Fuel *fuel);

#endif
