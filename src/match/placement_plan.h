// The order in which a pattern's atoms are placed on one graph: from the scarcest outwards.
#ifndef LGT_MATCH_PLACEMENT_PLAN_H
#define LGT_MATCH_PLACEMENT_PLAN_H

#include "graph/graph.h"

typedef struct {
  uint32_t atom;             // of the pattern
  const IndexVec *same_kind; // the atoms of the graph that have its functor, in order
  uint32_t after;            // an earlier step whose atom must come first in the graph, or NONE
  Vertex entry;              // the vertex of the pattern that led here, or NONE
} PlacementStep;

typedef struct {
  VEC(PlacementStep) steps;
  uint32_t *step_of;   // for each atom of the pattern; NONE for a context
  Incidence incidence; // of the pattern
} PlacementPlan;

// Returns false if counting atoms shows that the pattern cannot match. With `break_symmetry`, the
// steps admit fewer of the placements that differ only by a symmetry of the pattern, but never
// none.
bool placement_plan(Arena *arena, const Graph *pattern, const Graph *graph,
                    const Incidence *incidence, bool break_symmetry, PlacementPlan *plan);

#endif
