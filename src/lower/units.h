// Finding the trees that hang from a graph, which the heap keeps as terms and labels.
//
// An atom is a *unit* when its last link has just one other end, and each of its other links holds
// a unit. Only a constructor can have such other links.
#ifndef LGT_LOWER_UNITS_H
#define LGT_LOWER_UNITS_H

#include "graph/graph.h"

typedef struct {
  IndexVec order;    // the units, each after those that it holds
  uint32_t *unit_on; // by vertex: the unit whose last link it is, or NONE
} Units;

// No atom with more than `max_arity` links becomes a unit.
Units units_find(Arena *arena, const Graph *graph, uint32_t max_arity);

static inline bool atom_is_unit(const Units *units, const Graph *graph, uint32_t atom) {
  const uint32_t arity = graph->atoms[atom].arity;
  return arity > 0 && units->unit_on[atom_ports(graph, atom)[arity - 1]] == atom;
}

// Whether the whole graph is one unit on its only free link.
static inline bool graph_is_unit(const Units *units, const Graph *graph) {
  return graph->link_count == 1 && units->unit_on[graph->links[0]] != NONE &&
         units->order.count == graph->atom_count;
}

// If the graph is one atom whose ports are its named free links, each once: their names, in the
// order of the ports. Otherwise NULL.
const LinkList *lone_atom_links(Arena *arena, const Graph *graph);

#endif
