// A derivation is grown from the top. A table of the sizes that each type and each run of type
// atoms can have shares out the size, so that it never meets a dead end.
#include "grammar/sample.h"

#include "grammar/bounds.h"
#include "grammar/reach.h"
#include "graph/builder.h"

enum {
  // The sizes of a type are periodic from some point on, so a sum can nearly always be made with a
  // small term on one side. Trying only this many on each keeps the table linear.
  SMALL_SIZES = 64,
  RANDOM_SPLITS = 100,
  FUEL_PER_PRODUCTION = 4,
};

typedef struct {
  VEC(bool) has;  // by size
  IndexVec small; // the first few that it has
} Sizes;

// The nonterminals of a production from one of them on. The last has no `rest`.
typedef struct Holes {
  uint32_t atom, type; // of the first; the type as a position in `Sampler.reach`
  const struct Holes *rest;
  Sizes *sizes;
  bool first_recurs, recurs; // the first, or any of them, leads back to the production's own type
} Holes;

typedef struct {
  uint32_t own_atoms;
  const Holes *holes; // or NULL
} Measure;

struct Sampler {
  Arena *arena;
  Grammar *grammar;
  Fuel *fuel;
  Reach reach;
  Sizes *sizes;       // by position in `reach`
  Measure **measures; // likewise, and then by production
  VEC(const Holes *) sums;
  uint32_t tabled; // the sizes below this
  uint32_t least, greatest;
};

static const Type *type_at(const Sampler *sampler, uint32_t position) {
  return grammar_type(sampler->grammar, sampler->reach.types.items[position]);
}

// `reaches` keeps what each type leads to, once that has been needed.
static Measure measure(Sampler *sampler, Arena *scratch, Reach *reaches, TypeId head,
                       const Graph *production) {
  Measure own = {0};
  for (uint32_t a = production->atom_count; a-- > 0;) {
    const Label label = production->atoms[a].label;
    if (!label_is_nonterminal(sampler->grammar, label)) {
      own.own_atoms++;
      continue;
    }
    const uint32_t type = reach_position(&sampler->reach, label.type);
    if (reaches[type].types.count == 0 && fuel_charge(sampler->fuel, 0)) {
      reaches[type] = types_reached(scratch, sampler->grammar, label.type, NULL, NULL);
      fuel_charge(sampler->fuel, 4 * (uint64_t)reaches[type].types.count);
    }
    const bool recurs = reach_position(&reaches[type], head) != NONE;
    Holes *holes = NEW(sampler->arena, Holes);
    *holes = (Holes){a, type, own.holes, &sampler->sizes[type], recurs, recurs};
    if (holes->rest) {
      holes->sizes = NEW(sampler->arena, Sizes);
      holes->recurs |= holes->rest->recurs;
      vec_push(sampler->arena, &sampler->sums, holes);
    }
    own.holes = holes;
  }
  return own;
}

Sampler *sampler_new(Arena *arena, Grammar *grammar, TypeId type, Fuel *fuel) {
  const Reach reach = types_reached(arena, grammar, type, NULL, NULL);
  const uint32_t count = reach.types.count;
  Sampler *sampler = NEW(arena, Sampler);
  *sampler = (Sampler){arena,
                       grammar,
                       fuel,
                       reach,
                       NEW_ARRAY(arena, Sizes, count),
                       NEW_ARRAY(arena, Measure *, count),
                       .least = type_least_size(grammar, type),
                       .greatest = NONE};
  const uint64_t steps = (uint64_t)count * count / 4;
  if (fuel_charge(fuel, fuel && steps > fuel_room(fuel) ? fuel_room(fuel) + 1 : steps)) {
    sampler->greatest = type_greatest_size(grammar, type);
  }
  Arena *scratch = arena_new(arena);
  Reach *reaches = NEW_ARRAY(scratch, Reach, count);
  for (uint32_t t = 0; t < count; t++) {
    const Type *own = type_at(sampler, t);
    sampler->measures[t] = NEW_ARRAY(arena, Measure, own->productions.count);
    for (uint32_t p = 0; p < own->productions.count; p++) {
      sampler->measures[t][p] =
          measure(sampler, scratch, reaches, reach.types.items[t], own->productions.items[p]);
    }
  }
  arena_free(scratch);
  return sampler;
}

// ---- The table of sizes ----

static bool has_size(Measure own, uint32_t size) {
  return own.holes ? size >= own.own_atoms && own.holes->sizes->has.items[size - own.own_atoms]
                   : size == own.own_atoms;
}

