// The inside of a prover: what it remembers, and how one claim is settled.
#ifndef LGT_PROVE_PROVER_H
#define LGT_PROVE_PROVER_H

#include "kernel/accept.h"
#include "prove/claim.h"
#include "prove/closure.h"
#include "prove/hunch.h"

// An abstraction, and what the checker has accepted of it.
typedef struct {
  Abstraction *abstraction;
  Confirmed confirmed;
} Workshop;

typedef struct {
  const Goal *goal;
  Workshop *workshop; // the one that last proved a claim; NULL while it is in use
} GoalRecord;

// What is kept of a confirmed certificate, to show it. The claim's atoms are in canonical order.
struct Certificate {
  Claim claim;
  const Proof *proof;             // an induction
  const Abstraction *abstraction; // or what a closure came from
  uint32_t lemma_count;           // of the lemmas that were known by then
};

struct Prover {
  Arena *arena;
  Grammar *grammar;
  Kernel *kernel;
  Fuel *fuel;
  Table outcomes; // by the shape of a claim
  Table goals;    // from a TypeId to its GoalRecord
  LemmaVec lemmas;
};

// What is known of every claim of one shape. It speaks of the atoms in canonical order.
typedef struct {
  Verdict verdict;              // but for a refutation, which is worded anew for each claim
  const Graph **counterexample; // as in instance.h
  uint64_t offered;             // the fuel that it had
} Outcome;

GoalRecord *prover_goal(Prover *prover, TypeId type);

// Runs the methods in turn until one of them answers. The claim must live as long as the prover.
const Outcome *settle_claim(Prover *prover, const Claim *claim);

// The newest of the first `count` lemmas that could be of use for this goal.
LemmaVec prover_lemmas(Arena *arena, Prover *prover, TypeId goal, uint32_t count);

#endif
