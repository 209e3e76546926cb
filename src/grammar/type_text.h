// Types as a programmer would write them. One that has no name is shown by its productions.
#ifndef LGT_GRAMMAR_TYPE_TEXT_H
#define LGT_GRAMMAR_TYPE_TEXT_H

#include "grammar/grammar.h"

// The instances of a type that is declared with this name are called `(a * b)`.
#define TUPLE_NAME "(*)"

const char *type_text(Arena *arena, const Grammar *grammar, LinkedType type);

// A graph with its type atoms, on one short line.
const char *graph_text(Arena *arena, Grammar *grammar, const Graph *graph);

// Names for new types.
const char *arrow_name(Arena *arena, const Grammar *grammar, LinkedType parameter,
                       LinkedType result);
const char *instance_name(Arena *arena, const Grammar *grammar, const char *generic,
                          IndexVec arguments);
const char *productions_name(Arena *arena, Grammar *grammar, const Graph *const *graphs,
                             uint32_t count);
// `name` with the name of each parameter replaced by that of its argument.
const char *substituted_name(Arena *arena, const Grammar *grammar, const char *name,
                             IndexVec parameters, const TypeId *arguments);

#endif
