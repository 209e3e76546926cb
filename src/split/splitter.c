#include "split/splitter.h"

// More fuel is for getting a verdict, so it does not prolong optional work.
enum {
  GLANCE_STEPS = 25000,
  OPTIONAL_STEPS = 100000,
  LEAST_GREAT_STEPS = 1250000,
  GREAT_SHARE = 8
};

Splitter *splitter_new(Arena *arena, Grammar *grammar, Kernel *kernel, Prover *prover, Fuel *fuel) {
  return COPY_ARRAY(arena, Splitter,
                    (&(Splitter){arena, grammar, prover, fuel, kernel_algebra(kernel)}), 1);
}

uint64_t effort_steps(const Splitter *splitter, Effort effort) {
  const uint64_t share = splitter->fuel->total / GREAT_SHARE;
  switch (effort) {
  case EFFORT_GLANCE:
    return GLANCE_STEPS;
  case EFFORT_OPTIONAL:
    return OPTIONAL_STEPS;
  case EFFORT_GREAT:
    return share > LEAST_GREAT_STEPS ? share : LEAST_GREAT_STEPS;
  default:
    return UINT64_MAX;
  }
}

uint64_t effort_begin(Splitter *splitter, Effort effort) {
  const uint64_t outer = fuel_narrow(splitter->fuel, effort_steps(splitter, effort));
  splitter->fuel->limit = effort == EFFORT_BEYOND ? UINT64_MAX / 2 : splitter->fuel->limit;
  return outer;
}

bool effort_end(Splitter *splitter, uint64_t outer) {
  const bool was_enough = fuel_left(splitter->fuel);
  splitter->fuel->limit = outer;
  return was_enough;
}

bool prove_inclusion(Splitter *splitter, TypeId inner, TypeId outer, Effort effort) {
  Algebra *algebra = splitter->algebra;
  if (!fuel_left(splitter->fuel)) {
    return false; // the types may not be whole
  }
  if (is_included(algebra, inner, outer)) {
    return true;
  }
  const Graph *graph = type_graph(algebra, inner);
  const uint64_t limit = effort_begin(splitter, effort);
  const bool is_proved =
      graph->link_count == grammar_type(splitter->grammar, outer)->links.count &&
      prove_claim(splitter->prover, &(Claim){graph, outer})->kind == VERDICT_PROVED;
  effort_end(splitter, limit);
  return is_proved && learn_inclusion(algebra, inner, outer);
}

bool prove_condition(Splitter *splitter, Condition condition, AlternativeVec tuples,
                     Effort effort) {
  bool holds = true;
  for (uint32_t t = 0; holds && t < tuples.count; t++) {
    const Inclusion wanted = condition_inclusion(splitter->algebra, condition, tuples.items[t]);
    holds = prove_inclusion(splitter, wanted.inner, wanted.outer, effort);
  }
  return holds;
}

bool prove_conditions(Splitter *splitter, const PatternReading *reading, AlternativeVec tuples) {
  bool holds = true;
  for (uint32_t i = 0; holds && i < reading->conditions.count; i++) {
    holds = prove_condition(splitter, reading->conditions.items[i], tuples, EFFORT_GREAT);
  }
  return holds;
}
