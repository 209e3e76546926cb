// What to tell a programmer whose claim was neither proved nor refuted.
#ifndef LGT_PROVE_ADVICE_H
#define LGT_PROVE_ADVICE_H

#include "prove/claim.h"
#include "prove/goal.h"
#include "prove/hunch.h"

typedef struct {
  Lemma stuck;
  uint64_t cleared;      // no counterexample has fewer atoms
  uint64_t huge_suspect; // the size of a likely counterexample that is too large to build, or 0
  uint64_t fuel;
  bool certificate_failed;
} Shortfall;

// Fills in `stuck_goal` and `advice`.
void advise(Arena *arena, Grammar *grammar, const Goal *goal, const Shortfall *shortfall,
            Verdict *verdict);

#endif
