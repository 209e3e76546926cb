// Arrays as graphs: the atom `Array` on a box that holds the elements as a difference list, as in
// {Array({Cons(1, Cons(2, _Y), _X)}, _X)}.
#ifndef LGT_GRAPH_ARRAY_H
#define LGT_GRAPH_ARRAY_H

#include "graph/graph.h"

// The graph must have the type `array` of std/array. Each element has one link, without a name.
GraphVec array_elements(Arena *arena, const Graph *array);

const Graph *array_graph(Arena *arena, Names *names, GraphVec elements);

#endif
