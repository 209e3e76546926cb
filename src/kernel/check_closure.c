// Confirms a closed set of descriptions.
//
// Whatever descriptions the atoms of a production have, the certificate must name a description of
// the whole and deduce each of its forests. Then, by induction on its derivation, every value of a
// type has one of the type's descriptions, and every instance of the claim has one that accepts.
#include "kernel/certificate.h"

#include "graph/builder.h"
#include "kernel/check_step.h"

// For each vertex, the last step that needs it; NULL unless `order` lists each atom once.
static uint32_t *last_steps(Arena *arena, const Graph *graph, const uint32_t *order,
                            bool keeps_links) {
  uint32_t *last = NEW_ARRAY(arena, uint32_t, graph->vertex_count);
  bool *listed = NEW_ARRAY(arena, bool, graph->atom_count);
  for (uint32_t s = 0; s < graph->atom_count; s++) {
    if (order[s] >= graph->atom_count || listed[order[s]]) {
      return NULL;
    }
    listed[order[s]] = true;
    for (uint32_t p = 0; p < graph->atoms[order[s]].arity; p++) {
      last[atom_ports(graph, order[s])[p]] = s;
    }
  }
  for (uint32_t i = 0; keeps_links && i < graph->link_count; i++) {
    last[graph->links[i]] = NONE;
  }
  return last;
}

// The position of each of `vertices` in `met`, which gains those that it lacks.
static IndexVec positions_in(Arena *arena, IndexVec *met, const Vertex *vertices, uint32_t count) {
  IndexVec positions = {0};
  for (uint32_t i = 0; i < count; i++) {
    uint32_t at = 0;
    while (at < met->count && met->items[at] != vertices[i]) {
      at++;
    }
    if (at == met->count) {
      vec_push(arena, met, vertices[i]);
    }
    vec_push(arena, &positions, at);
  }
  return positions;
}

// Returns false for a nonterminal that the certificate says nothing about.
static bool join_atom(const ClosureChecker *checker, Seam *seam, IndexVec *met, const Graph *graph,
                      uint32_t index) {
  const Atom *atom = &graph->atoms[index];
  seam->ports = positions_in(checker->arena, met, atom_ports(graph, index), atom->arity);
  if (!label_is_nonterminal(checker->grammar, atom->label)) {
    seam->terminal = atom;
    return true;
  }
  const TableEntry *entry = table_find(&checker->values, &atom->label.type, sizeof(TypeId));
  entry =
      entry ? entry : table_find(&checker->confirmed->values, &atom->label.type, sizeof(TypeId));
  seam->rights = entry ? entry->constant : NULL;
  return entry != NULL;
}

// A production is given as a claim without a goal, along with its type's `values`.
static bool check_chain(const ClosureChecker *checker, const Claim *claim, const Chain *chain,
                        const DescriptionVec *values) {
  Arena *arena = checker->arena;
  const Graph *graph = claim->graph;
  const uint32_t *order = chain->order;
  const uint32_t *last = last_steps(arena, graph, order, values != NULL);
  IndexVec met = {0};
  for (uint32_t s = 0; last && s <= graph->atom_count; s++) {
    Seam seam = {.lefts = s ? &chain->steps[s - 1].results : NULL,
                 .results = &chain->steps[s].results,
                 .left_count = met.count};
    if (s == 0 && !values) {
      seam.goal = claim->goal;
      seam.start = positions_in(arena, &met, graph->links, graph->link_count);
    }
    if (s < graph->atom_count) {
      if (!join_atom(checker, &seam, &met, graph, order[s])) {
        return false;
      }
      seam.is_copy = s > 0 && claim_copies(claim, order[s - 1], order[s]);
      seam.is_copied = s + 1 < graph->atom_count && claim_copies(claim, order[s], order[s + 1]);
    } else if (values) {
      seam.output = positions_in(arena, &met, graph->links, graph->link_count);
      seam.results = values;
    }
    seam.width = met.count;
    met.count = 0;
    for (uint32_t v = 0; s < graph->atom_count && v < seam.width; v++) {
      if (last[met.items[v]] > s) {
        vec_push(arena, &seam.output, v);
        met.items[met.count++] = met.items[v];
      }
    }
    if (!check_closure_step(checker, &seam, &chain->steps[s])) {
      return false;
    }
  }
  return last != NULL;
}

static bool check_summary(const ClosureChecker *checker, const TypeSummary *summary) {
  const Type *type = grammar_type(checker->grammar, summary->type);
  bool holds = true;
  for (uint32_t p = 0; holds && p < type->productions.count; p++) {
    const Claim production = {.graph = type->productions.items[p]};
    holds = check_chain(checker, &production, &summary->chains[p], &summary->values);
  }
  return holds;
}

// The head that the claim starts from fits no hole, so it is still there: a forest of one item has
// nothing else.
static bool accepts(const Description *description) {
  return description->forest_count > 0 && description->forests[0]->items.atom_count == 1;
}

static bool check_cover(const ClosureChecker *checker, const Claim *claim, const Cover *cover) {
  const Graph *graph = claim->graph;
  if (cover->atom == NONE) {
    const DescriptionVec *ends = &cover->chain.steps[graph->atom_count].results;
    bool holds = check_chain(checker, claim, &cover->chain, NULL);
    for (uint32_t d = 0; holds && d < ends->count; d++) {
      holds = accepts(&ends->items[d]);
    }
    return holds;
  }
  if (cover->atom >= graph->atom_count ||
      !label_is_nonterminal(checker->grammar, graph->atoms[cover->atom].label)) {
    return false;
  }
  memory_check_stack(arena_memory(checker->arena));
  const Type *type = grammar_type(checker->grammar, graph->atoms[cover->atom].label.type);
  const Graph **parts = NEW_ARRAY(checker->arena, const Graph *, graph->atom_count);
  bool holds = true;
  for (uint32_t p = 0; holds && p < type->productions.count; p++) {
    parts[cover->atom] = type->productions.items[p];
    const Claim part = {graph_fill(checker->arena, graph, parts), claim->goal};
    holds = check_cover(checker, &part, &cover->cases[p]);
  }
  return holds;
}

static void record_values(Arena *arena, Table *values, const Closure *closure) {
  for (uint32_t t = 0; t < closure->types.count; t++) {
    const TypeSummary *summary = closure->types.items[t];
    table_insert(arena, values, &summary->type, sizeof(TypeId), NULL)->constant = &summary->values;
  }
}

bool check_closure(Arena *scratch, const Grammar *grammar, Confirmed *confirmed, const Claim *claim,
                   const Closure *closure) {
  ClosureChecker checker = {arena_new(scratch), grammar, closure->clauses, confirmed};
  record_values(checker.arena, &checker.values, closure);
  if (!confirmed->clauses && check_clauses(checker.arena, grammar, closure->clauses)) {
    confirmed->clauses = closure->clauses;
  }
  bool holds = confirmed->clauses == closure->clauses &&
               claim->graph->link_count == grammar_type(grammar, claim->goal)->links.count;
  for (uint32_t t = 0; holds && t < closure->types.count; t++) {
    holds = check_summary(&checker, closure->types.items[t]);
  }
  holds = holds && check_cover(&checker, claim, &closure->claim);
  arena_free(checker.arena);
  if (holds) {
    record_values(confirmed->arena, &confirmed->values, closure);
  }
  return holds;
}
