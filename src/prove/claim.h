// Claims, and the three honest answers to them.
#ifndef LGT_PROVE_CLAIM_H
#define LGT_PROVE_CLAIM_H

#include "base/fuel.h"
#include "grammar/member.h"
#include "grammar/mismatch.h"
#include "kernel/kernel.h"

typedef enum { VERDICT_PROVED, VERDICT_REFUTED, VERDICT_UNPROVED } VerdictKind;

typedef struct Certificate Certificate;

typedef struct {
  VerdictKind kind;
  const Certificate *certificate; // proved: already confirmed
  // Refuted. Values of arrows and type parameters stay type atoms.
  const Graph **arguments; // for each atom of the claim: a type atom's value, else NULL
  const Graph *result;     // the claim's graph filled with them, confirmed to be outside the goal
  Mismatch mismatch;
  // Unproved.
  const char *stuck_goal, *advice;
} Verdict;

// Keeps proved claims, as a cache and as lemmas. While it lives, no pair in `Grammar.arrow_pairs`
// may change its answer.
typedef struct Prover Prover;

Prover *prover_new(Arena *arena, Grammar *grammar, Kernel *kernel, Fuel *fuel);

// It spends the fuel's room at most, and a last step that is linear in its input. Afterwards the
// kernel holds a proved claim and refutes a refuted one. An unproved claim is tried again only when
// it is offered twice the fuel. The verdict lives as long as the prover.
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
