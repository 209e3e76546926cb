// The table of what is known. Only this file writes to it, and only after a checker has accepted.
#include "kernel/accept.h"

#include "grammar/enumerate.h"
#include "grammar/member.h"
#include "graph/builder.h"

#include <string.h>

typedef enum { KNOWN_NOTHING, KNOWN_TRUE, KNOWN_FALSE } Knowledge;

struct Kernel {
  Arena *arena;
  Grammar *grammar;
  Table claims; // from `claim_key` to a Knowledge
};

Kernel *kernel_new(Arena *arena, Grammar *grammar) {
  return COPY_ARRAY(arena, Kernel, (&(Kernel){arena, grammar}), 1);
}

Grammar *kernel_grammar(const Kernel *kernel) {
  return kernel->grammar;
}

Arena *kernel_arena(const Kernel *kernel) {
  return kernel->arena;
}

uint32_t *claim_originals(Arena *arena, const Grammar *grammar, const Claim *claim) {
  const Graph *graph = claim->graph;
  uint32_t *originals = NULL;
  Table firsts = {0};
  for (uint32_t a = 0; claim->copies && a < graph->atom_count; a++) {
    if (claim->copies[a] != NONE && label_is_nonterminal(grammar, graph->atoms[a].label)) {
      const uint32_t key[] = {claim->copies[a], graph->atoms[a].label.type};
      bool added = false;
      TableEntry *first = table_insert(arena, &firsts, key, sizeof key, &added);
      if (added) {
        first->number = a;
      } else {
        originals = originals ? originals : index_array(arena, graph->atom_count, NONE);
        originals[a] = originals[first->number] = (uint32_t)first->number;
      }
    }
  }
  return originals;
}

// Atoms that stand for one value get one more port, on a vertex that they alone share.
static const Graph *with_copies_joined(Arena *arena, const Graph *graph,
                                       const uint32_t *originals) {
  GraphBuilder builder = {.arena = arena};
  builder_add_vertices(&builder, graph->vertex_count + graph->atom_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    builder_add_link(&builder, NULL, graph->links[i]);
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const uint32_t arity = graph->atoms[a].arity;
    Vertex *ports = index_array(arena, arity + 1, graph->vertex_count + originals[a]);
    for (uint32_t p = 0; p < arity; p++) {
      ports[p] = atom_ports(graph, a)[p];
    }
    builder_add_atom(&builder, graph->atoms[a].label, ports, arity + (originals[a] != NONE));
  }
  return builder_finish(&builder);
}

Canonical claim_key(Arena *arena, const Grammar *grammar, const Claim *claim) {
  const uint32_t *originals = claim_originals(arena, grammar, claim);
  const Canonical canonical = graph_canonical(
      arena, originals ? with_copies_joined(arena, claim->graph, originals) : claim->graph);
  uint32_t *words = NEW_ARRAY(arena, uint32_t, 1 + canonical.size / sizeof *words);
  words[0] = claim->goal;
  memcpy(words + 1, canonical.words, canonical.size);
  return (Canonical){words, canonical.size + sizeof *words, canonical.atom_order};
}

static Knowledge look_up(Kernel *kernel, const Claim *claim) {
  Arena *scratch = arena_new(kernel->arena);
  const Canonical key = claim_key(scratch, kernel->grammar, claim);
  const TableEntry *entry = table_find(&kernel->claims, key.words, key.size);
  arena_free(scratch);
  return entry ? (Knowledge)entry->number : KNOWN_NOTHING;
}

static bool record(Kernel *kernel, const Claim *claim, Knowledge knowledge) {
  Arena *scratch = arena_new(kernel->arena);
  const Canonical key = claim_key(scratch, kernel->grammar, claim);
  table_insert(kernel->arena, &kernel->claims, key.words, key.size, NULL)->number = knowledge;
  arena_free(scratch);
  return true;
}

bool graph_is_variable(const Grammar *grammar, const Graph *graph, TypeId goal) {
  bool holds = graph->atom_count == 1 && graph->port_count == graph->link_count &&
               graph->vertex_count == graph->link_count &&
               graph->link_count == grammar_type(grammar, goal)->links.count;
  for (uint32_t i = 0; holds && i < graph->link_count; i++) {
    holds = graph->ports[i] == graph->links[i];
  }
  return holds && label_fits(grammar, graph->atoms->label, type_label(goal));
}

bool claim_is_vacuous(Grammar *grammar, const Claim *claim) {
  for (uint32_t a = 0; a < claim->graph->atom_count; a++) {
    const Label label = claim->graph->atoms[a].label;
    if (label_is_nonterminal(grammar, label) && type_least_size(grammar, label.type) == NONE) {
      return true;
    }
  }
  return false;
}

bool kernel_holds(Kernel *kernel, const Claim *claim) {
  return graph_is_variable(kernel->grammar, claim->graph, claim->goal) ||
         look_up(kernel, &(Claim){claim->graph, claim->goal}) == KNOWN_TRUE ||
         (claim->copies && look_up(kernel, claim) == KNOWN_TRUE) ||
         claim_is_vacuous(kernel->grammar, claim);
}

bool kernel_refutes(Kernel *kernel, const Claim *claim) {
  return look_up(kernel, claim) == KNOWN_FALSE;
}

bool kernel_accept_proof(Kernel *kernel, const Claim *claim, const Proof *proof) {
  return check_induction(kernel->arena, kernel, claim, proof) &&
         record(kernel, &(Claim){claim->graph, claim->goal}, KNOWN_TRUE);
}

bool kernel_accept_closure(Kernel *kernel, Confirmed *confirmed, const Claim *claim,
                           const Closure *closure) {
  return check_closure(kernel->arena, kernel->grammar, confirmed, claim, closure) &&
         record(kernel, claim, KNOWN_TRUE);
}

bool kernel_accept_counterexample(Kernel *kernel, const Claim *claim, const Graph *const *values) {
  Arena *scratch = arena_new(kernel->arena);
  Grammar *grammar = kernel->grammar;
  const uint32_t *originals = claim_originals(scratch, grammar, claim);
  const Graph **parts = NEW_ARRAY(scratch, const Graph *, claim->graph->atom_count);
  bool holds = true;
  for (uint32_t a = 0; holds && a < claim->graph->atom_count; a++) {
    const Label label = claim->graph->atoms[a].label;
    if (label_is_nonterminal(grammar, label)) {
      parts[a] = values[originals && originals[a] != NONE ? originals[a] : a];
      holds = parts[a] && count_terminals(grammar, parts[a]) == parts[a]->atom_count &&
              graph_has_type(scratch, grammar, parts[a], label.type);
    }
  }
  holds = holds &&
          !graph_has_type(scratch, grammar, graph_fill(scratch, claim->graph, parts), claim->goal);
  arena_free(scratch);
  return holds && record(kernel, claim, KNOWN_FALSE);
}
