// Claims, and the three honest answers to them.
//
// A claim says that every way of replacing the type atoms of a graph by values of their types
// gives a value of the goal type: the antecedent of the paper's rule Ty-Subst.
#ifndef LGT_PROVE_CLAIM_H
#define LGT_PROVE_CLAIM_H

#include "base/progress.h"
#include "grammar/member.h"

typedef struct {
  const Graph
      *graph; // constructors, literals and type atoms; its links are the goal's, by position
  TypeId goal;
  // For each atom, or NULL for none: the variable that a type atom came from, shown in proofs.
  // Type atoms with the same Name are still independent.
  const Name *variables;
  // Or NULL. Type atoms with the same number here, other than NONE, stand for one and the same
  // value.
  const uint32_t *copies;
} Claim;

typedef enum { VERDICT_PROVED, VERDICT_REFUTED, VERDICT_UNPROVED } VerdictKind;

typedef struct Certificate Certificate;

typedef struct {
  VerdictKind kind;
  const Certificate *certificate; // proved: already confirmed
  // Refuted. Values of arrows and type parameters stay type atoms.
  const Graph **arguments; // for each atom of the claim: a type atom's value, else NULL
  const Graph *result;     // the claim's graph filled with them, confirmed to be outside the goal
  Departure departure;
  // Unproved.
  const char *stuck_goal, *advice;
} Verdict;

// Keeps proved claims, as a cache and as lemmas. It is re-entrant through `Grammar.arrow_fits`.
typedef struct Prover Prover;

// `fuel` bounds the steps spent on each claim; 0 means the default.
Prover *prover_new(Arena *arena, Grammar *grammar, uint64_t fuel, Progress progress);

// The verdict lives as long as the prover.
const Verdict *prove_claim(Prover *prover, const Claim *claim);

// A proof as people read it: a tree in preorder, the conclusion first.
typedef struct {
  uint32_t depth;
  const char *rule;    // "Ty-Prod nodes 2", "Case x", "Ty-Cong", "induction hypothesis"...
  const char *goal;    // "{Cons(int, x[_Y], _X)} : nodes(_Y, _X)"
  uint32_t hypothesis; // the index of the earlier line that closes this branch, or NONE
} ProofLine;

typedef VEC(ProofLine) ProofOutline;

ProofOutline proof_outline(Arena *arena, Prover *prover, const Claim *claim,
                           const Verdict *verdict);

#endif
