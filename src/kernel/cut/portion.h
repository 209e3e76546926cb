// Taking some of the pieces of a graph, as the value of one context.
#ifndef LGT_KERNEL_CUT_PORTION_H
#define LGT_KERNEL_CUT_PORTION_H

#include "kernel/cut/shape.h"

// A graph whose type atoms are cores, with the pieces that its values have. An atom with one shape
// counts as the atoms of that shape, and any other as one.
typedef struct {
  const Graph *graph;
  GraphPieces pieces;
  uint32_t *first_part; // by atom, and one more: where its atoms begin in `pieces.of_atom`
  bool *is_many;        // by piece: it is one of two that stand for any greater number
} Outline;

Outline graph_outline(Algebra *algebra, const Graph *graph);

typedef enum { TAKE_NONE, TAKE_ALL, TAKE_SOME } Take;

typedef struct {
  const uint32_t *takes; // a Take for each piece
  // For each vertex of a free link, the number of vertices that it becomes. Each end on it may go
  // to any of them. They are numbered consecutively.
  const uint32_t *copies;
  const Vertex *links; // of the portion, among those vertices
  uint32_t link_count;
} Portion;

// Adds graphs that together have the values of a portion. An atom with several shapes must be taken
// whole or not at all.
void add_portion(Algebra *algebra, const Outline *outline, const Portion *portion,
                 GraphVec *graphs);

#endif
