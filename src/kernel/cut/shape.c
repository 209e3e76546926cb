// The shape of a graph depends only on the shapes of its parts, and a type has finitely many. So
// those of all types are a least fixed point.
#include "kernel/cut/shape.h"

#include "base/sort.h"
#include "base/union_find.h"
#include "grammar/reach.h"

#include <string.h>

static void add_in_order(Arena *arena, IndexVec *set, uint32_t item) {
  uint32_t at = set->count;
  while (at > 0 && set->items[at - 1] > item) {
    at--;
  }
  if (at == 0 || set->items[at - 1] != item) {
    vec_push(arena, set, item);
    memmove(set->items + at + 1, set->items + at, (set->count - 1 - at) * sizeof item);
    set->items[at] = item;
  }
}

GraphPieces graph_pieces(Algebra *algebra, const Graph *graph, uint32_t boundary) {
  Arena *scratch = algebra->scratch;
  charge_graph(algebra, graph);
  bool *is_boundary = memset(NEW_ARRAY(scratch, bool, graph->vertex_count), true, boundary);
  uint32_t *groups = NEW_ARRAY(scratch, uint32_t, (size_t)graph->atom_count + graph->vertex_count);
  graph_group_atoms(graph, is_boundary, groups);
  GraphPieces pieces = {{NEW_ARRAY(scratch, IndexVec, graph->atom_count)},
                        NEW_ARRAY(scratch, uint32_t, graph->atom_count)};
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    pieces.of_atom[a] = groups[a] == a ? pieces.list.count++ : pieces.of_atom[groups[a]];
    IndexVec *piece = &pieces.list.items[pieces.of_atom[a]];
    for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
      if (atom_ports(graph, a)[p] < boundary) {
        add_in_order(scratch, piece, atom_ports(graph, a)[p]);
      }
    }
  }
  return pieces;
}

// ---- Shapes ----

static int compare_pieces(const void *pieces, uint32_t a, uint32_t b) {
  const IndexVec x = ((const IndexVec *)pieces)[a];
  const IndexVec y = ((const IndexVec *)pieces)[b];
  for (uint32_t i = 0; i < x.count && i < y.count; i++) {
    if (x.items[i] != y.items[i]) {
      return x.items[i] < y.items[i] ? -1 : 1;
    }
  }
  return (x.count > y.count) - (x.count < y.count);
}

// Keeps the first `kept` atoms, whose vertices count as boundary, and reduces the rest to a shape.
static const Graph *summary(Algebra *algebra, const Graph *graph, uint32_t kept) {
  GraphBuilder builder = builder_over(algebra->scratch, graph);
  uint32_t boundary = boundary_size(graph);
  for (uint32_t a = 0; a < kept; a++) {
    builder_copy_atom(&builder, graph, a);
  }
  for (uint32_t p = 0; p < builder.ports.count; p++) {
    boundary = graph->ports[p] < boundary ? boundary : graph->ports[p] + 1;
  }
  // Each atom that is kept is a piece by itself, so they are the first pieces.
  const GraphPieces pieces = graph_pieces(algebra, graph, boundary);
  const IndexVec *list = pieces.list.items;
  uint32_t *order = sets_new(algebra->scratch, pieces.list.count);
  sort_indices(algebra->scratch, order + kept, pieces.list.count - kept, compare_pieces, list);
  for (uint32_t i = kept; i < pieces.list.count; i++) {
    const IndexVec vertices = list[order[i]];
    const uint32_t copies = vertices.count == 0
                                ? 2 * (i == kept)
                                : i < kept + 2 || compare_pieces(list, order[i], order[i - 2]) != 0;
    for (uint32_t c = 0; c < copies; c++) {
      builder_add_atom(&builder, context_label(0), vertices.items, vertices.count);
    }
  }
  charge_graph(algebra, graph);
  return builder_finish(&builder);
}

static const Graph *interned(Algebra *algebra, Arena *arena, Table *table, const Graph *graph) {
  IndexVec key = {0};
  add_graph_key(algebra->scratch, &key, graph);
  TableEntry *entry = table_insert_words(arena, table, key);
  entry->constant = entry->constant ? entry->constant : graph_copy(arena, graph);
  return entry->constant;
}

