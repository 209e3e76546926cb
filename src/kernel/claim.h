// What can be read off a claim without any certificate.
#ifndef LGT_KERNEL_CLAIM_H
#define LGT_KERNEL_CLAIM_H

#include "graph/congruence.h"
#include "kernel/kernel.h"

// Whether the graph is in normal form with the goal's links, and its type atoms name types and have
// their links. The checkers ask this of each graph that they are handed.
bool claim_is_valid(Arena *scratch, const Grammar *grammar, const Claim *claim);

// Rule Ty-Var: the graph is one atom on its links, and fits the goal.
bool claim_is_variable(const Grammar *grammar, const Claim *claim);

// Whether one of its types has no values.
bool claim_is_vacuous(Grammar *grammar, const Claim *claim);

// For each nonterminal that has a copy, the first of them, and otherwise NONE. NULL if none has:
// which value a leaf has never matters.
uint32_t *claim_originals(Arena *arena, const Grammar *grammar, const Claim *claim);

// Equal for two claims exactly when they differ only in names and in the order of their atoms.
Canonical claim_key(Arena *arena, const Grammar *grammar, const Claim *claim);

// The atoms that stand for one atom of a value: all but the nonterminals.
uint32_t count_terminals(const Grammar *grammar, const Graph *graph);

// Whether an atom labelled `have` may stand where a production has `want`.
bool label_fits(const Grammar *grammar, Label have, Label want);

// The fuel for one pass over a graph that builds something, such as its canonical form.
static inline uint64_t graph_steps(const Graph *graph) {
  return 4 + (uint64_t)graph->atom_count + ((uint64_t)graph->port_count + graph->link_count) / 4;
}

#endif
