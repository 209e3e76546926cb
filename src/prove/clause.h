// Cutting a production with nested constructors into clauses that have one each, as the paper's
// constraints ask. Each atom of a piece can then be parsed by looking at its neighbours alone.
#ifndef LGT_PROVE_CLAUSE_H
#define LGT_PROVE_CLAUSE_H

#include "kernel/certificate.h"

static inline bool is_terminal(const Grammar *grammar, Label label) {
  return label.kind != LABEL_CONTEXT && !label_is_nonterminal(grammar, label);
}

// NONE for an atom without links.
static inline Vertex root_of(const Graph *graph, uint32_t atom) {
  const uint32_t arity = graph->atoms[atom].arity;
  return arity ? atom_ports(graph, atom)[arity - 1] : NONE;
}

static inline bool is_on_root(const Graph *graph, uint32_t atom) {
  return graph->link_count > 0 && root_of(graph, atom) == graph->links[graph->link_count - 1];
}

// The terminal on the root, or else the one with most links; NONE in a bare production.
uint32_t choose_anchor(const Grammar *grammar, const Graph *graph);

// Adds the clauses of one production, its own first.
void add_clauses(Arena *arena, const Grammar *grammar, TypeId type, uint32_t production,
                 ClauseVec *clauses);

#endif