// By the shapes found so far. Atoms with several are filled in one at a time, so that a record of
// many such fields costs their sum and not their product.
static GraphVec composed_shapes(Algebra *algebra, const Graph *graph) {
  Arena *scratch = algebra->scratch;
  GraphBuilder builder = builder_over(scratch, graph);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const TypeId type = atom_nonterminal(algebra, graph, a);
    if (type && type_notes(algebra, type)->shapes.count != 1) {
      builder_copy_atom(&builder, graph, a);
    }
  }
  const uint32_t waiting = builder.atoms.count;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const TypeId type = atom_nonterminal(algebra, graph, a);
    if (!type) {
      builder_copy_atom(&builder, graph, a);
    } else if (type_notes(algebra, type)->shapes.count == 1) {
      builder_add_graph(&builder, type_notes(algebra, type)->shapes.items[0], atom_ports(graph, a));
    }
  }
  GraphVec states = {0};
  vec_push(scratch, &states, summary(algebra, builder_finish(&builder), waiting));
  for (uint32_t a = waiting; a-- > 0;) {
    Table next = {0};
    for (uint32_t s = 0; s < states.count && fuel_left(algebra->fuel); s++) {
      const Graph *state = states.items[s];
      const GraphVec shapes = type_notes(algebra, state->atoms[a].label.type)->shapes;
      Arena *outer = scratch_begin(algebra);
      for (uint32_t i = 0; i < shapes.count; i++) {
        interned(algebra, scratch, &next,
                 summary(algebra, with_part(algebra, state, a, shapes.items[i]), a));
      }
      scratch_end(algebra, outer);
    }
    for (states.count = 0; states.count < next.entries.count;) {
      vec_push(scratch, &states, next.entries.items[states.count].constant);
    }
  }
  for (uint32_t s = 0; s < states.count; s++) {
    states.items[s] = interned(algebra, algebra->arena, &algebra->shapes, states.items[s]);
  }
  return states;
}

// The count, for a shape that is not among them.
static uint32_t shape_position(GraphVec shapes, const Graph *shape) {
  uint32_t i = 0;
  while (i < shapes.count && shapes.items[i] != shape) {
    i++;
  }
  return i;
}

// `progress` counts what is known of the production's atoms, so that it is composed again only when
// there is more. Returns whether it was.
static bool measure_production(Algebra *algebra, TypeNotes *notes, const Graph *production,
                               uint64_t *progress) {
  uint64_t known = 1;
  for (uint32_t a = 0; a < production->atom_count; a++) {
    const TypeId type = atom_nonterminal(algebra, production, a);
    if (type && type_notes(algebra, type)->shapes.count == 0) {
      return false;
    }
    known += type ? type_notes(algebra, type)->shapes.count : 0;
  }
  if (known == *progress) {
    return false;
  }
  *progress = known;
  Arena *outer = scratch_begin(algebra);
  const GraphVec shapes = composed_shapes(algebra, production);
  for (uint32_t i = 0; i < shapes.count; i++) {
    fuel_spend(algebra->fuel, notes->shapes.count / 64);
    if (shape_position(notes->shapes, shapes.items[i]) == notes->shapes.count) {
      vec_push(algebra->arena, &notes->shapes, shapes.items[i]);
    }
  }
  scratch_end(algebra, outer);
  return true;
}

static void note_links(Algebra *algebra, TypeNotes *notes, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    struct LinkNotes *link = &notes->links[i];
    link->first_fused = i;
    for (uint32_t j = count; j-- > 0;) {
      uint32_t fusing = 0;
      for (uint32_t s = 0; s < notes->shapes.count; s++) {
        fusing += notes->shapes.items[s]->links[i] == notes->shapes.items[s]->links[j];
      }
      link->may_fuse |= fusing > 0 && j != i;
      link->is_unsure |= fusing > 0 && fusing < notes->shapes.count;
      link->first_fused = fusing > 0 && fusing == notes->shapes.count ? j : link->first_fused;
    }
    for (uint32_t s = 0; s < notes->shapes.count; s++) {
      const Graph *shape = notes->shapes.items[s];
      for (uint32_t p = 0; p < shape->port_count; p++) {
        link->is_touched |= shape->ports[p] == shape->links[i];
      }
    }
  }
  fuel_spend(algebra->fuel, (uint64_t)count * count * notes->shapes.count / 64);
  notes->has_shapes = true;
}

static bool define_if_unmeasured(void *algebra, const Graph *production, TypeId type) {
  (void)production;
  const bool is_new = !type_notes(algebra, type)->has_shapes;
  if (is_new) {
    productions_of(algebra, type);
  }
  return is_new;
}

