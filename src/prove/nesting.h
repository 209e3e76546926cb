// Where to cut a production with nested constructors so that each clause has one, as the paper's
// constraints ask. Each atom of a piece can then be parsed by looking at its neighbours alone.
#ifndef LGT_PROVE_NESTING_H
#define LGT_PROVE_NESTING_H

#include "kernel/clause.h"

// NONE for an atom without links.
static inline Vertex root_of(const Graph *graph, uint32_t atom) {
  const uint32_t arity = graph->atoms[atom].arity;
  return arity ? atom_ports(graph, atom)[arity - 1] : NONE;
}

static inline bool is_on_root(const Graph *graph, uint32_t atom) {
  return graph->link_count > 0 && root_of(graph, atom) == graph->links[graph->link_count - 1];
}

// The context that a cut leaves behind is none.
static inline bool is_terminal(const Grammar *grammar, Label label) {
  return label.kind != LABEL_CONTEXT && !label_is_nonterminal(grammar, label);
}

// The terminal on the root, or else the one with most links; NONE if there is no terminal.
uint32_t choose_anchor(const Grammar *grammar, const Graph *graph);

Cuts choose_cuts(Arena *arena, const Grammar *grammar, const Graph *production);

#endif
