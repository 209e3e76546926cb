// The first kind of certificate: a proof by structural induction, after section 6 of the paper.
#ifndef LGT_KERNEL_PROOF_H
#define LGT_KERNEL_PROOF_H

#include "base/fuel.h"
#include "kernel/claim.h"

// The last three rules have a frame: a graph of the goal type whose atoms are filled with parts.
// The outcome is the graph.
typedef enum {
  RULE_VARIABLE,   // Ty-Var
  RULE_MEMBER,     // the graph has no nonterminal, and passes the membership test
  RULE_THEOREM,    // the kernel holds it already
  RULE_HYPOTHESIS, // `hypothesis`, an ancestor, says the same of a larger value
  RULE_CASE,       // a premise for each production of the atom `index`
  RULE_PRODUCTION, // Ty-Prod: the frame is the goal's production `index`
  RULE_LEMMA,      // the frame is `lemma`, which the kernel holds to have the goal type
  RULE_SUBST,      // Ty-Subst: the frame is the graph of the last premise, which has the same goal
} ProofRule;

typedef struct Proof {
  const Graph *graph;
  TypeId goal;
  ProofRule rule;
  uint32_t index;
  const struct Proof *hypothesis;
  const Graph *lemma;
  // With a frame: one for each of its atoms, NULL where the atom stays as it is.
  VEC(const struct Proof *) premises;
  const uint32_t *origins; // for display: each atom's number in the conclusion, or NONE
} Proof;

// How many steps of each kind lie between the claim and a goal.
typedef struct {
  uint32_t cuts;   // to a part that leaves a terminal behind
  uint32_t cases;  // to a premise of Case
  uint32_t frames; // to the frame of Ty-Subst
} Descent;

static inline bool has_descended(Descent earlier, Descent later) {
  return earlier.cuts < later.cuts ||
         (earlier.cases < later.cases && earlier.frames == later.frames);
}

static inline Descent descent_add(Descent a, Descent b) {
  return (Descent){a.cuts + b.cuts, a.cases + b.cases, a.frames + b.frames};
}

// The claim must be valid.
bool check_proof(Arena *scratch, Kernel *kernel, const Claim *claim, const Proof *proof,
                 Fuel *fuel);

#endif