TypeNotes *measured(Algebra *algebra, TypeId type) {
  TypeNotes *notes = type_notes(algebra, type);
  if (notes->has_shapes) {
    return notes;
  }
  Arena *outer = scratch_begin(algebra);
  productions_of(algebra, type);
  const IndexVec types =
      types_reached(algebra->scratch, algebra->grammar, type, define_if_unmeasured, algebra).types;
  uint64_t **progress = NEW_ARRAY(algebra->scratch, uint64_t *, types.count);
  for (bool busy = true; busy;) {
    busy = false;
    // The types found last are the ones that the others wait for.
    for (uint32_t i = types.count; i-- > 0 && fuel_left(algebra->fuel);) {
      const GraphVec all = productions_of(algebra, types.items[i]);
      progress[i] = progress[i] ? progress[i] : NEW_ARRAY(algebra->scratch, uint64_t, all.count);
      for (uint32_t p = 0; p < all.count && fuel_spend(algebra->fuel, 1); p++) {
        busy |= measure_production(algebra, type_notes(algebra, types.items[i]), all.items[p],
                                   &progress[i][p]);
      }
    }
  }
  const bool is_whole = fuel_left(algebra->fuel);
  for (uint32_t i = 0; is_whole && i < types.count; i++) {
    note_links(algebra, type_notes(algebra, types.items[i]),
               grammar_type(algebra->grammar, types.items[i])->links.count);
  }
  scratch_end(algebra, outer);
  return notes;
}

uint32_t shape_count(Algebra *algebra, const Graph *graph, uint32_t atom) {
  const TypeId type = atom_nonterminal(algebra, graph, atom);
  const TypeNotes *notes = type ? measured(algebra, type) : NULL;
  return !notes ? 1 : notes->has_shapes ? notes->shapes.count : 0;
}

bool has_values(Algebra *algebra, const Graph *graph) {
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (shape_count(algebra, graph, a) == 0) {
      return false;
    }
  }
  return true;
}

GraphVec graph_shapes(Algebra *algebra, const Graph *graph) {
  return has_values(algebra, graph) ? composed_shapes(algebra, graph) : (GraphVec){0};
}

bool has_closed_piece(GraphVec shapes) {
  for (uint32_t s = 0; s < shapes.count; s++) {
    if (shapes.items[s]->atom_count > 0 && shapes.items[s]->atoms[0].arity == 0) {
      return true;
    }
  }
  return false;
}

// ---- Variants ----

// Any atom with several shapes would do. Among many, one that affects the whole saves cases.
static uint32_t deciding_atom(Algebra *algebra, const Graph *graph, uint32_t shapes) {
  enum { FEW_ATOMS = 4 };
  IndexVec atoms = {0};
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (shape_count(algebra, graph, a) > 1) {
      vec_push(algebra->scratch, &atoms, a);
    }
  }
  for (uint32_t i = 0; atoms.count > FEW_ATOMS && i < atoms.count; i++) {
    GraphVec cases = {0};
    add_variants(algebra, graph, atoms.items[i], &cases);
    if (cases.count > 0 && graph_shapes(algebra, cases.items[0]).count < shapes) {
      return atoms.items[i];
    }
  }
  return atoms.count > 0 ? atoms.items[0] : 0;
}

// Splits a graph until each case has one shape, and files the cases under those of `notes`.
static void file_by_shape(Algebra *algebra, const TypeNotes *notes, const Graph *graph,
                          GraphVec *filed) {
  Arena *outer = scratch_begin(algebra);
  const GraphVec shapes = graph_shapes(algebra, graph);
  GraphVec cases = {0};
  if (shapes.count == 1 && fuel_left(algebra->fuel)) {
    GraphVec *own = &filed[shape_position(notes->shapes, shapes.items[0])];
    vec_push(algebra->arena, own, graph_copy(algebra->arena, graph));
  } else if (shapes.count > 1 && fuel_left(algebra->fuel)) {
    add_variants(algebra, graph, deciding_atom(algebra, graph, shapes.count), &cases);
  }
  for (uint32_t i = 0; i < cases.count; i++) {
    file_by_shape(algebra, notes, cases.items[i], filed);
  }
  scratch_end(algebra, outer);
}

static void define_variant(Algebra *algebra, const uint32_t *recipe, GraphVec *productions) {
  TypeNotes *notes = type_notes(algebra, recipe[1]);
  GraphVec *filed = notes->by_shape;
  if (!filed) {
    const GraphVec all = productions_of(algebra, recipe[1]);
    filed = NEW_ARRAY(algebra->arena, GraphVec, notes->shapes.count);
    for (uint32_t p = 0; p < all.count; p++) {
      file_by_shape(algebra, notes, all.items[p], filed);
    }
    notes->by_shape = fuel_left(algebra->fuel) ? filed : NULL;
  }
  *productions = filed[recipe[2]];
}

TypeId variant_type(Algebra *algebra, TypeId type, uint32_t shape) {
  const TypeNotes *origin = measured(algebra, type);
  if (origin->shapes.count == 1 || !origin->has_shapes) {
    return type;
  }
  const uint32_t link_count = grammar_type(algebra->grammar, type)->links.count;
  const TypeId variant =
      derived_type(algebra, WORDS(VARIANT, type, shape), link_count, define_variant);
  TypeNotes *notes = type_notes(algebra, variant);
  if (!notes->has_shapes) {
    notes->shapes = (GraphVec){origin->shapes.items + shape, 1, 1};
    note_inclusion(algebra, variant, type);
    note_links(algebra, notes, link_count);
  }
  return variant;
}

