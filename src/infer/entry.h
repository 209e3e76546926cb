// What enters a typed program from outside, once it has been checked.
#ifndef LGT_INFER_ENTRY_H
#define LGT_INFER_ENTRY_H

#include "infer/infer.h"

// The type by which a host knows the value of a top-level binder, or of the program for NULL.
LinkedType entry_type(Typed *typed, const CoreBinder *binder);

// Whether a graph with named links has the type. Returns it with the type's links; or NULL, and
// then `*reason` says why.
const Graph *entry_test(Typed *typed, Arena *arena, const Graph *graph, LinkedType type,
                        const char **reason);

// Tests the argument of a function with this signature. Returns the type of the result, or reports
// an error at `span` and returns NO_TYPE. For a polymorphic function it chooses the instance that
// the graph belongs to.
LinkedType entry_accept(Typed *typed, Diagnostics *diagnostics, Span span, TypeId signature,
                        const Graph *argument);

// The same for an argument that is known to have a type, without looking at it. Returns NO_TYPE,
// and reports nothing, unless every value of that type is accepted. Answers are kept, so a repeated
// call takes constant time and no memory.
LinkedType entry_accept_typed(Typed *typed, TypeId signature, LinkedType argument);

// Whether a top-level binder may be used with `int` for each of its type parameters. Reports why
// not.
bool entry_at_integers(Typed *typed, Diagnostics *diagnostics, CoreBinder *binder);

// The type for a reader: a declared one where that holds a value or a function's result.
LinkedType entry_shown_type(Typed *typed, LinkedType type);

#endif