// Lists, up to `most`, the sizes for the first hole that leave a size for the rest, and that are
// small on one side.
static uint32_t small_splits(const Sampler *sampler, const Holes *holes, uint32_t size,
                             uint32_t *splits, uint32_t most) {
  const Sizes *sides[] = {&sampler->sizes[holes->type], holes->rest->sizes};
  uint32_t count = 0;
  for (uint32_t side = 0; side < 2; side++) {
    const IndexVec *small = &sides[side]->small;
    for (uint32_t i = 0; i < small->count && small->items[i] <= size && count < most; i++) {
      if (sides[!side]->has.items[size - small->items[i]]) {
        splits[count++] = side == 0 ? small->items[i] : size - small->items[i];
      }
    }
  }
  return count;
}

// Returns whether that is new.
static bool add_size(Arena *arena, Sizes *sizes, uint32_t size) {
  if (sizes->has.items[size]) {
    return false;
  }
  sizes->has.items[size] = true;
  if (sizes->small.count < SMALL_SIZES) {
    vec_push(arena, &sizes->small, size);
  }
  return true;
}

// Returns whether it found that anything more has this size.
static bool spread_size(Sampler *sampler, uint32_t size) {
  bool found = false;
  uint64_t work = sampler->sums.count;
  for (uint32_t t = sampler->reach.types.count; t-- > 0;) {
    for (uint32_t p = 0; p < type_at(sampler, t)->productions.count; p++, work++) {
      found |= has_size(sampler->measures[t][p], size) &&
               add_size(sampler->arena, &sampler->sizes[t], size);
    }
  }
  for (uint32_t i = 0; i < sampler->sums.count; i++) {
    const Holes *sum = sampler->sums.items[i];
    uint32_t split = 0;
    found |= !sum->sizes->has.items[size] && small_splits(sampler, sum, size, &split, 1) &&
             add_size(sampler->arena, sum->sizes, size);
  }
  fuel_charge(sampler->fuel, 1 + work / 8);
  return found;
}

// Returns whether the fuel was enough.
static bool extend_table(Sampler *sampler, uint32_t size) {
  for (; sampler->tabled <= size && fuel_charge(sampler->fuel, 0); sampler->tabled++) {
    memory_poll(arena_memory(sampler->arena));
    for (uint32_t t = 0; t < sampler->reach.types.count; t++) {
      vec_push(sampler->arena, &sampler->sizes[t].has, false);
    }
    for (uint32_t i = 0; i < sampler->sums.count; i++) {
      vec_push(sampler->arena, &sampler->sums.items[i]->sizes->has, false);
    }
    while (spread_size(sampler, sampler->tabled)) {
    }
  }
  return sampler->tabled > size;
}

uint32_t sampler_nearest_size(Sampler *sampler, uint32_t size) {
  size = size > sampler->greatest ? sampler->greatest : size;
  size = size < sampler->least ? sampler->least : size;
  if (size > LARGEST_SAMPLE) {
    memory_fail(arena_memory(sampler->arena), FAILURE_SIZE);
  }
  // The least size ends the search, if nothing else does.
  for (uint32_t distance = 0; extend_table(sampler, size + distance); distance++) {
    if (size - distance == sampler->least || sampler->sizes->has.items[size - distance]) {
      return size - distance;
    }
    if (sampler->sizes->has.items[size + distance]) {
      return size + distance;
    }
  }
  return NONE;
}

// ---- Growing a value ----

// A value that is still to be grown, on consecutive vertices from `first_link`.
typedef struct {
  uint32_t type, size;
  Vertex first_link;
} Pending;

typedef struct {
  Arena *scratch;
  const Sampler *sampler;
  Random *random;
  GraphBuilder builder;
  GraphVec *steps; // or NULL
  VEC(Pending) pending;
} Growth;

// The size of the first hole. What stands beside a recursion is mostly small, as list items are.
static uint32_t choose_split(Growth *growth, const Holes *holes, uint32_t size) {
  const Sizes *first = &growth->sampler->sizes[holes->type];
  const Sizes *rest = holes->rest->sizes;
  uint32_t range = size + 1;
  if (holes->first_recurs != holes->rest->recurs) {
    const uint32_t least = (holes->first_recurs ? rest : first)->small.items[0];
    for (uint32_t few = least + 4; few < range; few *= 2) {
      range = random_below(growth->random, 4) ? few : range;
    }
  }
  for (uint32_t i = 0; i < RANDOM_SPLITS; i++) {
    const uint32_t drawn = random_below(growth->random, range);
    const uint32_t split = holes->first_recurs ? size - drawn : drawn;
    if (first->has.items[split] && rest->has.items[size - split]) {
      return split;
    }
  }
  uint32_t splits[2 * SMALL_SIZES] = {0};
  const uint32_t count = small_splits(growth->sampler, holes, size, splits, 2 * SMALL_SIZES);
  return splits[random_below(growth->random, count)];
}