void add_variants(Algebra *algebra, const Graph *graph, uint32_t atom, GraphVec *graphs) {
  for (uint32_t s = 0; s < shape_count(algebra, graph, atom) && fuel_left(algebra->fuel); s++) {
    const TypeId variant = variant_type(algebra, graph->atoms[atom].label.type, s);
    vec_push(algebra->scratch, graphs, with_label(algebra, graph, atom, type_label(variant)));
  }
}

uint32_t *fused_vertices(Algebra *algebra, const Graph *graph) {
  uint32_t *sets = sets_new(algebra->scratch, graph->vertex_count);
  fuel_spend(algebra->fuel, 1 + graph->port_count / 8);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const TypeId type = atom_nonterminal(algebra, graph, a);
    const Vertex *ports = atom_ports(graph, a);
    for (uint32_t p = 0; type && p < graph->atoms[a].arity; p++) {
      sets_join(sets, ports[p], ports[measured(algebra, type)->links[p].first_fused]);
    }
  }
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    sets[v] = sets[sets[v]];
  }
  return sets;
}

void add_settled(Algebra *algebra, const Graph *graph, Vertex vertex, GraphVec *graphs) {
  memory_check_stack(arena_memory(algebra->arena));
  const uint32_t *fused = fused_vertices(algebra, graph);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const TypeId type = atom_nonterminal(algebra, graph, a);
    for (uint32_t p = 0; type && p < graph->atoms[a].arity; p++) {
      if (fused[atom_ports(graph, a)[p]] == fused[vertex] &&
          type_notes(algebra, type)->links[p].is_unsure) {
        GraphVec cases = {0};
        add_variants(algebra, graph, a, &cases);
        for (uint32_t i = 0; i < cases.count; i++) {
          add_settled(algebra, cases.items[i], vertex, graphs);
        }
        return;
      }
    }
  }
  vec_push(algebra->scratch, graphs, graph);
}

// ---- Cores ----

// The recipe has the number of links that the core keeps, and then those links.
static void define_core(Algebra *algebra, const uint32_t *recipe, GraphVec *productions) {
  const GraphVec all = productions_of(algebra, recipe[1]);
  for (uint32_t p = 0; p < all.count; p++) {
    const Graph *production = with_cores(algebra, all.items[p]);
    vec_push(algebra->scratch, productions,
             graph_select_links(algebra->scratch, production, recipe + 3, recipe[2]));
  }
}

// NULL for a type that is its own core.
static const Graph *core_graph(Algebra *algebra, TypeId type) {
  TypeNotes *notes = measured(algebra, type);
  const uint32_t count = grammar_type(algebra->grammar, type)->links.count;
  if (!notes->core && notes->has_shapes && notes->shapes.count > 0) {
    GraphBuilder builder = {.arena = algebra->arena};
    builder_add_vertices(&builder, count);
    IndexVec recipe = {index_array(algebra->scratch, 3 + count, CORE), 3};
    for (uint32_t i = 0; i < count; i++) {
      const struct LinkNotes link = notes->links[i];
      builder_add_link(&builder, NULL, link.first_fused);
      if (link.first_fused == i && (link.is_touched || link.is_unsure)) {
        recipe.items[recipe.count++] = i;
      }
    }
    const uint32_t kept = recipe.count - 3;
    recipe.items[1] = type;
    recipe.items[2] = kept;
    if (notes->shapes.count > 1 || notes->shapes.items[0]->atom_count > 0) {
      const TypeId core = kept == count ? type : derived_type(algebra, recipe, kept, define_core);
      builder_add_atom(&builder, type_label(core), recipe.items + 3, kept);
    }
    notes->core = builder_finish(&builder);
  }
  const Graph *core = notes->core;
  return core && core->atom_count == 1 && core->port_count == count ? NULL : core;
}

const Graph *with_cores(Algebra *algebra, const Graph *graph) {
  const Graph **parts = NEW_ARRAY(algebra->scratch, const Graph *, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const TypeId type = atom_nonterminal(algebra, graph, a);
    parts[a] = type ? core_graph(algebra, type) : NULL;
  }
  charge_graph(algebra, graph);
  return graph_fill(algebra->scratch, graph, parts);
}

TypeId core_type(Algebra *algebra, TypeId type) {
  const Graph *core = core_graph(algebra, type);
  const TypeId same = core ? graph_type(algebra, core) : type;
  if (!is_included(algebra, same, type)) {
    note_inclusion(algebra, same, type);
  }
  return same;
}
