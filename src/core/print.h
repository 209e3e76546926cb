// Core as text: a whole program with its types, or one line of a trace.
#ifndef LGT_CORE_PRINT_H
#define LGT_CORE_PRINT_H

#include "core/core.h"

// Every binder shows with its type, every instance with its type arguments, and every arm with
// what is proved about it.
void core_print(Text *text, const CoreProgram *program);

// The pattern that stands at `span`, as it was written, but on one line and without comments.
void core_print_pattern(Text *text, const CoreProgram *program, Span span);

// ---- An expression under evaluation ----

// `environment` and `frame` mean something to the evaluator alone. Without `expr` it is a value.
typedef struct {
  const CoreExpr *expr;
  const Graph *value;
  void *environment;
  const void *frame;  // or NULL, if none of its operands has been started
  uint32_t first_arm; // of a case: those before it have failed
} Focus;

typedef struct {
  // What stands for the operand of a focus with a frame that is evaluated `position`th. Returns
  // false if that is still the operand as written.
  bool (*operand)(void *data, Focus focus, int position, Focus *operand);
  // A variable or a template, with values in place of the variables that have one and a closure for
  // each function. NULL for a variable that is to show by its name.
  const Graph *(*substituted)(void *data, Focus focus);
  const CoreFunction *(*open_closure)(Label label, void **environment);
  void *data;
} Evaluator;

// One line, without types. It stops soon after `longest` bytes.
void core_print_focus(Text *text, const CoreProgram *program, const Evaluator *evaluator,
                      Focus focus, size_t longest);

#endif
