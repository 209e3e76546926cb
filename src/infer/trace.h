// From a refuted claim back to the parameters of its function.
//
// The trace goes outwards along the scope of the failing template. A `let` hands its value on to
// the variables of the template that it was bound to, and an arm rebuilds its subject from its
// variables and sees that no earlier arm takes it. Each variable gets one value, and each step is
// tested with the values so far, so a trace that gets through is a way to run the function.
//
// It ends at a call, whose written type promises no more than that some value of it may come. A
// type that was inferred promises nothing, so there a run has to show the value (Suspect, in
// infer.h).
#ifndef LGT_INFER_TRACE_H
#define LGT_INFER_TRACE_H

#include "infer/inference.h"

enum { TRACE_FUEL = 1000000 };

typedef struct {
  Inference *inference;
  Arena *arena;
  Fuel fuel;
  Table values; // by CoreBinder.id; links by position
  VEC(const Local *) parameters;
  const CoreUse *guess; // a variable or a callee whose inferred type the trace ends at, or NULL
  bool is_unreached;    // no run comes to the template at all
  bool is_false;        // the types allow the values, but no run has them together
} Trace;

// The prover knows nothing of the arms around a template, so its values may never get there.
typedef enum {
  START_FROM_VERDICT,
  START_WITH_OTHER_LITERALS,
  START_FROM_ARMS, // with the least values that reach them
  START_COUNT,
} Start;

// Returns the graph that results, or NULL if the trace does not get through.
const Graph *trace_refutation(Trace *trace, const Outcome *outcome, TypeId goal,
                              const Verdict *verdict, Start start);

// NULL if the trace has given the variable none.
const Graph *traced_value(const Trace *trace, const CoreBinder *binder);

bool traced_has_type(Trace *trace, const Graph *value, TypeId type);

#endif
