#include "split/splitter.h"

// Less fuel than the default does not make the shares smaller.
enum { USUAL_FUEL = 10000000 };

Splitter *splitter_new(Arena *arena, Grammar *grammar, Kernel *kernel, Prover *prover, Fuel *fuel) {
  return COPY_ARRAY(arena, Splitter,
                    (&(Splitter){arena, grammar, prover, fuel, kernel_algebra(kernel)}), 1);
}

uint64_t effort_steps(const Splitter *splitter, Effort effort) {
  static const uint32_t shares[] = {
      [EFFORT_GLANCE] = 400, [EFFORT_OPTIONAL] = 100, [EFFORT_GREAT] = 8};
  const uint64_t total = splitter->fuel->total > USUAL_FUEL ? splitter->fuel->total : USUAL_FUEL;
  // More fuel is for getting a verdict, so it does not prolong a glance.
  return effort >= EFFORT_ALL ? UINT64_MAX
                              : (effort == EFFORT_GLANCE ? USUAL_FUEL : total) / shares[effort];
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
