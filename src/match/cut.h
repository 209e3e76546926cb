// Cutting the graph of a context out of the graph that a pattern matched.
#ifndef LGT_MATCH_CUT_H
#define LGT_MATCH_CUT_H

#include "graph/graph.h"

// Where one link of the context falls.
typedef struct {
  Vertex vertex;  // or NONE, for a link that touches nothing
  uint32_t fused; // the first link of the context that is fused with this one; perhaps itself
} CutLink;

// Links that fall on one vertex need not be fused. An end on such a vertex goes to the first of
// them, unless `end_links` names another.
typedef struct {
  const Graph *graph;
  uint32_t *end_links; // by index into `graph->ports`: a link, or NONE. A cut resets those it reads
  uint32_t *renumbered;
} Cutter;

Cutter cutter_new(Arena *arena, const Graph *graph);

// The graph of these atoms and links. It costs what the part holds, not what the graph does.
const Graph *cutter_cut(Arena *arena, const Cutter *cutter, const uint32_t *atoms,
                        uint32_t atom_count, const CutLink *links, uint32_t link_count);

#endif
