#include "grammar/parse/recognize.h"

#include "grammar/parse/series_parallel.h"

typedef struct {
  Arena *arena;
  Recognition *result;
  bool explain;
  uint32_t *groups; // for each link of the graph, the first on its vertex
} Judge;

static void keep_if_largest(const Judge *judge, const Item *answer) {
  Recognition *result = judge->result;
  if (result->has_answer &&
      atom_set_size(answer->atoms) <= atom_set_size(atom_set_of(&result->answer_atoms))) {
    return;
  }
  result->has_answer = true;
  atom_set_copy(judge->arena, &result->answer_atoms, answer->atoms);
  for (uint32_t i = 0; i < answer->tie_count; i++) {
    result->answer_ties[i] = answer->ties[i];
  }
}

static bool is_whole_graph(void *data, const Item *answer) {
  const Judge *judge = data;
  if (judge->explain) {
    keep_if_largest(judge, answer);
  }
  for (uint32_t i = 0; i < answer->tie_count; i++) {
    if (answer->ties[i].group != judge->groups[i]) {
      return false;
    }
  }
  return atom_set_size(answer->atoms) == judge->result->subject.place_count;
}

Membership recognize(Arena *arena, RuleSet *rules, const Graph *graph, bool explain, Fuel *fuel,
                     Recognition *result) {
  *result = (Recognition){0};
  if (!fuel_charge(fuel, colouring_cost(graph))) {
    return MEMBER_UNKNOWN;
  }
  result->colouring = colour_graph(arena, rules, graph, graph_incidence(arena, graph));
  if (first_blank_atom(&result->colouring) != NONE) {
    return MEMBER_NO;
  }
  if (rules->reduction && !explain) {
    const Membership answer =
        reduce_series_parallel(arena, rules->reduction, &result->colouring, fuel);
    if (answer != MEMBER_UNKNOWN) {
      return answer;
    }
  }
  result->subject = subject_new(arena, &result->colouring, false);
  result->answer_ties = NEW_ARRAY(arena, Tie, graph->link_count);
  Judge judge = {arena, result, explain, NEW_ARRAY(arena, uint32_t, graph->link_count)};
  for (uint32_t i = 0; i < graph->link_count; i++) {
    while (graph->links[judge.groups[i]] != graph->links[i]) {
      judge.groups[i]++;
    }
  }
  const ParseRequest request = {rules,
                                &result->subject,
                                graph->links,
                                fuel,
                                is_whole_graph,
                                &judge,
                                .fault = explain ? &result->fault : NULL};
  if (parse_subject(arena, &request)) {
    return MEMBER_YES;
  }
  return fuel_charge(fuel, 0) ? MEMBER_NO : MEMBER_UNKNOWN;
}
