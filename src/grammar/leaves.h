// Plain values in place of the type atoms of leaves, for showing a graph to a user.
#ifndef LGT_GRAMMAR_LEAVES_H
#define LGT_GRAMMAR_LEAVES_H

#include "base/random.h"
#include "grammar/grammar.h"

// Each int and string gets the same value, and none that a production spells out.
const Graph *graph_with_sample_leaves(Arena *arena, Grammar *grammar, const Graph *graph);

// For a value of `type`: the leaves count up or, unless `random` is NULL, are drawn from it. A
// parameter becomes an integer too, and an arrow a function that cannot be called.
const Graph *graph_with_varied_leaves(Arena *arena, Grammar *grammar, const Graph *graph,
                                      TypeId type, Random *random);

#endif
