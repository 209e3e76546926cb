// First the sizes that each type can have are tabled, and then a derivation is grown from the top,
// with the size shared out so that it never meets a dead end.
#include "grammar/sample.h"

#include "grammar/enumerate.h"
#include "graph/builder.h"

enum {
  // The sizes of a type are periodic from some point on, so a sum can nearly always be made with a
  // small term on one side. Trying only this many on each keeps the table linear.
  SMALL_SIZES = 64,
  RANDOM_SPLITS = 16,
};

typedef struct {
  VEC(bool) has;  // by size
  IndexVec small; // the first few that it has
} Sizes;

// The holes of a production from one of them on. The last has no `rest`.
typedef struct Holes {
  uint32_t atom, kind; // of the first
  struct Holes *rest;
  Sizes *sizes;
  bool recurs; // one of them has the production's own type
} Holes;

typedef struct {
  const Graph *production;
  uint32_t own_atoms;
  Holes *holes; // or NULL
} Choice;

typedef struct {
  TypeId type;
  Sizes *sizes;
  VEC(Choice) choices;
} Kind;

struct Sampler {
  Arena *arena;
  Grammar *grammar;
  VEC(Kind) kinds; // the first is the sampled type
  VEC(Holes *) sums;
  uint32_t tabled; // the sizes below this
  uint32_t least, greatest;
};

static uint32_t kind_of(Sampler *sampler, Table *numbers, TypeId type) {
  bool added = false;
  TableEntry *entry = table_insert(sampler->arena, numbers, &type, sizeof type, &added);
  if (added) {
    vec_push(sampler->arena, &sampler->kinds, (Kind){type, NEW(sampler->arena, Sizes)});
  }
  return table_index(numbers, entry);
}

static Choice choice_of(Sampler *sampler, Table *numbers, TypeId head, const Graph *production) {
  Choice choice = {production};
  for (uint32_t a = production->atom_count; a-- > 0;) {
    const Label label = production->atoms[a].label;
    if (!label_is_nonterminal(sampler->grammar, label)) {
      choice.own_atoms++;
      continue;
    }
    Holes *holes = NEW(sampler->arena, Holes);
    *holes = (Holes){a, kind_of(sampler, numbers, label.type), choice.holes};
    holes->recurs = label.type == head || (holes->rest && holes->rest->recurs);
    holes->sizes =
        holes->rest ? NEW(sampler->arena, Sizes) : sampler->kinds.items[holes->kind].sizes;
    if (holes->rest) {
      vec_push(sampler->arena, &sampler->sums, holes);
    }
    choice.holes = holes;
  }
  return choice;
}

Sampler *sampler_new(Arena *arena, Grammar *grammar, TypeId type) {
  Sampler *sampler = NEW(arena, Sampler);
  *sampler = (Sampler){arena, grammar, .least = type_least_size(grammar, type),
                       .greatest = type_greatest_size(grammar, type)};
  Table numbers = {0};
  kind_of(sampler, &numbers, type);
  for (uint32_t k = 0; k < sampler->kinds.count; k++) {
    const TypeId head = sampler->kinds.items[k].type;
    const Type *own = grammar_type(grammar, head);
    for (uint32_t p = 0; p < own->productions.count; p++) {
      const Choice choice = choice_of(sampler, &numbers, head, own->productions.items[p]);
      vec_push(arena, &sampler->kinds.items[k].choices, choice);
    }
    if (type_is_leaf(grammar, head)) {
      vec_push(arena, &sampler->kinds.items[k].choices,
               (Choice){leaf_value(arena, grammar, head), 1});
    }
  }
  return sampler;
}

static bool choice_has_size(const Choice *choice, uint32_t size) {
  return choice->holes ? size >= choice->own_atoms &&
                             choice->holes->sizes->has.items[size - choice->own_atoms]
                       : size == choice->own_atoms;
}

