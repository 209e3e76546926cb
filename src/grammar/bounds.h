// The bounds on the size of a type's values, which is the number of their atoms.
#ifndef LGT_GRAMMAR_BOUNDS_H
#define LGT_GRAMMAR_BOUNDS_H

#include "grammar/grammar.h"

// NONE for a type with no values.
uint32_t type_least_size(Grammar *grammar, TypeId type);

// NONE if the production has a type with no values.
uint32_t production_least_size(Grammar *grammar, const Graph *production);

// NONE where there is no bound. The type must have a value.
uint32_t type_greatest_size(Grammar *grammar, TypeId type);

// `type`, and those that the derivations of its values pass through.
IndexVec types_in_derivations(Arena *arena, Grammar *grammar, TypeId type);

// A value of the least size, or NULL.
const Graph *type_least_value(Arena *arena, Grammar *grammar, TypeId type);

#endif
