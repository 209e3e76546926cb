#include "prove/subgoal.h"

#include "grammar/bounds.h"
#include "prove/instance.h"

// A type whose least value is larger is not tried at all.
enum { LARGEST_TRIED_VALUE = 256 };

static const Graph *least_value(Subgoals *subgoals, TypeId type) {
  bool added = false;
  TableEntry *entry =
      table_insert(subgoals->arena, &subgoals->least_values, &type, sizeof type, &added);
  if (added && type_least_size(subgoals->grammar, type) <= LARGEST_TRIED_VALUE) {
    entry->constant = type_least_value(subgoals->arena, subgoals->grammar, type);
    fuel_spend(subgoals->fuel, 8 * graph_steps(entry->constant));
  }
  return entry->constant;
}

static bool is_plausible(Arena *arena, Subgoals *subgoals, const Claim *goal) {
  const Graph *graph = goal->graph;
  const Graph **values = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (label_is_nonterminal(subgoals->grammar, graph->atoms[a].label)) {
      values[a] = least_value(subgoals, graph->atoms[a].label.type);
      if (!values[a]) {
        return true;
      }
    }
  }
  return !is_outside_goal(arena, subgoals->grammar, goal, values, subgoals->fuel);
}

Belief *subgoal_belief(Subgoals *subgoals, const Claim *goal, bool settles) {
  Arena *scratch = arena_new(subgoals->arena);
  const Canonical key = claim_key(scratch, subgoals->grammar, goal);
  TableEntry *entry = table_insert(subgoals->arena, &subgoals->beliefs, key.words, key.size, NULL);
  fuel_spend(subgoals->fuel, graph_steps(goal->graph) * (entry->pointer ? 2 : 4) / 3);
  if (!entry->pointer) {
    const Belief first = is_plausible(scratch, subgoals, goal) ? SUBGOAL_PLAUSIBLE : SUBGOAL_FALSE;
    entry->pointer = COPY_ARRAY(subgoals->arena, Belief, &first, 1);
  }
  arena_free(scratch);
  Belief *belief = entry->pointer;
  if (settles && *belief == SUBGOAL_PLAUSIBLE) {
    const Belief settled = subgoals->settle(subgoals->data, goal);
    *belief = settled != SUBGOAL_UNDECIDED || fuel_left(subgoals->fuel) ? settled : *belief;
  }
  return belief;
}
