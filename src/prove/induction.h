// The search for a proof by structural induction, after section 6 of the paper.
//
// At each goal it tries, in this order: Ty-Var, a hypothesis, Ty-Prod with each production and
// lemma, Case on each nonterminal (the one on the root first), and Ty-Subst with a hypothesis or a
// lemma. The number of Case and Ty-Subst steps on a branch is raised one at a time.
#ifndef LGT_PROVE_INDUCTION_H
#define LGT_PROVE_INDUCTION_H

#include "kernel/proof.h"
#include "prove/subgoal.h"

// A claim without copies. One that the kernel holds can serve as a production of its goal.
typedef struct {
  TypeId goal;
  const Graph *graph;
} Lemma;

typedef VEC(Lemma) LemmaVec;

typedef struct {
  const Proof *proof; // or NULL
  bool exhausted;     // more fuel would not help
  Lemma stuck;        // a goal that seems true and was not proved; its graph may be NULL
} Induction;

// Only by Ty-Var and Ty-Prod, which is quick and is enough for most templates. NULL if not.
const Proof *prove_directly(Arena *arena, Grammar *grammar, const Claim *claim, Fuel *fuel);

// It spends the fuel of the subgoals, and takes copies as independent.
Induction prove_by_induction(Arena *arena, LemmaVec lemmas, const Claim *claim, Subgoals *subgoals);

// A copy that holds none of the search's scratch space.
const Proof *proof_copy(Arena *arena, const Proof *proof);

#endif
