// The graphs of a type, by size. A leaf's value appears as its own type atom, so `int` counts as
// one graph.
#ifndef LGT_GRAMMAR_ENUMERATE_H
#define LGT_GRAMMAR_ENUMERATE_H

#include "base/fuel.h"
#include "grammar/bounds.h"
#include "grammar/leaves.h"

typedef struct Enumerator Enumerator;

// It keeps what it has listed in `arena`. The fuel is NULL, or lives as long as the result.
Enumerator *enumerator_new(Arena *arena, Grammar *grammar, Fuel *fuel);

// All values of exactly this size, no two congruent; NULL if the fuel ran out.
const GraphVec *enumerate_type(Enumerator *enumerator, TypeId type, uint32_t size);

#endif
