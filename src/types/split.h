// The facts about a `case`, in the terms of this checker.
#ifndef LGT_TYPES_SPLIT_H
#define LGT_TYPES_SPLIT_H

#include "split/split.h"
#include "syntax/ast.h"

// A prover with a kernel and fuel of its own. `steps` is for each claim; 0 means the default.
Prover *prover_with_fuel(Arena *arena, Grammar *grammar, uint64_t steps, Progress progress);

// Gives the claim all the fuel of such a prover.
const Verdict *prove_with_full_fuel(Prover *prover, const Claim *claim);

typedef enum { ARM_POSSIBLE, ARM_NEVER, ARM_TOO_HARD } ArmReach;

typedef struct {
  ArmReach reach;
  AlternativeVec alternatives;
  Alternative joined;
  bool annotations_hold, always_splits, enters_parameter;
} ArmSplit;

typedef struct {
  LinkedType subject;
  ArmSplit *arms;
  uint32_t arm_count;
  TypeId remainder;
  const CaseFacts *facts; // confirmed; NULL if an arm is too hard
} CaseSplit;

struct Checker;

// Splits the subject by the arms of an EXPR_CASE, whose Annotation.type fields must be filled.
const CaseSplit *split_arms(struct Checker *checker, LinkedType subject, const Expr *expr);

// Reports the errors in the arms, and with `warn` the warnings too.
void split_report(struct Checker *checker, const Expr *expr, const CaseSplit *split, bool warn);

// The subject that gives the variables of an arm these values; where one is NULL, any value of
// `alternative` is used. NULL unless the graph has the subject's type and reaches the arm.
const Graph *split_example(struct Checker *checker, const CaseSplit *split, uint32_t arm,
                           Alternative alternative, const Graph *const *values);

// Whether a value of the subject, links by position, reaches `otherwise`.
bool split_leaves(struct Checker *checker, const CaseSplit *split, const Graph *value);

// Confirmed, or NULL if the fuel ran out.
const RuleFacts *split_typed_rule(struct Checker *checker, TypeId type, const Rule *rule);

#endif
