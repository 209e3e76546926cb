// A counterexample as users see it.
#ifndef LGT_PROVE_REFUTATION_H
#define LGT_PROVE_REFUTATION_H

#include "prove/claim.h"
#include "prove/goal.h"

// The refutation by an instance outside the goal, with literals for its integers and strings.
// `values` has one for each nonterminal of the claim. NULL if the instance has the goal type.
const Verdict *refutation(Arena *arena, Grammar *grammar, const Goal *goal, const Claim *claim,
                          const Graph *const *values);

#endif
