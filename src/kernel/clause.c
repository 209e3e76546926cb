// Clauses derive only what the grammar does. A cut's clause has a link for each vertex that its
// atoms share with the rest, and the atom in its place has no other clause, so using that clause
// undoes the cut.
#include "kernel/clause.h"

#include "graph/builder.h"

// The graph that is left after some cuts.
typedef struct {
  GraphBuilder atoms; // all that there have been
  bool *is_cut;       // by atom
  uint32_t *ends;     // by vertex: those of the other atoms, and the free links
  uint32_t *places;   // by vertex: its number in the clause being built, or NONE
  IndexVec placed;    // the inverse
} Cutter;

static uint32_t symbol_of(Clauses *clauses, const Atom *atom) {
  const Functor functor = atom_functor(atom);
  bool added = false;
  const TableEntry *entry =
      table_insert(clauses->arena, &clauses->numbers, &functor, sizeof functor, &added);
  if (added) {
    if (atom->label.kind == LABEL_TYPE && clauses->symbols.count != START_SYMBOL &&
        type_is_leaf(clauses->grammar, atom->label.type)) {
      vec_push(clauses->arena, &clauses->leaves, clauses->symbols.count);
    }
    vec_push(clauses->arena, &clauses->symbols, *atom);
  }
  return table_index(&clauses->numbers, entry);
}

Clauses *clauses_new(Arena *arena, const Grammar *grammar, TypeId goal) {
  Clauses *clauses = COPY_ARRAY(arena, Clauses, (&(Clauses){arena, grammar}), 1);
  symbol_of(clauses, &(Atom){type_label(NO_TYPE), 0});
  symbol_of(clauses, &(Atom){type_label(goal), grammar_type(grammar, goal)->links.count});
  return clauses;
}

static void add_clause(Clauses *clauses, Clause clause, Label head, const Graph *graph) {
  uint32_t *symbols = NEW_ARRAY(clauses->arena, uint32_t, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    symbols[a] = symbol_of(clauses, &graph->atoms[a]);
  }
  clause.graph = graph;
  clause.head = symbol_of(clauses, &(Atom){head, graph->link_count});
  clause.symbols = symbols;
  vec_push(clauses->arena, &clauses->list, clause);
}

static Vertex place(Cutter *cutter, GraphBuilder *clause, Vertex vertex) {
  if (cutter->places[vertex] == NONE) {
    cutter->places[vertex] = builder_add_vertices(clause, 1);
    vec_push(clause->arena, &cutter->placed, vertex);
  }
  return cutter->places[vertex];
}

static bool cut_atoms(Cutter *cutter, GraphBuilder *clause, IndexVec cut) {
  for (uint32_t i = 0; i < cut.count; i++) {
    if (cut.items[i] >= cutter->atoms.atoms.count || cutter->is_cut[cut.items[i]]) {
      return false;
    }
    cutter->is_cut[cut.items[i]] = true;
    const Atom *atom = &cutter->atoms.atoms.items[cut.items[i]];
    Vertex *ports = NEW_ARRAY(clause->arena, Vertex, atom->arity);
    for (uint32_t p = 0; p < atom->arity; p++) {
      const Vertex vertex = cutter->atoms.ports.items[atom->first_port + p];
      ports[p] = place(cutter, clause, vertex);
      cutter->ends[vertex]--;
    }
    builder_add_atom(clause, atom->label, ports, atom->arity);
  }
  return true;
}

// Gives the clause its links, with the root of its first atom last, and adds the atom for it.
static void replace_atoms(Cutter *cutter, GraphBuilder *clause, Label head) {
  const uint32_t arity = clause->atoms.count > 0 ? clause->atoms.items[0].arity : 0;
  const Vertex root = arity > 0 ? clause->ports.items[arity - 1] : NONE;
  IndexVec shared = {0};
  for (uint32_t pass = 0; pass < 2; pass++) {
    for (Vertex v = 0; v < cutter->placed.count; v++) {
      const Vertex vertex = cutter->placed.items[v];
      if ((v == root) == pass && cutter->ends[vertex] > 0) {
        builder_add_link(clause, NULL, v);
        vec_push(clause->arena, &shared, vertex);
        cutter->ends[vertex]++;
      }
    }
  }
  builder_add_atom(&cutter->atoms, head, shared.items, shared.count);
  while (cutter->placed.count > 0) {
    cutter->places[vec_pop(&cutter->placed)] = NONE;
  }
}

// Adds a clause for each cut but the last, and returns the graph of that, or NULL.
static const Graph *make_cuts(Arena *scratch, Clauses *clauses, Clause origin, Cuts cuts) {
  const Graph *graph = origin.production;
  Cutter cutter = {builder_over(scratch, graph),
                   NEW_ARRAY(scratch, bool, (size_t)graph->atom_count + cuts.count),
                   NEW_ARRAY(scratch, uint32_t, graph->vertex_count),
                   index_array(scratch, graph->vertex_count, NONE)};
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    builder_copy_atom(&cutter.atoms, graph, a);
  }
  for (uint32_t e = 0; e < graph->port_count + graph->link_count; e++) {
    cutter.ends[e < graph->port_count ? graph->ports[e] : graph->links[e - graph->port_count]]++;
  }
  uint32_t taken = 0;
  for (uint32_t c = 0;; c++) {
    GraphBuilder clause = {.arena = scratch};
    if (!cut_atoms(&cutter, &clause, cuts.items[c])) {
      return NULL;
    }
    taken += cuts.items[c].count;
    if (c + 1 == cuts.count) {
      for (uint32_t i = 0; i < graph->link_count; i++) {
        builder_add_link(&clause, NULL, place(&cutter, &clause, graph->links[i]));
      }
      return taken == cutter.atoms.atoms.count ? graph_copy(clauses->arena, builder_finish(&clause))
                                               : NULL;
    }
    const Label head = context_label(clauses->list.count);
    replace_atoms(&cutter, &clause, head);
    add_clause(clauses, origin, head, graph_copy(clauses->arena, builder_finish(&clause)));
  }
}

bool clauses_add(Clauses *clauses, uint32_t symbol, uint32_t production, Cuts cuts) {
  if (symbol == START_SYMBOL || symbol >= clauses->symbols.count) {
    return false;
  }
  const Label head = clauses->symbols.items[symbol].label;
  const Type *type = head.kind == LABEL_TYPE ? grammar_type(clauses->grammar, head.type) : NULL;
  if (!type || production >= type->productions.count) {
    return false;
  }
  const Clause origin = {.type = head.type, .production = type->productions.items[production]};
  Arena *scratch = cuts.count > 0 ? arena_new(clauses->arena) : NULL;
  const Graph *graph = scratch ? make_cuts(scratch, clauses, origin, cuts) : origin.production;
  arena_free(scratch);
  if (graph) {
    add_clause(clauses, origin, head, graph);
  }
  return graph != NULL;
}
