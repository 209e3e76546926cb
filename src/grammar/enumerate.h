// The graphs of a type, by size: the number of their atoms.
//
// A leaf's value appears as its own type atom, so `int` counts as one graph.
#ifndef LGT_GRAMMAR_ENUMERATE_H
#define LGT_GRAMMAR_ENUMERATE_H

#include "base/random.h"
#include "grammar/grammar.h"

typedef VEC(const Graph *) GraphVec;

// The graph that stands for any value of a leaf.
const Graph *leaf_value(Arena *arena, const Grammar *grammar, TypeId leaf);

// NONE for a type with no values.
uint32_t type_least_size(Grammar *grammar, TypeId type);

// NONE where there is no bound. The type must have a value.
uint32_t type_greatest_size(Grammar *grammar, TypeId type);

// `type`, and those that the derivations of its values pass through.
IndexVec types_in_derivations(Arena *arena, Grammar *grammar, TypeId type);

// A value of the least size, or NULL.
const Graph *type_least_value(Arena *arena, Grammar *grammar, TypeId type);

typedef struct Enumerator Enumerator;

// It keeps what it has listed in `arena`, and stops listing after `budget` graphs have been built.
Enumerator *enumerator_new(Arena *arena, Grammar *grammar, uint64_t budget);

// All values of exactly this size, no two congruent; NULL if the budget ran out.
const GraphVec *enumerate_type(Enumerator *enumerator, TypeId type, uint32_t size);

// `graph` with each int and string type atom replaced by a plain value, for showing to a user. It
// is always the same one, and none that a production spells out.
const Graph *graph_with_sample_leaves(Arena *arena, Grammar *grammar, const Graph *graph);

// As that, for a value of `type`, with leaves that count up or, unless `random` is NULL, are drawn
// from it. A parameter becomes an integer too, and an arrow a function that cannot be called.
const Graph *graph_with_varied_leaves(Arena *arena, Grammar *grammar, const Graph *graph,
                                      TypeId type, Random *random);

#endif
