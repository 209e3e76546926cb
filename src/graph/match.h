// The complete matcher: a pattern matches a graph when some substitution makes them congruent.
#ifndef LGT_GRAPH_MATCH_H
#define LGT_GRAPH_MATCH_H

#include "graph/pattern.h"

typedef struct {
  const Graph *
      *parts;      // for each variable, its graph; the links are unnamed, in the context's order
  IndexVec placed; // the atoms of the graph that the pattern's own atoms took
} Match;

// The first match of a pattern without annotations, or NULL. Free links correspond by position, so
// align the graph with the pattern first (`graph_aligned`).
const Match *match_first(Arena *arena, const Pattern *pattern, const Graph *graph);

#endif
