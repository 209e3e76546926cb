// Seeded random grammars and claims about them.
//
// Claims drawn blindly are nearly all false at their least instance. These start out true, as
// derivations of the goal over a twin of its grammar, and may then be mutated.
#ifndef LGT_TESTS_RANDOM_CLAIMS_H
#define LGT_TESTS_RANDOM_CLAIMS_H

#include "base/random.h"
#include "prove/claim.h"

typedef enum {
  GOAL_STRICTLY_ROOTED,
  GOAL_ARBITRARY, // with any fusions, loose links and unreachable parts
} GoalKind;

// Adds the types that it needs to the grammar. Without mutations the claim is true.
Claim random_claim(Grammar *grammar, Random *random, GoalKind kind, uint32_t mutations);

#endif
