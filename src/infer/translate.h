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

// Turns `e` into `let f = e in {f[links]}`, in place.
void bind_with_links(Inference *inference, CoreExpr *expr, LinkList links, bool takes_any);

#endif
