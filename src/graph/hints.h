// Hints for the mistakes of newcomers that the checker and the engines both meet.
#ifndef LGT_GRAPH_HINTS_H
#define LGT_GRAPH_HINTS_H

#include "graph/graph.h"

// For a graph that is written as a term, `{Cons(1, Nil)}`, and so lacks the link `missing`. NULL if
// that is not the default root, or if the graph does not begin with an atom.
const char *missing_root_hint(Arena *arena, const Graph *graph, Name missing);

// For a constructor that is called as if it were a function: `Some 3`.
const char *constructor_call_hint(Arena *arena, Name constructor);

#endif