// Lists, up to `most`, the sizes for the first hole that leave a size for the rest, and that are
// small on one side.
static uint32_t small_splits(const Sampler *sampler, const Holes *holes, uint32_t size,
                             uint32_t *splits, uint32_t most) {
  const Sizes *sides[] = {sampler->kinds.items[holes->kind].sizes, holes->rest->sizes};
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

static void add_size(Arena *arena, Sizes *sizes, uint32_t size) {
  sizes->has.items[size] = true;
  if (sizes->small.count < SMALL_SIZES) {
    vec_push(arena, &sizes->small, size);
  }
}

// Returns whether it found that anything more has this size.
static bool spread_size(Sampler *sampler, uint32_t size) {
  bool found = false;
  for (uint32_t k = sampler->kinds.count; k-- > 0;) {
    const Kind *kind = &sampler->kinds.items[k];
    for (uint32_t c = 0; c < kind->choices.count && !kind->sizes->has.items[size]; c++) {
      if (choice_has_size(&kind->choices.items[c], size)) {
        add_size(sampler->arena, kind->sizes, size);
        found = true;
      }
    }
  }
  for (uint32_t i = 0; i < sampler->sums.count; i++) {
    const Holes *sum = sampler->sums.items[i];
    uint32_t split = 0;
    if (!sum->sizes->has.items[size] && small_splits(sampler, sum, size, &split, 1)) {
      add_size(sampler->arena, sum->sizes, size);
      found = true;
    }
  }
  return found;
}

static bool has_size(Sampler *sampler, uint32_t size) {
  for (; sampler->tabled <= size; sampler->tabled++) {
    memory_poll(arena_memory(sampler->arena));
    for (uint32_t k = 0; k < sampler->kinds.count; k++) {
      vec_push(sampler->arena, &sampler->kinds.items[k].sizes->has, false);
    }
    for (uint32_t i = 0; i < sampler->sums.count; i++) {
      vec_push(sampler->arena, &sampler->sums.items[i]->sizes->has, false);
    }
    while (spread_size(sampler, sampler->tabled)) {
    }
  }
  return sampler->kinds.items[0].sizes->has.items[size];
}

uint32_t sampler_nearest_size(Sampler *sampler, uint32_t size) {
  size = size > sampler->greatest ? sampler->greatest : size;
  size = size < sampler->least ? sampler->least : size;
  if (size > LARGEST_SAMPLE) {
    memory_fail(arena_memory(sampler->arena), FAILURE_SIZE);
  }
  // The least size ends the search, if nothing else does.
  for (uint32_t distance = 0;; distance++) {
    if (has_size(sampler, size - distance)) {
      return size - distance;
    }
    if (has_size(sampler, size + distance)) {
      return size + distance;
    }
  }
}

// A value that is still to be grown, on consecutive vertices from `first_link`.
typedef struct {
  uint32_t kind, size;
  Vertex first_link;
} Bud;

typedef struct {
  Arena *scratch;
  const Sampler *sampler;
  Random *random;
  GraphBuilder builder;
  VEC(Bud) buds;
  IndexVec ports;
} Growth;

// The size of the first hole. Beside a recursion it is mostly small, as the items of a list are.
static uint32_t choose_split(Growth *growth, const Holes *holes, uint32_t size) {
  const Sizes *first = growth->sampler->kinds.items[holes->kind].sizes;
  uint32_t range = size + 1;
  if (holes->rest->recurs &&
      growth->sampler->kinds.items[holes->kind].sizes != holes->rest->sizes) {
    for (uint32_t few = 4 + first->small.items[0]; few < range; few *= 2) {
      range = random_below(growth->random, 4) ? few : range;
    }
  }
  for (uint32_t i = 0; i < RANDOM_SPLITS; i++) {
    const uint32_t split = random_below(growth->random, range);
    if (first->has.items[split] && holes->rest->sizes->has.items[size - split]) {
      return split;
    }
  }
  uint32_t splits[2 * SMALL_SIZES] = {0};
  const uint32_t count = small_splits(growth->sampler, holes, size, splits, 2 * SMALL_SIZES);
  return splits[random_below(growth->random, count)];
}

static const Choice *choose_production(Growth *growth, Bud bud) {
  const Kind *kind = &growth->sampler->kinds.items[bud.kind];
  uint32_t chosen = 0;
  uint32_t seen = 0;
  for (uint32_t c = 0; c < kind->choices.count; c++) {
    if (choice_has_size(&kind->choices.items[c], bud.size) &&
        random_below(growth->random, ++seen) == 0) {
      chosen = c;
    }
  }
  return &kind->choices.items[chosen];
}

// Adds the production's own atoms on the bud's links, and returns the first of its vertices.
static Vertex add_production(Growth *growth, const Graph *production, Bud bud) {
  GraphBuilder *builder = &growth->builder;
  const Vertex first = builder_add_vertices(builder, production->vertex_count);
  for (uint32_t i = 0; i < production->link_count; i++) {
    builder_fuse(builder, bud.first_link + i, first + production->links[i]);
  }
  for (uint32_t a = 0; a < production->atom_count; a++) {
    const Atom *atom = &production->atoms[a];
    if (!label_is_nonterminal(growth->sampler->grammar, atom->label)) {
      growth->ports.count = 0;
      for (uint32_t p = 0; p < atom->arity; p++) {
        vec_push(growth->scratch, &growth->ports, first + atom_ports(production, a)[p]);
      }
      builder_add_atom(builder, atom->label, growth->ports.items, atom->arity);
    }
  }
  return first;
}

static void grow(Growth *growth, Bud bud) {
  const Choice *choice = choose_production(growth, bud);
  const Graph *production = choice->production;
  const Vertex first = add_production(growth, production, bud);
  uint32_t room = bud.size - choice->own_atoms;
  for (const Holes *holes = choice->holes; holes; holes = holes->rest) {
    const uint32_t size = holes->rest ? choose_split(growth, holes, room) : room;
    const uint32_t arity = production->atoms[holes->atom].arity;
    const Vertex links = builder_add_vertices(&growth->builder, arity);
    for (uint32_t p = 0; p < arity; p++) {
      builder_fuse(&growth->builder, links + p, first + atom_ports(production, holes->atom)[p]);
    }
    vec_push(growth->scratch, &growth->buds, (Bud){holes->kind, size, links});
    room -= size;
  }
}

const Graph *sample_value(Arena *arena, const Sampler *sampler, uint32_t size, Random *random) {
  Growth growth = {arena_new(arena), sampler, random, {.arena = arena}};
  const LinkList links = grammar_type(sampler->grammar, sampler->kinds.items[0].type)->links;
  builder_add_vertices(&growth.builder, links.count);
  for (uint32_t i = 0; i < links.count; i++) {
    builder_add_link(&growth.builder, links.names[i], i);
  }
  // Empty values can branch for ever, so after this many the least ones are taken.
  uint64_t empty_buds = 4 * (uint64_t)size + 64;
  vec_push(growth.scratch, &growth.buds, (Bud){0, size, 0});
  while (growth.buds.count > 0) {
    memory_poll(arena_memory(arena));
    const Bud bud = vec_pop(&growth.buds);
    if (bud.size == 0 && empty_buds == 0) {
      const TypeId type = sampler->kinds.items[bud.kind].type;
      add_production(&growth, type_least_value(growth.scratch, sampler->grammar, type), bud);
    } else {
      empty_buds -= bud.size == 0;
      grow(&growth, bud);
    }
  }
  arena_free(growth.scratch);
  return builder_finish(&growth.builder);
}
