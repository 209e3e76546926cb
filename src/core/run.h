// What the two engines share: their surroundings, and the points that the paper leaves open, so
// that both give the same results and the same errors.
//
// A value counts as a number, a string, a truth value, a function or `Log` when it has exactly
// one atom, of that kind, whatever its links.
#ifndef LGT_CORE_RUN_H
#define LGT_CORE_RUN_H

#include "base/diagnostic.h"
#include "base/io.h"
#include "core/core.h"

typedef struct {
  const CoreProgram *program;
  Diagnostics *diagnostics; // the host may point this elsewhere between two calls
  uint64_t max_steps;       // for each call into an engine; UINT64_MAX for no bound
  bool once; // the host will evaluate the result once, and ask for no definition by name
  void (*log)(void *data, const Graph *value, Span span);
  // Calls a host function with one graph for each of its operands. Returns its result, already
  // tested against the declared type, or NULL after reporting an error.
  const Graph *(*call_host)(void *data, Arena *arena, const CoreExpr *call,
                            const Graph *const *arguments);
  void *data;
  bool *warned; // by CoreBinder.id: its hidden links have been reported
  World world;
  bool may_be_ill_typed; // then primitives, which trust their types, go to `call_host` too
} Run;

// The binding rules of the language reference, but for function atoms and boxes (BindMode).
// Returns, for each link of `wanted`, its position in
// `given`; the other given links are to be hidden. Returns NULL after reporting an error at `span`.
// `wanted` is the binder's links, or none where a template uses a BIND_AS_IS binder.
const uint32_t *run_bind_links(Arena *arena, const Run *run, const CoreBinder *binder,
                               LinkList wanted, LinkList given, Span span);

// Whether a value with the links `given`, which are not the binder's, is put in a box.
bool run_boxes(const Run *run, const CoreBinder *binder, LinkList wanted, LinkList given);

// Whether a comparison holds of operands whose order is negative, zero or positive.
bool comparison_holds(Operator op, int order);

// Whether an atom with this label can be an operand of `run_operate`.
bool operator_takes(Operator op, Label label);

// Computes the label of an operator's result. Returns false after reporting an overflow, a division
// by zero, or operands of two kinds.
bool run_operate(const Run *run, const CoreExpr *operation, Label left, Label right, Label *result);

// Reports the error that `fail` asks for.
void run_report_failure(const Run *run, const Graph *message, const CoreExpr *failure);

// The ways to be stuck. Each reports an `error[runtime]` that shows the value.
void run_report_operand(const Run *run, Operator op, const Graph *value, Span span);
void run_report_not_function(const Run *run, const Graph *value, Span span);
void run_report_not_truth(const Run *run, const Graph *value, Span span);
void run_report_no_arm(const Run *run, const Graph *value, const CoreExpr *match);

// The same for a primitive. Without a message, the program has asked to end, which is no error.
void run_report_primitive(const Run *run, const char *message, Span span);

// Reports the `error[limit]` for `max_steps`.
void run_report_steps(const Run *run, Span span);

#endif
