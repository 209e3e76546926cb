// Hashes that tell apart the atoms of a component by what lies around them, however far away.
//
// They depend on nothing but the graph's shape and the vertex numbers given so far. So they can
// guide a canonical order, and a collision costs only time.
#ifndef LGT_GRAPH_REFINEMENT_H
#define LGT_GRAPH_REFINEMENT_H

#include "graph/graph.h"

typedef struct {
  const Graph *graph;
  const Incidence *incidence;
  const uint32_t *numbers; // by vertex, or NONE
  uint64_t *hashes;        // by atom
  // Scratch space.
  uint64_t *vertex_hashes;
  uint32_t *atom_levels, *vertex_levels; // 0 between calls
} Refinement;

Refinement refinement_new(Arena *arena, const Graph *graph, const Incidence *incidence,
                          const uint32_t *numbers);

// Refines the hashes of `members`, which are connected through vertices without a number. Moves the
// smallest class of equal hashes to the front, and returns its size.
uint32_t refine_component(Arena *scratch, const Refinement *refinement, uint32_t *members,
                          uint32_t count);

#endif
