// A derivation is grown from the top. The table of sizes shares out the size so that it never meets
// a dead end.
#include "grammar/enumerate.h"
#include "grammar/size_table.h"
#include "graph/builder.h"

enum { RANDOM_SPLITS = 100 };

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

// The size of the first hole. What stands beside a recursion is mostly small, as list items are.
static uint32_t choose_split(Growth *growth, const Holes *holes, uint32_t size) {
  const Sizes *first = growth->sampler->kinds.items[holes->kind].sizes;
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

static bool recurs(const Choice *choice) {
  return choice->holes && choice->holes->recurs;
}

// A large value mostly recurs, so that a tree is not just one leaf with a huge item. But that is
// preferred only where some recursion adds an atom, since the others could go round for long.
static const Choice *choose_production(Growth *growth, Bud bud) {
  const Kind *kind = &growth->sampler->kinds.items[bud.kind];
  uint64_t recursion_weight = 1;
  for (uint32_t c = 0; c < kind->choices.count; c++) {
    const Choice *choice = &kind->choices.items[c];
    if (recurs(choice) && choice->own_atoms > 0 && choice_has_size(choice, bud.size)) {
      const uint64_t size = bud.size < UINT16_MAX ? bud.size : UINT16_MAX;
      recursion_weight = size * size;
    }
  }
  uint32_t chosen = 0;
  uint64_t total = 0;
  for (uint32_t c = 0; c < kind->choices.count; c++) {
    const Choice *choice = &kind->choices.items[c];
    if (choice_has_size(choice, bud.size)) {
      const uint64_t weight = recurs(choice) ? recursion_weight : 1;
      total += weight;
      chosen = random_next(growth->random) % total < weight ? c : chosen;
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
