// Confirms a closed set of descriptions.
//
// Whatever descriptions the atoms of a production have, the certificate must name a description of
// the whole and deduce each of its forests. Then, by induction on its derivation, every value of a
// type has one of the type's descriptions, and every instance of the claim has one that accepts.
#include "prove/certificate.h"

#include "base/union_find.h"
#include "graph/builder.h"
#include "prove/check_deduction.h"

typedef struct {
  Arena *arena;
  const Grammar *grammar;
  const ClauseVec *clauses;
  const Confirmed *confirmed;
  Table values; // from a TypeId to its DescriptionVec, for the types of this closure
} Checker;

// One step of a chain. Its vertices are numbered from 0, the left piece's links first.
typedef struct {
  const DescriptionVec *lefts, *rights, *results; // the first two are NULL for a side without any
  uint32_t width, left_count;
  IndexVec start, ports, output;
  const Atom *terminal;
  TypeId goal;
  bool is_copy, is_copied; // the atom is the same value as the one before, or the one after
} Joint;

// Fuses the vertices `at` as the description fuses its links. Returns one for each of its vertices.
static uint32_t *fuse_links(Arena *arena, const Description *description, const uint32_t *at,
                            uint32_t *fused) {
  uint32_t *firsts = index_array(arena, description->vertex_count, NONE);
  for (uint32_t i = 0; i < description->link_count; i++) {
    uint32_t *first = &firsts[description->links[i]];
    const uint32_t vertex = at ? at[i] : i;
    *first = *first == NONE ? vertex : *first;
    sets_join(fused, *first, vertex);
  }
  return firsts;
}

static Meeting meet(Arena *arena, const Joint *joint, const Description *left,
                    const Description *right) {
  Meeting meeting = {.terminal = joint->terminal, .goal = joint->goal};
  uint32_t *fused = sets_new(arena, joint->width);
  meeting.left_count = left ? left->vertex_count : joint->start.count;
  meeting.right_count = right ? right->vertex_count : joint->ports.count;
  uint32_t *lefts = left ? fuse_links(arena, left, NULL, fused)
                         : COPY_ARRAY(arena, uint32_t, joint->start.items, joint->start.count);
  uint32_t *rights = right ? fuse_links(arena, right, joint->ports.items, fused)
                           : COPY_ARRAY(arena, uint32_t, joint->ports.items, joint->ports.count);
  uint32_t *numbers = index_array(arena, joint->width, NONE);
  for (uint32_t v = 0; v < joint->width; v++) {
    numbers[v] = number_of(numbers, sets_find(fused, v), &meeting.vertex_count);
  }
  for (uint32_t v = 0; v < meeting.left_count; v++) {
    lefts[v] = numbers[lefts[v]];
  }
  for (uint32_t v = 0; v < meeting.right_count; v++) {
    rights[v] = numbers[rights[v]];
  }
  uint32_t *result = index_array(arena, meeting.vertex_count, NONE);
  uint32_t *links = NEW_ARRAY(arena, uint32_t, joint->output.count);
  for (uint32_t i = 0; i < joint->output.count; i++) {
    links[i] = number_of(result, numbers[joint->output.items[i]], &meeting.result_count);
  }
  meeting.left = lefts;
  meeting.right = rights;
  meeting.result = result;
  meeting.result_links = links;
  return meeting;
}

static bool has_forest(const Description *description, const Forest *forest) {
  for (uint32_t f = 0; description && f < description->forest_count; f++) {
    if (description->forests[f] == forest) {
      return true;
    }
  }
  return !description && !forest;
}

static bool check_transition(Arena *arena, const Checker *checker, const Joint *joint,
                             const Transition *transition) {
  const Description *left = joint->lefts ? &joint->lefts->items[transition->left] : NULL;
  const Description *right = joint->rights ? &joint->rights->items[transition->right] : NULL;
  const Description *result = &joint->results->items[transition->result];
  if ((left && left->link_count != joint->left_count) ||
      (right && right->link_count != joint->ports.count) ||
      result->link_count != joint->output.count) {
    return false;
  }
  const Meeting meeting = meet(arena, joint, left, right);
  bool holds = result->vertex_count == meeting.result_count &&
               (result->last == NONE || (joint->is_copied && result->last == transition->right));
  for (uint32_t i = 0; holds && i < result->link_count; i++) {
    holds = result->links[i] == meeting.result_links[i];
  }
  for (uint32_t f = 0; holds && f < result->forest_count; f++) {
    const Deduction *deduction = transition->deductions[f];
    holds = has_forest(left, deduction->left) && has_forest(right, deduction->right) &&
            check_deduction(arena, checker->grammar, checker->clauses, &meeting, deduction,
                            result->forests[f]);
  }
  return holds;
}

