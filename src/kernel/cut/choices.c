#include "kernel/cut/choices.h"

#include "graph/congruence.h"
#include "kernel/cut/shape.h"

GraphVec subject_graphs(Algebra *algebra, Arena *arena, LinkedType subject) {
  GraphVec graphs = {0};
  if (subject.type != NO_TYPE && type_least_size(algebra->grammar, subject.type) != NONE) {
    vec_push(arena, &graphs,
             graph_of_atom(arena, type_label(subject.type), subject.links.count, NULL));
  }
  return graphs;
}

IndexVec graphs_to_try(Algebra *algebra, const CutPlan *plan, GraphVec graphs) {
  IndexVec positions = {0};
  fuel_spend(algebra->fuel, graphs.count / 8);
  for (uint32_t i = 0; i < graphs.count; i++) {
    if (may_place(algebra, plan, graphs.items[i])) {
      vec_push(algebra->scratch, &positions, i);
    }
  }
  return positions;
}

bool stands_in_places(Algebra *algebra, const CutPlan *plan, const Graph *rest, Alternative types) {
  const Graph **parts = NEW_ARRAY(algebra->scratch, const Graph *, plan->contexts->atom_count);
  for (uint32_t c = 0; c < plan->contexts->atom_count; c++) {
    parts[c] = type_graph(algebra, types[c]);
  }
  const Graph *filled = graph_fill(algebra->scratch, plan->contexts, parts);
  fuel_spend(algebra->fuel, 16 + 2 * (uint64_t)rest->port_count);
  return graph_congruent(algebra->scratch, rest,
                         with_links_on(algebra, filled, filled->links, rest->link_count));
}

GraphVec decision_cases(Algebra *algebra, const Graph *graph, const Decision *decision) {
  const TypeId type = graph->atoms[decision->atom].label.type;
  GraphVec parts = {0};
  if (decision->kind == BY_PRODUCTIONS) {
    parts = productions_of(algebra, type);
  } else if (decision->kind == BY_SITES) {
    add_site_cases(algebra, link_index(algebra, type, decision->link), decision->wanted, &parts);
  } else {
    const uint32_t arity = graph->atoms[decision->atom].arity;
    add_variants(algebra, graph_of_atom(algebra->scratch, type_label(type), arity, NULL), 0,
                 &parts);
  }
  GraphVec cases = {0};
  for (uint32_t i = 0; i < parts.count && fuel_left(algebra->fuel); i++) {
    if (has_values(algebra, parts.items[i])) {
      const Graph *part = with_cores(algebra, parts.items[i]);
      vec_push(algebra->scratch, &cases, with_part(algebra, graph, decision->atom, part));
    }
  }
  return cases;
}

typedef struct {
  Algebra *algebra;
  Arena *arena;
  GraphVec *graphs;
  TakesAll takes_all;
  void *data;
} Replaying;

static bool add_left(const Replaying *replaying, const Graph *graph, const Decision *decision) {
  Algebra *algebra = replaying->algebra;
  memory_check_stack(arena_memory(algebra->arena));
  if (!decision) {
    vec_push(replaying->arena, replaying->graphs, graph_copy(replaying->arena, graph));
    return true;
  }
  if (decision->kind == ALL_TAKEN) {
    return !replaying->takes_all || replaying->takes_all(replaying->data, graph, decision);
  }
  if (decision->atom >= graph->atom_count || !atom_nonterminal(algebra, graph, decision->atom) ||
      (decision->link != NONE && decision->link >= graph->atoms[decision->atom].arity)) {
    return false;
  }
  const GraphVec cases = decision_cases(algebra, graph, decision);
  bool fits = cases.count == decision->cases.count;
  for (uint32_t i = 0; fits && i < cases.count; i++) {
    fits = add_left(replaying, cases.items[i], decision->cases.items[i]);
  }
  return fits;
}

bool apply_decisions(Algebra *algebra, Arena *arena, const ArmCertificate *certificate,
                     GraphVec *graphs, TakesAll takes_all, void *data) {
  const Replaying replaying = {algebra, arena, graphs, takes_all, data};
  for (uint32_t i = 0; i < certificate->decisions.count; i++) {
    const GraphDecision own = certificate->decisions.items[i];
    if (own.graph >= graphs->count ||
        !add_left(&replaying, graphs->items[own.graph], own.decision)) {
      return false;
    }
    graphs->items[own.graph] = vec_last(graphs);
    graphs->count--;
  }
  return true;
}

TypeId matched_type(Algebra *algebra, const CaseFacts *facts, uint32_t first, uint32_t end) {
  GraphVec graphs = {0};
  for (const ArmFacts *arm = facts->arms.items + first; arm < facts->arms.items + end; arm++) {
    for (uint32_t a = 0; arm_hides(facts, arm) && a < arm->alternatives.count; a++) {
      const PatternReading *reading = read_pattern(algebra, arm->pattern);
      const AlternativeVec one = {&arm->alternatives.items[a], 1};
      if (conditions_hold(algebra, reading, one)) {
        vec_push(algebra->scratch, &graphs, with_types(algebra, reading->plain, one.items[0]));
      }
    }
  }
  return graphs_type(algebra, graphs);
}

Cut rule_cut(Algebra *algebra, TypeId type, const Graph *left) {
  const Graph *pattern = with_surroundings(algebra->scratch, left, left, context_label(0),
                                           grammar_type(algebra->grammar, type)->links);
  Cut cut = EMPTY_CUT;
  add_cut(algebra, cut_plan(algebra, pattern), type_graph(algebra, type), &cut);
  return cut;
}
