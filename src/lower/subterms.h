// Finding the trees that hang from a graph, which the heap keeps as terms and labels.
//
// An atom is a *subterm* when its last link has just one other end, and each of its other links
// holds a subterm. Only a constructor can have such other links.
#ifndef LGT_LOWER_SUBTERMS_H
#define LGT_LOWER_SUBTERMS_H

#include "graph/graph.h"

typedef struct {
  IndexVec order;       // the subterms, each after those that it holds
  uint32_t *subterm_on; // by vertex: the subterm whose last link it is, or NONE
} Subterms;

// No atom with more than `max_arity` links becomes a subterm.
Subterms subterms_find(Arena *arena, const Graph *graph, uint32_t max_arity);

static inline bool atom_is_subterm(const Subterms *subterms, const Graph *graph, uint32_t atom) {
  const uint32_t arity = graph->atoms[atom].arity;
  return arity > 0 && subterms->subterm_on[atom_ports(graph, atom)[arity - 1]] == atom;
}

// Whether the whole graph is one subterm on its only free link.
static inline bool graph_is_subterm(const Subterms *subterms, const Graph *graph) {
  return graph->link_count == 1 && subterms->subterm_on[graph->links[0]] != NONE &&
         subterms->order.count == graph->atom_count;
}

// If the graph is one atom whose ports are its named free links, each once: their names, in the
// order of the ports. Otherwise NULL.
const LinkList *lone_atom_links(Arena *arena, const Graph *graph);

#endif
