// The state of the step engine: the expression E[e] under reduction, as a stack of frames for the
// evaluation context E, and a focus for e.
#ifndef LGT_STEP_STATE_H
#define LGT_STEP_STATE_H

#include "match/splits.h"
#include "step/stepper.h"

// An arm whose guard is being evaluated.
typedef struct {
  Arena *arena;
  Splits *splits;
  const Match *split;
  Environment *environment; // with the arm's variables
} Guarding;

// One layer of  E ::= [] | case E of ... | E e | G E, or of its like for operators, `if` and `let`.
// The hole is the first operand of `expr`, or the second once the first has its value. The
// second of a case is a guard.
typedef struct {
  const CoreExpr *expr;
  Environment *environment;
  StoredValue *first;
  uint32_t arm; // of a case: the arms before it have failed
  Guarding *guarding;
  const CoreExpr *call; // that was made in the hole and has not returned, or NULL
} Frame;

struct Stepper {
  Arena *arena;
  Arena *scratch; // for one step
  Arena *guards;  // holds each Guarding
  const Run *run;
  StepperHooks hooks;
  Store store;
  StoredValue **globals; // by CoreBinder.id
  uint32_t definitions_done;
  VEC(Frame) frames;
  // The focus is `expr` under `environment`, or `value` where `expr` is NULL.
  const CoreExpr *expr;
  Environment *environment;
  StoredValue *value;
  Span position;
  const CoreExpr *last_call; // where a primitive that fails was called
  uint64_t steps, steps_before_call;
};

#endif