static bool recurs(Measure own) {
  return own.holes && own.holes->recurs;
}

// A large value mostly recurs, so that a tree is not just one leaf with a huge item. But that is
// preferred only where some recursion adds an atom, since the others could go round for long.
static uint32_t choose_production(Growth *growth, Pending value) {
  const uint32_t count = type_at(growth->sampler, value.type)->productions.count;
  const Measure *measures = growth->sampler->measures[value.type];
  uint64_t recursion_weight = 1;
  for (uint32_t p = 0; p < count; p++) {
    if (recurs(measures[p]) && measures[p].own_atoms > 0 && has_size(measures[p], value.size)) {
      const uint64_t size = value.size < UINT16_MAX ? value.size : UINT16_MAX;
      recursion_weight = size * size;
    }
  }
  uint32_t chosen = 0;
  uint64_t total = 0;
  for (uint32_t p = 0; p < count; p++) {
    if (has_size(measures[p], value.size)) {
      const uint64_t weight = recurs(measures[p]) ? recursion_weight : 1;
      total += weight;
      chosen = random_next(growth->random) % total < weight ? p : chosen;
    }
  }
  fuel_charge(growth->sampler->fuel, count / 8);
  return chosen;
}

// Adds the production's own atoms on the value's links, and returns the first of its vertices.
static Vertex add_production(Growth *growth, const Graph *production, Pending value) {
  GraphBuilder *builder = &growth->builder;
  if (growth->steps) {
    vec_push(builder->arena, growth->steps, production);
  }
  const Vertex first = builder_add_vertices_of(builder, production, value.first_link);
  for (uint32_t a = 0; a < production->atom_count; a++) {
    const Atom *atom = &production->atoms[a];
    if (!label_is_nonterminal(growth->sampler->grammar, atom->label)) {
      builder_add_shifted_atom(builder, atom->label, atom_ports(production, a), atom->arity, first);
    }
  }
  fuel_charge(growth->sampler->fuel, production->atom_count);
  return first;
}

static void grow(Growth *growth, Pending value) {
  const uint32_t chosen = choose_production(growth, value);
  const Graph *production = type_at(growth->sampler, value.type)->productions.items[chosen];
  const Measure own = growth->sampler->measures[value.type][chosen];
  const Vertex first = add_production(growth, production, value);
  uint32_t room = value.size - own.own_atoms;
  for (const Holes *holes = own.holes; holes; holes = holes->rest) {
    const uint32_t size = holes->rest ? choose_split(growth, holes, room) : room;
    const Vertex links = builder_add_links_of(&growth->builder, production, holes->atom, first);
    vec_push(growth->scratch, &growth->pending, (Pending){holes->type, size, links});
    room -= size;
  }
}

static const Graph *sample(Arena *arena, const Sampler *sampler, uint32_t size, Random *random,
                           GraphVec *steps) {
  Growth growth = {arena_new(arena), sampler, random, {.arena = arena}, steps};
  const LinkList links = type_at(sampler, 0)->links;
  builder_add_vertices(&growth.builder, links.count);
  for (uint32_t i = 0; i < links.count; i++) {
    builder_add_link(&growth.builder, links.names[i], i);
  }
  // Empty values can branch for ever, so after this many the least ones are taken.
  uint64_t empty_values = 4 * (uint64_t)size + 64;
  vec_push(growth.scratch, &growth.pending, (Pending){0, size, 0});
  while (growth.pending.count > 0 && fuel_charge(sampler->fuel, FUEL_PER_PRODUCTION)) {
    memory_poll(arena_memory(arena));
    const Pending value = vec_pop(&growth.pending);
    const TypeId type = sampler->reach.types.items[value.type];
    if (type_is_leaf(sampler->grammar, type) || (value.size == 0 && empty_values == 0)) {
      add_production(
          &growth, type_least_value(steps ? arena : growth.scratch, sampler->grammar, type), value);
    } else {
      empty_values -= value.size == 0;
      grow(&growth, value);
    }
  }
  arena_free(growth.scratch);
  return growth.pending.count == 0 ? builder_finish(&growth.builder) : NULL;
}

const Graph *sample_value(Arena *arena, const Sampler *sampler, uint32_t size, Random *random) {
  return sample(arena, sampler, size, random, NULL);
}

GraphVec sample_derivation(Arena *arena, const Sampler *sampler, uint32_t size, Random *random) {
  GraphVec steps = {0};
  sample(arena, sampler, size, random, &steps);
  return steps;
}
