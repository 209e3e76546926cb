// A claim that is being settled. Each `try_` function spends about `steps` of its fuel at most.
#ifndef LGT_PROVE_SETTLE_H
#define LGT_PROVE_SETTLE_H

#include "prove/advice.h"
#include "prove/hunch.h"
#include "prove/prover.h"

typedef struct {
  Prover *prover;
  Arena *arena; // for the outcome
  Arena *scratch;
  const Claim *claim;
  Fuel *fuel;
  uint64_t limit; // of the fuel, for the whole claim
  Outcome *outcome;
  Workshop *workshop; // of this claim alone
  Precision precision;
  bool closure_done, enumeration_done, induction_done;
  Hunches hunches;
  uint32_t earlier_lemmas; // those from before this claim
  Shortfall shortfall;
} Case;

static inline bool is_open(const Case *work) {
  return work->outcome->verdict.kind == VERDICT_UNPROVED;
}

static inline void case_allow(const Case *work, uint64_t steps) {
  work->fuel->limit = work->limit;
  fuel_narrow(work->fuel, steps);
}

// Only with a certificate that its checker has accepted.
void case_accept(const Case *work, Certificate certificate);

// Offers the kernel an instance that has failed the membership test.
void case_refute(Case *work, const Graph *const *values);

// The abstraction, building on earlier claims with this goal. Returns whether it was too coarse.
bool try_kept_workshop(Case *work, uint64_t steps);

// The abstraction from the start, at a precision that rises until it suffices.
void try_closure(Case *work, uint64_t steps);

#endif
