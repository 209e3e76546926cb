#include "support/random_claims.h"

#include "graph/builder.h"

enum { MOST_TYPES = 3, MOST_PRODUCTIONS = 3, MOST_ARITY = 4 };

typedef struct {
  Grammar *grammar;
  Random *random;
  TypeId first; // of the goal's types; their twins follow them
  uint32_t count;
} Maker;

static uint32_t below(const Maker *maker, uint32_t bound) {
  return random_below(maker->random, bound);
}

static uint32_t arity_of(const Maker *maker, TypeId type) {
  return grammar_type(maker->grammar, type)->links.count;
}

static Label any_constructor(const Maker *maker) {
  return constructor_label(name_of(maker->grammar->names, below(maker, 3) ? "A" : "B"));
}

static GraphBuilder with_links(const Maker *maker, uint32_t count) {
  GraphBuilder builder = {.arena = maker->grammar->arena};
  for (uint32_t i = 0; i < count; i++) {
    builder_add_link(&builder, NULL, builder_add_vertices(&builder, 1));
  }
  return builder;
}

static const Graph *arbitrary_production(const Maker *maker, uint32_t arity, bool is_base) {
  GraphBuilder builder = with_links(maker, arity);
  const uint32_t locals = below(maker, 3) + (arity == 0);
  const uint32_t width = builder_add_vertices(&builder, locals) + locals;
  const uint32_t terminals = below(maker, 5) ? 1 : 2 * below(maker, 2);
  const uint32_t atoms = is_base ? below(maker, 2) : terminals + 1 + below(maker, 4) / 3;
  for (uint32_t a = 0; a < atoms; a++) {
    const bool is_terminal = is_base || a < terminals;
    const TypeId type = below(maker, 8) ? maker->first + below(maker, maker->count) : INT_TYPE;
    Vertex ports[MOST_ARITY];
    for (uint32_t p = 0; p < MOST_ARITY; p++) {
      ports[p] = below(maker, width);
    }
    const Label label = is_terminal ? any_constructor(maker) : type_label(type);
    builder_add_atom(&builder, label, ports,
                     is_terminal ? 1 + below(maker, 2) : arity_of(maker, type));
  }
  if (below(maker, is_base ? 2 : 6) == 0) {
    const Vertex fused = below(maker, width);
    builder_fuse(&builder, fused, below(maker, width));
  }
  return builder_finish(&builder);
}

// Only a type's first link is ever fused with its root. That link goes to one child at most, and
// the others get a new vertex for theirs, so no vertex becomes the root of two atoms.
static const Graph *rooted_production(const Maker *maker, uint32_t arity, bool is_base) {
  GraphBuilder builder = with_links(maker, arity);
  if (is_base && arity > 1 && below(maker, 2)) {
    builder_fuse(&builder, 0, arity - 1);
    return builder_finish(&builder);
  }
  const uint32_t children = is_base ? 0 : 1 + below(maker, 2);
  const Vertex first_child = builder_add_vertices(&builder, 2 * children + 1);
  const uint32_t width = first_child + 2 * children + 1;
  Vertex ports[MOST_ARITY];
  uint32_t count = 0;
  for (; count < children; count++) {
    ports[count] = first_child + count;
  }
  if (below(maker, 2)) {
    ports[count++] = below(maker, width);
  }
  ports[count++] = arity - 1;
  builder_add_atom(&builder, any_constructor(maker), ports, count);
  const uint32_t heir = arity > 1 ? below(maker, 2) % (children + is_base) : NONE;
  for (uint32_t c = 0; c < children; c++) {
    const TypeId type = below(maker, 8) ? maker->first + below(maker, maker->count) : INT_TYPE;
    ports[0] = c == heir ? 0 : first_child + children + c;
    ports[1] = below(maker, width);
    ports[arity_of(maker, type) - 1] = first_child + c;
    builder_add_atom(&builder, type_label(type), ports, arity_of(maker, type));
  }
  return builder_finish(&builder);
}

static bool is_goal_type(const Maker *maker, Label label) {
  return label.kind == LABEL_TYPE && label.type >= maker->first &&
         label.type < maker->first + maker->count;
}

// Replaces an atom by one of its productions, if the one chosen has any.
static const Graph *derive(const Maker *maker, const Graph *graph) {
  const uint32_t atom = below(maker, graph->atom_count);
  if (graph->atom_count == 0 || !is_goal_type(maker, graph->atoms[atom].label)) {
    return graph;
  }
  const Type *type = grammar_type(maker->grammar, graph->atoms[atom].label.type);
  const Graph **parts = NEW_ARRAY(maker->grammar->arena, const Graph *, graph->atom_count);
  parts[atom] = type->productions.items[below(maker, type->productions.count)];
  return graph_fill(maker->grammar->arena, graph, parts);
}

