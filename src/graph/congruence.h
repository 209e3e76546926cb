// Structural congruence (rules E1 to E10), decided by canonical forms. Two boxes are alike
// when what they hold is congruent, and two floats when they print alike.
#ifndef LGT_GRAPH_CONGRUENCE_H
#define LGT_GRAPH_CONGRUENCE_H

#include "graph/graph.h"

typedef struct {
  // Equal for two graphs exactly when they are congruent, with free links taken by position. It
  // serves as the key of a Table.
  const uint32_t *words;
  size_t size; // in bytes
  // The atoms in canonical order. For two graphs with equal words, these orders pair the atoms up.
  const uint32_t *atom_order;
} Canonical;

// Close to linear time where the free links tell the atoms apart, as in every rooted graph.
Canonical graph_canonical(Arena *arena, const Graph *graph);

// Free links correspond by name if both graphs name them, and otherwise by position.
bool graph_congruent(Arena *scratch, const Graph *a, const Graph *b);

#endif
