// The first pass of inference: core with the shape of the syntax tree, and with the types that are
// written there. For an untyped program that is all.
#ifndef LGT_INFER_TRANSLATE_H
#define LGT_INFER_TRANSLATE_H

#include "infer/inference.h"

// Fills in `inference->core`. Without `has_types`, annotations are left out.
void translate_program(Inference *inference, bool has_types);

// Gives a binder its type. Unless it has brackets, it takes the type's links, or any for a
// function. Otherwise the type must have the binder's links.
void give_type(Inference *inference, CoreBinder *binder, LinkedType type);

// One that no program names. It takes its links from its value.
CoreBinder *add_binder(Inference *inference, const char *name, Span span);

// Turns `*expr` into `let binder = value in` a new template without a graph, which it returns.
CoreExpr *begin_let(Arena *arena, CoreExpr *expr, CoreBinder *binder, CoreExpr *value);

#endif
