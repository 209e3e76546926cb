#include "prove/instance.h"

#include "grammar/enumerate.h"
#include "graph/builder.h"

#include <assert.h>

// Enumeration goes no further than this many atoms above the least instance. It recurses on the
// claim's variables, so it has a bound for those too.
enum { MOST_EXTRA_ATOMS = 1 << 12, MOST_VARIABLES = 256, FUEL_PER_VALUE = 32 };

// Atoms that stand for one value.
typedef struct {
  TypeId type;
  IndexVec atoms;
} Unknown;

typedef struct {
  Arena *arena;
  Grammar *grammar;
  const Claim *claim;
  Fuel *fuel;
  Enumerator *enumerator;
  VEC(Unknown) unknowns;
  const Graph **values;
  bool starved; // the enumerator's budget ran out
} Trial;

static void add_unknown(Trial *trial, uint32_t atom) {
  uint32_t u = 0;
  while (u < trial->unknowns.count &&
         !claim_copies(trial->claim, trial->unknowns.items[u].atoms.items[0], atom)) {
    u++;
  }
  if (u == trial->unknowns.count) {
    vec_push(trial->arena, &trial->unknowns,
             (Unknown){trial->claim->graph->atoms[atom].label.type});
  }
  vec_push(trial->arena, &trial->unknowns.items[u].atoms, atom);
}

static bool is_counterexample(const Trial *trial) {
  Arena *scratch = arena_new(trial->arena);
  const Graph *instance = graph_fill(scratch, trial->claim->graph, trial->values);
  fuel_spend(trial->fuel, 8 + 4 * (uint64_t)instance->atom_count);
  const bool outside = !graph_has_type(scratch, trial->grammar, instance, trial->claim->goal);
  arena_free(scratch);
  return outside;
}

static bool can_go_on(const Trial *trial) {
  return !trial->starved && fuel_left(trial->fuel);
}

// Gives the unknowns from `first` on values that have `extra` atoms above their least, in all.
static bool try_values(Trial *trial, uint32_t first, uint32_t extra) {
  if (first == trial->unknowns.count) {
    return extra == 0 && is_counterexample(trial);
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
      for (uint32_t c = 0; c < weight; c++) {
        trial->values[unknown->atoms.items[c]] = values->items[v];
      }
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
  Trial trial = {arena, grammar, claim, fuel,
                 .values = NEW_ARRAY(arena, const Graph *, graph->atom_count)};
  uint64_t least = 0;
  for (uint32_t a = 0; a < graph->atom_count && trial.unknowns.count <= MOST_VARIABLES; a++) {
    const bool is_unknown = is_nonterminal(grammar, graph->atoms[a].label);
    least += is_unknown ? type_least_size(grammar, graph->atoms[a].label.type) : 1;
    if (is_unknown) {
      add_unknown(&trial, a);
    }
  }
  const uint64_t room = fuel_room(fuel);
  if (trial.unknowns.count > MOST_VARIABLES || least >= NONE - MOST_EXTRA_ATOMS || least > room) {
    return (Enumeration){NULL, cleared};
  }
  trial.enumerator = enumerator_new(arena, grammar, room / FUEL_PER_VALUE);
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

// A literal that the goal's grammar does not mention fits just what the type atom fits.
static Label plain_literal(Arena *arena, Grammar *grammar, const Goal *goal, TypeId type) {
  for (uint32_t n = 0;; n++) {
    Label label = integer_label(n);
    if (type == STRING_TYPE) {
      label = (Label){.kind = LABEL_STRING,
                      .name = name_of(grammar->names, n ? arena_printf(arena, "%u", n) : "")};
    }
    if (!goal_symbol(goal, label, 1)) {
      return label;
    }
  }
}

static const Graph *with_literals(Arena *arena, const Graph *value, const Label *literals) {
  Graph *copy = COPY_ARRAY(arena, Graph, graph_copy(arena, value), 1);
  Atom *atoms = COPY_ARRAY(arena, Atom, value->atoms, value->atom_count);
  for (uint32_t a = 0; a < value->atom_count; a++) {
    const Label label = atoms[a].label;
    if (label.kind == LABEL_TYPE && (label.type == INT_TYPE || label.type == STRING_TYPE)) {
      atoms[a].label = literals[label.type == STRING_TYPE];
    }
  }
  copy->atoms = atoms;
  return copy;
}

const Verdict *refutation(Arena *arena, Grammar *grammar, const Goal *goal, const Claim *claim,
                          const Graph *const *values) {
  const Graph *graph = claim->graph;
  const Label literals[] = {plain_literal(arena, grammar, goal, INT_TYPE),
                            plain_literal(arena, grammar, goal, STRING_TYPE)};
  const Graph **arguments = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    if (atom->label.kind == LABEL_TYPE) {
      const Graph *value =
          values[a] ? values[a] : graph_of_atom(arena, atom->label, atom->arity, NULL);
      arguments[a] = graph_renamed(arena, with_literals(arena, value, literals),
                                   grammar_type(grammar, atom->label.type)->links.names);
    }
  }
  const Name *names = graph->link_names
                          ? COPY_ARRAY(arena, Name, graph->link_names, graph->link_count)
                          : grammar_type(grammar, claim->goal)->links.names;
  Verdict *verdict = NEW(arena, Verdict);
  verdict->kind = VERDICT_REFUTED;
  verdict->arguments = arguments;
  verdict->result = graph_renamed(arena, graph_fill(arena, graph, arguments), names);
  assert(!graph_has_type(arena, grammar, verdict->result, claim->goal));
  verdict->departure = graph_departure(arena, grammar, verdict->result, claim->goal);
  return verdict;
}
