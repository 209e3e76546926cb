#include "prove/instance.h"

#include "grammar/bounds.h"
#include "grammar/enumerate.h"
#include "grammar/member.h"
#include "grammar/sample.h"
#include "graph/builder.h"

enum {
  MOST_ENUMERATED_ATOMS = 1 << 12, // above the least instance
  MOST_ENUMERATED_UNKNOWNS = 256,  // since it recurses on them
  FIRST_SAMPLED_ATOMS = 4,         // above the least value
  MOST_SAMPLED_ATOMS = 1 << 14,
  SAMPLES_PER_SIZE = 8,
  SAMPLES_PER_SHRINK = 3,
};

// The nonterminals that stand for one value.
typedef struct {
  TypeId type;
  uint32_t least; // the size of a least value
  IndexVec atoms;
} Unknown;

typedef struct {
  Arena *arena;
  Grammar *grammar;
  const Claim *claim;
  Fuel *fuel;
  const Graph **values;
  VEC(Unknown) unknowns;
  uint64_t least; // the size of a least instance
  Enumerator *enumerator;
  Table samplers; // by TypeId
  Random random;
} Search;

bool is_outside_goal(Arena *scratch, Grammar *grammar, const Claim *claim,
                     const Graph *const *values, Fuel *fuel) {
  Arena *arena = arena_new(scratch);
  const Graph *instance = graph_fill(arena, claim->graph, values);
  const bool outside =
      fuel_spend(fuel, (graph_steps(instance) + graph_steps(claim->graph)) / 4) &&
      graph_has_type_within(arena, grammar, instance, claim->goal, fuel) == MEMBER_NO;
  arena_free(arena);
  return outside;
}

static Search search_new(Arena *arena, Grammar *grammar, const Claim *claim, Fuel *fuel) {
  const Graph *graph = claim->graph;
  Search search = {arena, grammar, claim, fuel, NEW_ARRAY(arena, const Graph *, graph->atom_count)};
  search.unknowns.items = NEW_ARRAY(arena, Unknown, graph->atom_count);
  uint32_t *places = index_array(arena, graph->atom_count, NONE);
  fuel_spend(fuel, graph_steps(graph));
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    if (!label_is_nonterminal(grammar, label)) {
      search.least++;
      continue;
    }
    uint32_t *place = &places[claim->copies && claim->copies[a] != NONE ? claim->copies[a] : a];
    if (*place == NONE) {
      *place = search.unknowns.count++;
      search.unknowns.items[*place] = (Unknown){label.type, type_least_size(grammar, label.type)};
    }
    vec_push(arena, &search.unknowns.items[*place].atoms, a);
    search.least += search.unknowns.items[*place].least;
  }
  return search;
}

static void set_value(const Search *search, const Unknown *unknown, const Graph *value) {
  for (uint32_t a = 0; a < unknown->atoms.count; a++) {
    search->values[unknown->atoms.items[a]] = value;
  }
}

static bool is_counterexample(const Search *search) {
  return fuel_left(search->fuel) && is_outside_goal(search->arena, search->grammar, search->claim,
                                                    search->values, search->fuel);
}

// Gives the unknowns from `first` on values that have `extra` atoms above their least, in all.
static bool try_values(const Search *search, uint32_t first, uint32_t extra) {
  if (first == search->unknowns.count) {
    return extra == 0 && is_counterexample(search);
  }
  const Unknown *unknown = &search->unknowns.items[first];
  const uint32_t weight = unknown->atoms.count;
  const bool is_last = first + 1 == search->unknowns.count;
  for (uint32_t e = is_last ? extra / weight : 0;
       e <= extra / weight && fuel_spend(search->fuel, 1); e++) {
    const GraphVec *values = enumerate_type(search->enumerator, unknown->type, unknown->least + e);
    for (uint32_t v = 0; values && v < values->count && fuel_spend(search->fuel, 1); v++) {
      set_value(search, unknown, values->items[v]);
      if (try_values(search, first + 1, extra - e * weight)) {
        return true;
      }
    }
  }
  return false;
}

Enumeration enumerate_instances(Arena *arena, Grammar *grammar, const Claim *claim,
                                uint64_t cleared, Fuel *fuel) {
  Search search = search_new(arena, grammar, claim, fuel);
  const uint64_t least = search.least;
  if (search.unknowns.count > MOST_ENUMERATED_UNKNOWNS || least >= NONE - MOST_ENUMERATED_ATOMS ||
      least > fuel_room(fuel)) {
    return (Enumeration){NULL, cleared};
  }
  search.enumerator = enumerator_new(arena, grammar, fuel);
  uint64_t size = cleared > least ? cleared : least;
  for (; size <= least + MOST_ENUMERATED_ATOMS; size++) {
    const bool found = try_values(&search, 0, (uint32_t)(size - least));
    if (found || !fuel_left(fuel)) {
      return (Enumeration){found ? search.values : NULL, size};
    }
  }
  return (Enumeration){NULL, size, true};
}

// Leaves the old value if the fuel runs out.
static void draw(Search *search, const Unknown *unknown, uint32_t size) {
  TableEntry *entry =
      table_insert(search->arena, &search->samplers, &unknown->type, sizeof unknown->type, NULL);
  if (!entry->pointer) {
    entry->pointer = sampler_new(search->arena, search->grammar, unknown->type, search->fuel);
  }
  const uint32_t nearest = sampler_nearest_size(entry->pointer, size);
  const Graph *value = nearest == NONE
                           ? NULL
                           : sample_value(search->arena, entry->pointer, nearest, &search->random);
  if (value) {
    set_value(search, unknown, value);
  }
}

static bool try_smaller(Search *search, const Unknown *unknown, uint32_t size) {
  const Graph *const *value = &search->values[unknown->atoms.items[0]];
  const Graph *kept = *value;
  for (uint32_t s = 0; s < SAMPLES_PER_SHRINK; s++) {
    draw(search, unknown, size);
    if ((*value)->atom_count < kept->atom_count && is_counterexample(search)) {
      return true;
    }
  }
  set_value(search, unknown, kept);
  return false;
}

// A bisection on the size of each value, while the others stay as they are.
static const Graph **shrink(Search *search) {
  for (uint32_t u = 0; u < search->unknowns.count; u++) {
    const Unknown *unknown = &search->unknowns.items[u];
    uint32_t high = search->values[unknown->atoms.items[0]]->atom_count;
    for (uint32_t low = unknown->least; low < high && fuel_left(search->fuel);) {
      const uint32_t middle = low + (high - low) / 2;
      const bool found = try_smaller(search, unknown, middle);
      high = found ? middle : high;
      low = found ? low : middle + 1;
    }
  }
  return search->values;
}

const Graph **sample_instances(Arena *arena, Grammar *grammar, const Claim *claim, Fuel *fuel) {
  Search search = search_new(arena, grammar, claim, fuel);
  for (uint32_t u = 0; u < search.unknowns.count; u++) {
    if (search.unknowns.items[u].least > MOST_SAMPLED_ATOMS) {
      return NULL;
    }
  }
  for (uint32_t extra = FIRST_SAMPLED_ATOMS; extra <= MOST_SAMPLED_ATOMS; extra *= 2) {
    for (uint32_t s = 0; s < SAMPLES_PER_SIZE; s++) {
      for (uint32_t u = 0; u < search.unknowns.count && fuel_left(fuel); u++) {
        const Unknown *unknown = &search.unknowns.items[u];
        draw(&search, unknown, unknown->least + random_below(&search.random, extra));
      }
      if (is_counterexample(&search)) {
        return shrink(&search);
      }
    }
  }
  return NULL;
}
