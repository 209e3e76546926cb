#include "support/random_graphs.h"

#include "graph/builder.h"
#include "infer/read_graph.h"
#include "syntax/load.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_PORTS = 4 };

Dice dice_for_round(Fixture *fixture, uint32_t round) {
  const uint64_t seed = hash_mix(first_seed(), round);
  return (Dice){arena_new(fixture->arena), fixture->names, {seed}};
}

uint32_t roll(Dice *dice, uint32_t bound) {
  return random_below(&dice->random, bound);
}

static void add_named_links(Dice *dice, GraphBuilder *builder, uint32_t count, uint32_t vertices) {
  static const char *const names[] = {"_X", "_Y", "_A", "_B"};
  for (uint32_t i = 0; i < count; i++) {
    builder_add_link(builder, name_of(dice->names, names[i]), roll(dice, vertices));
  }
}

static void add_random_atom(Dice *dice, GraphBuilder *builder, Label label, uint32_t arity) {
  Vertex ports[MOST_PORTS];
  for (uint32_t p = 0; p < arity; p++) {
    ports[p] = roll(dice, builder->fused.count);
  }
  builder_add_atom(builder, label, ports, arity);
}

static Label constructor(Dice *dice, const char *name) {
  return constructor_label(name_of(dice->names, name));
}

const Graph *random_graph(Dice *dice, uint32_t most_atoms, uint32_t link_count) {
  static const uint32_t arities[] = {0, 1, 1, 2, 2, 2, 2, 3};
  GraphBuilder builder = {.arena = dice->arena};
  const uint32_t atoms = roll(dice, most_atoms + 1);
  const uint32_t vertices = 1 + roll(dice, atoms + link_count + 1);
  builder_add_vertices(&builder, vertices);
  const uint32_t fixed_arity = roll(dice, 4);
  for (uint32_t a = 0; a < atoms; a++) {
    const Label label = roll(dice, 5) ? constructor(dice, "A") : integer_label(7);
    add_random_atom(dice, &builder, label, fixed_arity == 2 ? 2 : arities[roll(dice, 8)]);
  }
  add_named_links(dice, &builder, link_count, vertices);
  return builder_finish(&builder);
}

static GraphBuilder builder_with_links(Dice *dice, const Graph *graph, uint32_t more_vertices) {
  GraphBuilder builder = {.arena = dice->arena};
  builder_add_vertices(&builder, graph->vertex_count + more_vertices);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    builder_add_link(&builder, graph->link_names ? graph->link_names[i] : NULL, graph->links[i]);
  }
  return builder;
}

static void copy_atom(GraphBuilder *builder, const Graph *graph, uint32_t atom) {
  builder_add_atom(builder, graph->atoms[atom].label, atom_ports(graph, atom),
                   graph->atoms[atom].arity);
}

const Graph *with_random_atoms(Dice *dice, const Graph *graph, const Label *labels,
                               const uint32_t *arities, uint32_t count) {
  GraphBuilder builder = builder_with_links(dice, graph, roll(dice, 2) + !graph->vertex_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    copy_atom(&builder, graph, a);
  }
  for (uint32_t i = 0; i < count; i++) {
    add_random_atom(dice, &builder, labels[i], arities[i]);
  }
  return builder_finish(&builder);
}

const Graph *shuffled_graph(Dice *dice, const Graph *graph) {
  uint32_t *order = NEW_ARRAY(dice->arena, uint32_t, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const uint32_t other = roll(dice, a + 1);
    order[a] = order[other];
    order[other] = a;
  }
  GraphBuilder builder = builder_with_links(dice, graph, 0);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    copy_atom(&builder, graph, order[a]);
  }
  return builder_finish(&builder);
}

