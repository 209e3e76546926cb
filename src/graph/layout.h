// How a graph is laid out in term notation: which atoms are written inside which, and in what
// order.
#ifndef LGT_GRAPH_LAYOUT_H
#define LGT_GRAPH_LAYOUT_H

#include "graph/graph.h"

// Terms nest no deeper than this, so that a reader that recurses can take a graph of any size. A
// longer chain goes on in a new term.
enum { DEEPEST_TERM = 200 };

typedef struct {
  IndexVec roots;         // the atoms written at the top level, in order
  const uint32_t *nested; // by vertex: the atom written in place of that link, or NONE
} TermLayout;

// `first_links` lists the positions of the free links, those to start from first.
TermLayout graph_term_layout(Arena *arena, const Graph *graph, const uint32_t *first_links);

#endif