typedef enum {
  MUTATE_NOT,
  MUTATE_PORT,
  MUTATE_NAME,
  MUTATE_DROP,
  MUTATE_FUSE,
  MUTATE_END
} Mutation;

// The graph over the twins' types.
static const Graph *twin_of(const Maker *maker, const Graph *graph, Mutation mutation) {
  GraphBuilder builder = {.arena = maker->grammar->arena};
  const uint32_t width =
      builder_add_vertices(&builder, graph->vertex_count + 1) + graph->vertex_count + 1;
  for (uint32_t i = 0; i < graph->link_count; i++) {
    builder_add_link(&builder, NULL, graph->links[i]);
  }
  const uint32_t victim = below(maker, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    Atom atom = graph->atoms[a];
    Vertex *ports = COPY_ARRAY(builder.arena, Vertex, atom_ports(graph, a), atom.arity);
    if (is_goal_type(maker, atom.label)) {
      atom.label.type += maker->count;
    } else if (a == victim && mutation == MUTATE_NAME) {
      atom.label = any_constructor(maker);
    }
    if (a == victim && mutation == MUTATE_PORT && atom.arity > 0) {
      const uint32_t port = below(maker, atom.arity);
      ports[port] = below(maker, width);
    }
    if (a != victim || mutation != MUTATE_DROP) {
      builder_add_atom(&builder, atom.label, ports, atom.arity);
    }
  }
  if (mutation == MUTATE_FUSE) {
    const Vertex fused = below(maker, width);
    builder_fuse(&builder, fused, below(maker, width));
  }
  return builder_finish(&builder);
}

static void add_goal_types(Maker *maker, GoalKind kind) {
  uint32_t arities[MOST_TYPES] = {0};
  for (uint32_t t = 0; t < 2 * maker->count; t++) {
    if (t < maker->count) {
      arities[t] = kind == GOAL_ARBITRARY && below(maker, 8) == 0 ? 0 : 1 + below(maker, 3);
    }
    const char *name =
        arena_printf(maker->grammar->arena, "%s%u", t < maker->count ? "t" : "u", t % maker->count);
    grammar_add_type(maker->grammar, TYPE_PRODUCTIONS, name,
                     (LinkList){NULL, arities[t % maker->count]});
  }
  for (uint32_t t = 0; t < maker->count; t++) {
    const uint32_t count = 2 + below(maker, MOST_PRODUCTIONS - 1);
    for (uint32_t p = 0; p < count; p++) {
      const bool is_base = p == 0 && below(maker, 10) > 0;
      grammar_add_production(maker->grammar, maker->first + t,
                             kind == GOAL_ARBITRARY
                                 ? arbitrary_production(maker, arities[t], is_base)
                                 : rooted_production(maker, arities[t], is_base));
    }
  }
}

// Spends one of the mutations that are left with a chance of one in `places`.
static Mutation draw_mutation(const Maker *maker, uint32_t *left, uint32_t places) {
  if (below(maker, places) >= *left) {
    return MUTATE_NOT;
  }
  (*left)--;
  return (Mutation)(1 + below(maker, MUTATE_END - 1));
}

Claim random_claim(Grammar *grammar, Random *random, GoalKind kind, uint32_t mutations) {
  Maker maker = {grammar, random, grammar->types.count, 1 + random_below(random, MOST_TYPES)};
  add_goal_types(&maker, kind);
  uint32_t places = 1;
  for (uint32_t t = 0; t < maker.count; t++) {
    places += grammar_type(grammar, maker.first + t)->productions.count;
  }
  for (uint32_t t = 0; t < maker.count; t++) {
    const Type *type = grammar_type(grammar, maker.first + t);
    for (uint32_t p = 0; p < type->productions.count; p++) {
      const Graph *production = type->productions.items[p];
      production = below(&maker, 4) ? production : derive(&maker, production);
      grammar_add_production(
          grammar, maker.first + maker.count + t,
          twin_of(&maker, production, draw_mutation(&maker, &mutations, places--)));
    }
  }
  const Graph *graph =
      graph_of_atom(grammar->arena, type_label(maker.first), arity_of(&maker, maker.first), NULL);
  for (uint32_t steps = below(&maker, 4); steps > 0; steps--) {
    graph = derive(&maker, graph);
  }
  return (Claim){twin_of(&maker, graph, draw_mutation(&maker, &mutations, 1)), maker.first};
}