const Graph *mutated_graph(Dice *dice, const Graph *graph) {
  GraphBuilder builder = builder_with_links(dice, graph, 1);
  const uint32_t change = roll(dice, 7);
  const uint32_t victim = roll(dice, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t copies = a == victim && change < 2 ? 2 * change : 1; copies > 0; copies--) {
      copy_atom(&builder, graph, a);
    }
  }
  IndexVec *moved = change == 2 ? &builder.links : &builder.ports;
  const Vertex target = roll(dice, builder.fused.count);
  if (change == 3) {
    builder_fuse(&builder, target, roll(dice, builder.fused.count));
  } else if (change >= 2 && moved->count > 0) {
    moved->items[roll(dice, moved->count)] = target;
  }
  return builder_finish(&builder);
}

// A constructor whose name says how it is used: `Box` holds an integer or a value of some type on
// its first link, as in a functional language, and `A` and `B` are joined in any way.
static void add_production_atom(Dice *dice, Grammar *grammar, GraphBuilder *builder, TypeId first,
                                uint32_t vertices) {
  const TypeId type = first + roll(dice, grammar->types.count - first);
  const uint32_t arity = grammar_type(grammar, type)->links.count;
  Vertex ports[MOST_PORTS];
  for (uint32_t p = 0; p < MOST_PORTS; p++) {
    ports[p] = roll(dice, vertices);
  }
  const uint32_t kind = roll(dice, 10);
  if (kind < 4) {
    builder_add_atom(builder, type_label(type), ports, arity);
  } else if (kind < 6) {
    const uint32_t box_arity = 1 + roll(dice, 3);
    ports[0] = builder_add_vertices(builder, 1);
    builder_add_atom(builder, constructor(dice, "Box"), ports, box_arity);
    builder_add_atom(builder, type_label(arity == 1 && roll(dice, 3) ? type : INT_TYPE), ports, 1);
  } else {
    builder_add_atom(builder, constructor(dice, kind < 9 ? "A" : "B"), ports, roll(dice, 3));
  }
}

static const Graph *random_production(Dice *dice, Grammar *grammar, TypeId first, TypeId head) {
  const uint32_t link_count = grammar_type(grammar, head)->links.count;
  GraphBuilder builder = {.arena = dice->arena};
  const uint32_t vertices = link_count + roll(dice, 2) + !link_count;
  builder_add_vertices(&builder, vertices);
  for (uint32_t atoms = roll(dice, 4); atoms > 0; atoms--) {
    add_production_atom(dice, grammar, &builder, first, vertices);
  }
  const bool repeats = builder.atoms.count > 0 && roll(dice, 4) == 0;
  if (repeats) {
    builder_add_atom(&builder, type_label(head), (Vertex[]){0, 1, 2}, link_count);
  }
  for (uint32_t i = 0; i < link_count; i++) {
    builder_add_link(&builder, NULL, repeats || roll(dice, 5) ? i : roll(dice, vertices));
  }
  return builder_finish(&builder);
}

// One constructor with a value of a one-link type on each link but the last.
static const Graph *random_tree_production(Dice *dice, Grammar *grammar, TypeId first) {
  GraphBuilder builder = {.arena = dice->arena};
  const Vertex ports[] = {0, 1, 2};
  const uint32_t children = roll(dice, 3);
  builder_add_vertices(&builder, children + 1);
  builder_add_atom(&builder, constructor(dice, roll(dice, 4) ? "Tree" : "Box"), ports,
                   children + 1);
  for (uint32_t c = 0; c < children; c++) {
    const TypeId type = first + roll(dice, grammar->types.count - first);
    const bool fits = grammar_type(grammar, type)->links.count == 1;
    builder_add_atom(&builder, type_label(fits ? type : INT_TYPE), &ports[c], 1);
  }
  builder_add_link(&builder, NULL, children);
  return builder_finish(&builder);
}

