// What the whole program says about each binder and each function, found before any is lowered.
#ifndef LGT_LOWER_BINDERS_H
#define LGT_LOWER_BINDERS_H

#include "lower/ir.h"

typedef struct {
  const Procedure *owner; // NULL outside every function
  // The template of one function atom that the binder stands for, or NULL. Such a binder is
  // *known*: it has no value at run time, and calls through it are direct.
  const CoreExpr *function;
  Links layout; // of a binder with links: the order in which its value holds its links
  bool used, used_in_guard;
  bool is_unboxed; // by some use
  bool bound_once; // in the life of the machine
  bool global;     // its value is kept by the machine, so no function captures it
} BinderFacts;

typedef struct {
  BinderFacts *facts;     // by CoreBinder.id
  Procedure **procedures; // by CoreFunction.id, for the outermost function of each
} Binders;

// With `once`, the program runs only once and the host asks for no definition.
Binders binders_analyse(Arena *arena, Symbols *symbols, const CoreProgram *program, bool once);

// The function that an expression is, if it is a template of one function atom, or NULL.
const CoreFunction *only_function(const CoreExpr *expr);

#endif
