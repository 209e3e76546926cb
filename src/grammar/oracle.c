#include "grammar/oracle.h"

#include "grammar/member.h"
#include "grammar/parse/replay.h"

typedef struct {
  Derivation derivation; // first, so that its functions can reach the rest
  const ParseQuery *query;
  ParseRequest request;
  const Item *answer;
  DerivedLink *links;
} Parse;

static void build(const Derivation *derivation, Arena *arena, const Graph **values,
                  uint32_t *atoms) {
  const Parse *parse = (const Parse *)derivation;
  replay_answer(arena, &parse->request, parse->answer, values, atoms);
}

static bool has_atom(const Derivation *derivation, uint32_t atom) {
  const Parse *parse = (const Parse *)derivation;
  return atom_set_has(parse->answer->atoms, parse->request.subject->places[atom]);
}

static bool visit_answer(void *data, const Item *answer) {
  Parse *parse = data;
  if (parse->query->is_whole &&
      atom_set_size(answer->atoms) != parse->request.subject->place_count) {
    return false;
  }
  for (uint32_t i = 0; i < answer->tie_count; i++) {
    const Tie tie = answer->ties[i];
    parse->links[i] = (DerivedLink){tie.vertex, tie.ends, tie.group};
  }
  parse->answer = answer;
  return parse->query->visit(parse->query->data, &parse->derivation);
}

static bool parse_within(Arena *arena, Grammar *grammar, const ParseQuery *query, Fuel *fuel) {
  const Graph *graph = query->graph;
  // Terms and loops rest on the goal taking all, and keep no choice among the ways that it can.
  const bool is_direct = query->is_whole && !query->every_split;
  RuleSet *rules = rule_set_of(grammar, query->production, is_direct, fuel);
  const Colouring colouring = colour_graph(arena, rules, graph, *query->incidence);
  if (!fuel_spend(fuel, colouring_cost(graph)) ||
      (query->is_whole && first_blank_atom(&colouring) != NONE)) {
    return false;
  }
  const Subject subject = subject_new(arena, &colouring, query->every_split);
  Vertex *links = index_array(arena, query->production->link_count, NONE);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    links[i] = graph->links[i];
  }
  EventVec events = {0};
  Parse parse = {
      .query = query,
      .request = {rules, &subject, links, fuel, visit_answer, &parse, &events,
                  .every_split = query->every_split, query->missed_splits},
      .links = NEW_ARRAY(arena, DerivedLink, query->production->link_count),
  };
  parse.derivation = (Derivation){parse.links, has_atom, build};
  return parse_subject(arena, &parse.request);
}

static bool parse_production(const TypeOracle *oracle, Arena *scratch, const ParseQuery *query) {
  Arena *arena = arena_new(scratch);
  Fuel own = membership_budget(arena_memory(arena), query->graph);
  const bool ended =
      parse_within(arena, oracle->grammar, query, oracle->fuel ? oracle->fuel : &own);
  if (!ended && !fuel_left(&own)) {
    memory_fail(arena_memory(arena), FAILURE_SEARCH);
  }
  arena_free(arena);
  return ended;
}

static bool has_type(const TypeOracle *oracle, Arena *scratch, const Graph *graph, TypeId type) {
  return oracle->fuel ? graph_has_type_within(scratch, oracle->grammar, graph, type,
                                              oracle->fuel) == MEMBER_YES
                      : graph_has_type(scratch, oracle->grammar, graph, type);
}

TypeOracle grammar_oracle(Grammar *grammar, Fuel *fuel) {
  return (TypeOracle){grammar, fuel, has_type, parse_production};
}