static bool check_step(const Checker *checker, const Joint *joint, const Step *step) {
  const uint32_t left_count = joint->lefts ? joint->lefts->count : 1;
  const uint32_t right_count = joint->rights ? joint->rights->count : 1;
  bool *covered = arena_array(checker->arena, left_count, right_count ? right_count : 1);
  bool holds = true;
  for (uint32_t t = 0; holds && t < step->transitions.count; t++) {
    const Transition *transition = &step->transitions.items[t];
    if (transition->left >= left_count || transition->right >= right_count ||
        transition->result >= joint->results->count) {
      return false;
    }
    memory_poll(arena_memory(checker->arena));
    covered[(size_t)transition->left * right_count + transition->right] = true;
    Arena *arena = arena_new(checker->arena);
    holds = check_transition(arena, checker, joint, transition);
    arena_free(arena);
  }
  for (uint32_t l = 0; holds && l < left_count; l++) {
    const uint32_t only = joint->is_copy ? joint->lefts->items[l].last : NONE;
    for (uint32_t r = 0; holds && r < right_count; r++) {
      holds = covered[(size_t)l * right_count + r] || (only != NONE && only != r);
    }
  }
  return holds;
}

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
static bool join_atom(const Checker *checker, Joint *joint, IndexVec *met, const Graph *graph,
                      uint32_t index) {
  const Atom *atom = &graph->atoms[index];
  joint->ports = positions_in(checker->arena, met, atom_ports(graph, index), atom->arity);
  if (!is_nonterminal(checker->grammar, atom->label)) {
    joint->terminal = atom;
    return true;
  }
  const TableEntry *entry = table_find(&checker->values, &atom->label.type, sizeof(TypeId));
  entry =
      entry ? entry : table_find(&checker->confirmed->values, &atom->label.type, sizeof(TypeId));
  joint->rights = entry ? entry->constant : NULL;
  return entry != NULL;
}

// A production is given as a claim without a goal, along with its type's `values`.
static bool check_chain(const Checker *checker, const Claim *claim, const Chain *chain,
                        const DescriptionVec *values) {
  Arena *arena = checker->arena;
  const Graph *graph = claim->graph;
  const uint32_t *order = chain->order;
  const uint32_t *last = last_steps(arena, graph, order, values != NULL);
  IndexVec met = {0};
  for (uint32_t s = 0; last && s <= graph->atom_count; s++) {
    Joint joint = {.lefts = s ? &chain->steps[s - 1].results : NULL,
                   .results = &chain->steps[s].results,
                   .left_count = met.count};
    if (s == 0 && !values) {
      joint.goal = claim->goal;
      joint.start = positions_in(arena, &met, graph->links, graph->link_count);
    }
    if (s < graph->atom_count) {
      if (!join_atom(checker, &joint, &met, graph, order[s])) {
        return false;
      }
      joint.is_copy = s > 0 && claim_copies(claim, order[s - 1], order[s]);
      joint.is_copied = s + 1 < graph->atom_count && claim_copies(claim, order[s], order[s + 1]);
    } else if (values) {
      joint.output = positions_in(arena, &met, graph->links, graph->link_count);
      joint.results = values;
    }
    joint.width = met.count;
    met.count = 0;
    for (uint32_t v = 0; s < graph->atom_count && v < joint.width; v++) {
      if (last[met.items[v]] > s) {
        vec_push(arena, &joint.output, v);
        met.items[met.count++] = met.items[v];
      }
    }
    if (!check_step(checker, &joint, &chain->steps[s])) {
      return false;
    }
  }
  return last != NULL;
}

static bool check_summary(const Checker *checker, const TypeSummary *summary) {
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

static bool check_cover(const Checker *checker, const Claim *claim, const Cover *cover) {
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
      !is_nonterminal(checker->grammar, graph->atoms[cover->atom].label)) {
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
  Checker checker = {arena_new(scratch), grammar, closure->clauses, confirmed};
  record_values(checker.arena, &checker.values, closure);
  bool holds = claim->graph->link_count == grammar_type(grammar, claim->goal)->links.count &&
               (confirmed->clauses ? confirmed->clauses == closure->clauses
                                   : check_clauses(checker.arena, grammar, closure->clauses));
  for (uint32_t t = 0; holds && t < closure->types.count; t++) {
    holds = check_summary(&checker, closure->types.items[t]);
  }
  holds = holds && check_cover(&checker, claim, &closure->claim);
  arena_free(checker.arena);
  if (holds) {
    confirmed->clauses = closure->clauses;
    record_values(confirmed->arena, &confirmed->values, closure);
  }
  return holds;
}