TypeId add_random_types(Dice *dice, Grammar *grammar, uint32_t count) {
  static const uint32_t link_counts[] = {0, 1, 1, 1, 2, 2, 2, 3};
  const TypeId first = grammar->types.count;
  for (uint32_t t = 0; t < count; t++) {
    grammar_add_type(grammar, TYPE_PRODUCTIONS, arena_printf(dice->arena, "t%u", t),
                     (LinkList){NULL, link_counts[roll(dice, 8)]});
  }
  for (TypeId type = first; type < first + count; type++) {
    const uint32_t links = grammar_type(grammar, type)->links.count;
    const bool is_tree = links == 1 && roll(dice, 2);
    for (uint32_t productions = 2 + roll(dice, 2); productions > 0; productions--) {
      grammar_add_production(grammar, type,
                             is_tree ? random_tree_production(dice, grammar, first)
                                     : random_production(dice, grammar, first, type));
    }
  }
  return first;
}

typedef struct {
  Arena *arena;
  const Graph *a, *b;
  bool *used; // by atom of `b`
} Pairing;

// `mates` holds the mate of each vertex of `a`, and then of each of `b`.
static bool pair_vertices(const Pairing *pairing, uint32_t *mates, const Vertex *a, const Vertex *b,
                          uint32_t count) {
  uint32_t *back = mates + pairing->a->vertex_count;
  for (uint32_t i = 0; i < count; i++) {
    if (mates[a[i]] == NONE && back[b[i]] == NONE) {
      mates[a[i]] = b[i];
      back[b[i]] = a[i];
    } else if (mates[a[i]] != b[i]) {
      return false;
    }
  }
  return true;
}

static bool pair_atoms(const Pairing *pairing, const uint32_t *mates, uint32_t atom) {
  const Graph *a = pairing->a;
  const Graph *b = pairing->b;
  bool found = atom == a->atom_count;
  for (uint32_t other = 0; !found && other < b->atom_count; other++) {
    if (!pairing->used[other] && same_functor(&a->atoms[atom], &b->atoms[other])) {
      uint32_t *tried = COPY_ARRAY(pairing->arena, uint32_t, mates, 2 * (size_t)a->vertex_count);
      pairing->used[other] = true;
      found = pair_vertices(pairing, tried, atom_ports(a, atom), atom_ports(b, other),
                            a->atoms[atom].arity) &&
              pair_atoms(pairing, tried, atom + 1);
      pairing->used[other] = false;
    }
  }
  return found;
}

bool isomorphic_by_brute_force(Arena *scratch, const Graph *a, const Graph *b) {
  if (a->atom_count != b->atom_count || a->vertex_count != b->vertex_count ||
      a->link_count != b->link_count) {
    return false;
  }
  Arena *arena = arena_new(scratch);
  const Pairing pairing = {arena, a, b, NEW_ARRAY(arena, bool, b->atom_count)};
  uint32_t *mates = index_array(arena, 2 * (size_t)a->vertex_count, NONE);
  const bool found = pair_vertices(&pairing, mates, a->links, b->links, a->link_count) &&
                     pair_atoms(&pairing, mates, 0);
  arena_free(arena);
  return found;
}

const Graph *graph_of_text(Fixture *fixture, const char *text) {
  const Template *template = value_load(fixture->arena, fixture->names, &fixture->sources,
                                        &fixture->diagnostics, "value", text, strlen(text));
  if (!template) {
    fail_msg("%.300s: %s", text, vec_last(&fixture->diagnostics.list)->message);
    return NULL;
  }
  return graph_from_template(fixture->arena, template);
}

const char *text_of_graph(Arena *arena, const Graph *graph) {
  Text text = {.arena = arena};
  graph_print(&text, graph, NULL);
  return text_string(&text);
}

const char *text_of_types(Arena *arena, Grammar *grammar, TypeId first) {
  Text text = {.arena = arena};
  const PrintStyle style = grammar_print_style(grammar);
  for (TypeId type = first; type < grammar->types.count; type++) {
    const Type *own = grammar_type(grammar, type);
    text_printf(&text, "type %s(", own->name);
    text_add_names(&text, own->links.names, own->links.count);
    for (uint32_t p = 0; p < own->productions.count; p++) {
      text_add(&text, p ? " | " : ") = ");
      graph_print(&text, own->productions.items[p], &style);
    }
    text_add(&text, ";\n");
  }
  return text_string(&text);
}
