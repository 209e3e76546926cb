// Boxes: atoms with one port that each hold a graph, with named links of its own. No link crosses a
// box. Boxes nest to any depth, so nothing here recurses.
#ifndef LGT_GRAPH_BOX_H
#define LGT_GRAPH_BOX_H

#include "graph/graph.h"

// What a value holds if it is one box on its only link, or NULL.
const Graph *graph_unboxed(const Graph *graph);

bool graph_has_boxes(const Graph *graph);

// Whether an atom of this kind is in the graph, or in a box at any depth.
bool graph_holds(Arena *scratch, const Graph *graph, LabelKind kind);

// A copy of the graph and of all that its boxes hold. `copy` makes the copy of each single graph.
const Graph *graph_copy_boxes_by(Arena *scratch, const Graph *graph,
                                 const Graph *(*copy)(void *data, const Graph *graph), void *data);

const Graph *graph_copy_with_boxes(Arena *arena, const Graph *graph);

// A graph in which the boxes are spelled out, so that two results are congruent exactly when the
// originals are. Its first atoms are those of `graph`.
const Graph *graph_flattened(Arena *arena, const Graph *graph);

#endif
