#include "prove/instance.h"

#include "grammar/enumerate.h"
#include "graph/builder.h"

// Enumeration goes no further than this many atoms above the least instance. It recurses on the
// claim's variables, so it has a bound for those too.
enum { MOST_EXTRA_ATOMS = 1 << 12, MOST_VARIABLES = 256 };

typedef struct {
  Arena *arena;
  Grammar *grammar;
  const Claim *claim;
  Fuel *fuel;
  Enumerator *enumerator;
  UnknownVec unknowns;
  const Graph **values;
  bool starved; // the enumerator's budget ran out
} Trial;

UnknownVec claim_unknowns(Arena *arena, const Grammar *grammar, const Claim *claim) {
  const uint32_t count = claim->graph->atom_count;
  UnknownVec unknowns = {NEW_ARRAY(arena, Unknown, count), 0, count};
  Table places = {0};
  for (uint32_t a = 0; a < count; a++) {
    const Label label = claim->graph->atoms[a].label;
    if (label_is_nonterminal(grammar, label)) {
      const uint32_t copy = claim->copies ? claim->copies[a] : NONE;
      const uint32_t key[] = {label.type, copy, copy == NONE ? a : NONE};
      bool added = false;
      const TableEntry *entry = table_insert(arena, &places, key, sizeof key, &added);
      if (added) {
        unknowns.items[unknowns.count++].type = label.type;
      }
      vec_push(arena, &unknowns.items[table_index(&places, entry)].atoms, a);
    }
  }
  return unknowns;
}

Membership test_instance(Arena *scratch, Grammar *grammar, const Claim *claim,
                         const Graph *const *values, Fuel *fuel) {
  Arena *arena = arena_new(scratch);
  const Graph *instance = graph_fill(arena, claim->graph, values);
  const Membership answer = graph_has_type_within(arena, grammar, instance, claim->goal, fuel);
  arena_free(arena);
  return answer;
}

static bool can_go_on(const Trial *trial) {
  return !trial->starved && fuel_left(trial->fuel);
}

// Gives the unknowns from `first` on values that have `extra` atoms above their least, in all.
static bool try_values(Trial *trial, uint32_t first, uint32_t extra) {
  if (first == trial->unknowns.count) {
    return extra == 0 && test_instance(trial->arena, trial->grammar, trial->claim, trial->values,
                                       trial->fuel) == MEMBER_NO;
  }
  const Unknown *unknown = &trial->unknowns.items[first];
  const uint32_t weight = unknown->atoms.count;
  const uint32_t least = type_least_size(trial->grammar, unknown->type);
  const bool is_last = first + 1 == trial->unknowns.count;
  for (uint32_t e = is_last ? extra / weight : 0; e <= extra / weight && can_go_on(trial); e++) {
    const GraphVec *values = enumerate_type(trial->enumerator, unknown->type, least + e);
    trial->starved = !values;
    fuel_spend(trial->fuel, 1 + e / 8);
    for (uint32_t v = 0; values && v < values->count && can_go_on(trial); v++) {
      unknown_set(unknown, trial->values, values->items[v]);
      if (try_values(trial, first + 1, extra - e * weight)) {
        return true;
      }
    }
  }
  return false;
}

Enumeration enumerate_instances(Arena *arena, Grammar *grammar, const Claim *claim,
                                uint64_t cleared, Fuel *fuel) {
  const Graph *graph = claim->graph;
  Trial trial = {arena,
                 grammar,
                 claim,
                 fuel,
                 .unknowns = claim_unknowns(arena, grammar, claim),
                 .values = NEW_ARRAY(arena, const Graph *, graph->atom_count)};
  uint64_t least = 0;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    least += label_is_nonterminal(grammar, label) ? type_least_size(grammar, label.type) : 1;
  }
  const uint64_t room = fuel_room(fuel);
  if (trial.unknowns.count > MOST_VARIABLES || least >= NONE - MOST_EXTRA_ATOMS || least > room) {
    return (Enumeration){NULL, cleared};
  }
  trial.enumerator = enumerator_new(arena, grammar, fuel);
  uint64_t size = cleared > least ? cleared : least;
  while (size <= least + MOST_EXTRA_ATOMS) {
    if (try_values(&trial, 0, (uint32_t)(size - least))) {
      return (Enumeration){trial.values, size};
    }
    if (!can_go_on(&trial)) {
      fuel_spend(fuel, fuel_room(fuel));
      return (Enumeration){NULL, size};
    }
    size++;
  }
  return (Enumeration){NULL, size, true};
}
