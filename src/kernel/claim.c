#include "kernel/claim.h"

#include "grammar/bounds.h"
#include "graph/builder.h"

#include <string.h>

bool claim_is_valid(Arena *scratch, const Grammar *grammar, const Claim *claim) {
  const Graph *graph = claim->graph;
  const uint64_t ends = (uint64_t)graph->port_count + graph->link_count;
  uint64_t ports = 0;
  bool valid =
      graph->vertex_count <= ends && type_has_links(grammar, claim->goal, graph->link_count);
  for (uint32_t a = 0; valid && a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    valid =
        atom->first_port == ports && atom->label.kind != LABEL_CONTEXT &&
        (atom->label.kind != LABEL_TYPE || type_has_links(grammar, atom->label.type, atom->arity));
    ports += atom->arity;
  }
  if (!valid || ports != graph->port_count) {
    return false;
  }
  bool *is_used = NEW_ARRAY(scratch, bool, graph->vertex_count);
  uint32_t used = 0;
  for (uint64_t e = 0; e < ends; e++) {
    const Vertex vertex = e < ports ? graph->ports[e] : graph->links[e - ports];
    if (vertex >= graph->vertex_count) {
      return false;
    }
    used += !is_used[vertex];
    is_used[vertex] = true;
  }
  return used == graph->vertex_count;
}

bool claim_is_variable(const Grammar *grammar, const Claim *claim) {
  const Graph *graph = claim->graph;
  return graph_is_atom(graph) && type_has_links(grammar, claim->goal, graph->link_count) &&
         label_fits(grammar, graph->atoms->label, type_label(claim->goal));
}

bool claim_is_vacuous(Grammar *grammar, const Claim *claim) {
  return production_least_size(grammar, claim->graph) == NONE;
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
  GraphBuilder builder = builder_over(arena, graph);
  builder_add_vertices(&builder, graph->atom_count);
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

uint32_t count_terminals(const Grammar *grammar, const Graph *graph) {
  uint32_t count = 0;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    count += !label_is_nonterminal(grammar, graph->atoms[a].label);
  }
  return count;
}

bool label_fits(const Grammar *grammar, Label have, Label want) {
  return label_equal(have, want) ||
         (want.kind == LABEL_TYPE && type_is_leaf(grammar, want.type) &&
          !label_is_nonterminal(grammar, have) && label_has_leaf_type(grammar, have, want.type));
}
