// The inside of a prover: what it remembers.
#ifndef LGT_PROVE_PROVER_H
#define LGT_PROVE_PROVER_H

#include "prove/abstraction.h"
#include "prove/claim.h"
#include "prove/induction.h"

typedef struct {
  const Goal *goal;
  Abstraction *abstraction; // the one that last proved a claim, or NULL
} GoalRecord;

struct Prover {
  Arena *arena;
  Grammar *grammar;
  Kernel *kernel;
  Fuel *fuel;
  Table outcomes; // by `claim_key`
  Table goals;    // from a TypeId to its GoalRecord
  LemmaVec lemmas;
};

// What is kept of a certificate that the kernel has accepted, to show it.
struct Certificate {
  Claim claim;                    // with its atoms in canonical order
  const Proof *proof;             // an induction
  const Abstraction *abstraction; // or what a closure came from
  uint32_t lemma_count;           // of the lemmas that were known by then
};

// What is known of all claims with one key. It speaks of the atoms in canonical order.
typedef struct {
  Verdict verdict;              // but for a refutation, which is worded anew for each claim
  const Graph **counterexample; // as in instance.h
  uint64_t steps; // the fuel that it was offered; for a refutation, the cost of wording it
} Outcome;

// Runs the methods in turn until one of them answers. The claim must live as long as the prover,
// and its copies be as `plan_chain` asks.
const Outcome *settle_claim(Prover *prover, const Claim *claim);

// The newest of the first `count` lemmas that could be of use for this goal.
LemmaVec lemmas_for(Arena *arena, const Prover *prover, TypeId goal, uint32_t count, Fuel *fuel);

#endif
