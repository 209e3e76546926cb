#include "grammar/parse/recognize.h"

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

bool recognize(Arena *arena, RuleSet *rules, const Graph *graph, bool explain, uint64_t work_limit,
               Recognition *result) {
  *result = (Recognition){colour_graph(arena, rules, graph)};
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (result->colouring.colours[a] == NONE || result->colouring.colours[a] == BLANK) {
      return false;
    }
  }
  result->all_coloured = true;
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
                                is_whole_graph,
                                &judge,
                                .fault = explain ? &result->fault : NULL,
                                .work_limit = work_limit};
  return parse_subject(arena, &request, &result->work);
}
