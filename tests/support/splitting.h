// A `case` split from source text, without the type checker, and the plain twin that judges it.
#ifndef LGT_TESTS_SPLITTING_H
#define LGT_TESTS_SPLITTING_H

#include "split/split.h"
#include "support/claims.h"
#include "syntax/ast.h"

typedef struct {
  const char *declarations, *subject;
  const char *arms;   // such as "{A(_X)} -> {} | otherwise -> {}"
  const char *opaque; // a type that counts as a type parameter, except to the judge; or NULL
  bool as_written;
  uint64_t fuel; // 0 for the default
} CaseText;

typedef struct {
  Fixture *fixture;
  const char *text;
  Grammar *grammar;
  Prover *prover;
  TypeId opaque;
  const Expr *expr;
  const CaseFacts *facts; // NULL if the fuel ran out
  uint64_t steps;         // that finding them took
  const Graph *witness;   // of a `case` without `otherwise`, or NULL
} Splitting;

Splitter *splitting_splitter(Arena *arena, Grammar *grammar, Prover *prover);

// Fails unless the kernel confirms the facts. The fixture's diagnostics are then the warnings.
Splitting splitting_of(Fixture *fixture, CaseText text);

bool splitting_confirm(const Splitting *splitting, const CaseFacts *facts);

// What the complete matcher shows to be false of some facts, on the subject's values of up to
// `size` atoms; or NULL. `*matches` is raised by the number of matches that it looked at.
const char *splitting_fault(const Splitting *splitting, const CaseFacts *facts, uint32_t size,
                            uint32_t *matches);

// Fails unless the facts, the warnings and the witness agree with the complete matcher. Returns the
// number of matches that it looked at.
uint32_t splitting_judge(const Splitting *splitting, uint32_t size);

// Fails unless each small value of each alternative of an arm is the binding of a real match.
void splitting_judge_exact(const Splitting *splitting, uint32_t arm, uint32_t size);

#endif
