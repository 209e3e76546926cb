#include "grammar/member.h"

#include "grammar/parse/recognize.h"

// A few seconds' work, and many times what an atom costs where membership is linear.
enum { LEAST_BUDGET = 30000000, BUDGET_PER_ATOM = 1000 };

Membership graph_has_type_within(Arena *scratch, Grammar *grammar, const Graph *graph, TypeId type,
                                 Fuel *fuel) {
  if (graph->link_count != grammar_type(grammar, type)->links.count) {
    return MEMBER_NO;
  }
  if (type_is_leaf(grammar, type)) {
    // The commonest test at run time needs no parser.
    return graph_is_atom(graph) && label_has_leaf_type(grammar, graph->atoms[0].label, type)
               ? MEMBER_YES
               : MEMBER_NO;
  }
  Arena *arena = arena_new(scratch);
  Recognition recognition;
  const Membership answer =
      recognize(arena, rule_set_of_type(grammar, type, fuel), graph, false, fuel, &recognition);
  arena_free(arena);
  return answer;
}

Fuel membership_budget(Memory *memory, const Graph *graph) {
  return fuel_of(memory, LEAST_BUDGET + (uint64_t)BUDGET_PER_ATOM * graph->atom_count);
}

bool graph_has_type(Arena *scratch, Grammar *grammar, const Graph *graph, TypeId type) {
  Fuel fuel = membership_budget(arena_memory(scratch), graph);
  const Membership answer = graph_has_type_within(scratch, grammar, graph, type, &fuel);
  if (answer == MEMBER_UNKNOWN) {
    memory_fail(arena_memory(scratch), FAILURE_SEARCH);
  }
  return answer == MEMBER_YES;
}

typedef struct {
  Arena *scratch;
  Grammar *grammar;
  const Graph *content;
  LinkedType type;
  bool holds;
} BoxTest;

static void test_content(void *data) {
  BoxTest *test = data;
  const Graph *aligned = graph_aligned(test->scratch, test->content, test->type.links);
  test->holds = aligned && graph_has_type(test->scratch, test->grammar, aligned, test->type.type);
}

// The grammar outlives a failure, so the scratch arena below it must not be left to go with it.
bool box_has_type(Grammar *grammar, const Graph *content, TypeId box) {
  Memory *memory = arena_memory(grammar->arena);
  memory_check_stack(memory);
  BoxTest test = {arena_new(grammar->arena), grammar, content, grammar_type(grammar, box)->result};
  const Failure failure = memory_guard(memory, test_content, &test);
  arena_free(test.scratch);
  if (failure != FAILURE_NONE) {
    memory_fail(memory, failure);
  }
  return test.holds;
}
