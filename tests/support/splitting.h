// A `case` split from source text, without the type checker, and the plain twin that judges it.
#ifndef LGT_TESTS_SPLITTING_H
#define LGT_TESTS_SPLITTING_H

#include "support/claims.h"
#include "types/split.h"

typedef struct {
  Fixture *fixture;
  const char *text;
  Grammar *grammar;
  Splitter *splitter;
  const Expr *expr;
  const CaseSplit *split;
} Splitting;

// A splitter with small budgets.
Splitter *splitting_splitter(Arena *arena, Grammar *grammar);

// Splits the type `subject` by `arms`, such as "{A(_X)} -> {} | otherwise -> {}". The fixture's
// diagnostics are then those of `split_report`. The type `opaque`, unless that is NULL, counts as a
// type parameter until then.
Splitting splitting_of(Fixture *fixture, const char *declarations, const char *subject,
                       const char *arms, const char *opaque);

// Fails unless all that was worked out and reported agrees with the complete matcher, on the
// subject's values of up to `size` atoms. Returns the number of matches that it looked at.
uint32_t splitting_judge(const Splitting *splitting, uint32_t size);

// Fails unless each small value of each alternative of an arm is the binding of a real match.
void splitting_judge_exact(const Splitting *splitting, uint32_t arm, uint32_t size);

#endif
