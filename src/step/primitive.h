// Calls of primitives (runtime/primitives.h) on plain graphs.
#ifndef LGT_STEP_PRIMITIVE_H
#define LGT_STEP_PRIMITIVE_H

#include "base/primitive.h"
#include "core/run.h"

// Returns NULL after reporting a failure at `span`. The result has the link _X.
const Graph *primitive_on_graphs(Arena *arena, const Run *run, BuiltIn primitive,
                                 const Graph *const *operands, Span span);

#endif
