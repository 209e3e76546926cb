// What is believed of the goals within a proof, so that nothing is spent on one that is plainly
// false. A goal is plausible while its least instance has the type.
#ifndef LGT_PROVE_SUBGOAL_H
#define LGT_PROVE_SUBGOAL_H

#include "base/fuel.h"
#include "kernel/claim.h"

typedef enum { SUBGOAL_FALSE, SUBGOAL_PLAUSIBLE, SUBGOAL_UNDECIDED, SUBGOAL_PROVED } Belief;

// Start from `(Subgoals){arena, grammar, fuel}`. They serve any number of searches.
typedef struct {
  Arena *arena;
  Grammar *grammar;
  Fuel *fuel;
  // Or NULL. Tries to settle a plausible goal by other means. The kernel holds one that it proves.
  Belief (*settle)(void *data, const Claim *goal);
  void *data;
  Table beliefs;      // by `claim_key`
  Table least_values; // by TypeId
} Subgoals;

// The result stays valid as long as the subgoals. With `settles`, they try to settle it.
Belief *subgoal_belief(Subgoals *subgoals, const Claim *goal, bool settles);

#endif
