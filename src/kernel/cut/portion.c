// Where a type atom is taken only in part, or one of its links becomes several, a new type says so:
// its productions are the same portion of the type's productions.
#include "kernel/cut/portion.h"

#include "base/union_find.h"

#include <string.h>

// NULL for an atom that counts as one.
static const Graph *only_shape(Algebra *algebra, const Graph *graph, uint32_t atom) {
  const TypeId type = atom_nonterminal(algebra, graph, atom);
  return type && shape_count(algebra, graph, atom) == 1 ? type_notes(algebra, type)->shapes.items[0]
                                                        : NULL;
}

static bool has_ports(const Graph *shape, uint32_t atom, const Vertex *ports, uint32_t count) {
  return shape->atoms[atom].arity == count &&
         (count == 0 || memcmp(atom_ports(shape, atom), ports, count * sizeof *ports) == 0);
}

Outline graph_outline(Algebra *algebra, const Graph *graph) {
  Arena *scratch = algebra->scratch;
  const Graph **shapes = NEW_ARRAY(scratch, const Graph *, graph->atom_count);
  uint32_t *first = NEW_ARRAY(scratch, uint32_t, (size_t)graph->atom_count + 1);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    shapes[a] = only_shape(algebra, graph, a);
    first[a + 1] = first[a] + (shapes[a] ? shapes[a]->atom_count : 1);
  }
  charge_graph(algebra, graph);
  const GraphPieces pieces =
      graph_pieces(algebra, graph_fill(scratch, graph, shapes), boundary_size(graph));
  bool *is_many = NEW_ARRAY(scratch, bool, pieces.list.count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t i = 1; shapes[a] && i < shapes[a]->atom_count; i++) {
      const uint32_t *twins = &pieces.of_atom[first[a] + i - 1];
      if (twins[0] != twins[1] &&
          has_ports(shapes[a], i - 1, atom_ports(shapes[a], i), shapes[a]->atoms[i].arity)) {
        is_many[twins[0]] = is_many[twins[1]] = true;
      }
    }
  }
  return (Outline){graph, pieces, first, is_many};
}

typedef struct {
  Algebra *algebra;
  const Outline *outline;
  const Portion *portion;
  uint32_t *copies, *first_copy; // by vertex
  uint32_t copy_count;
  uint32_t *takes; // by piece, once it is settled for the single ones
} Carver;

static void define_portion(Algebra *algebra, const uint32_t *recipe, GraphVec *productions);

static Take part_take(const Carver *carver, uint32_t atom, uint32_t part) {
  const Outline *outline = carver->outline;
  return carver->takes[outline->pieces.of_atom[outline->first_part[atom] + part]];
}

// Adds what is taken of a type atom. The recipe has its pieces' takes, then its links' copies.
static void add_type_atom(const Carver *carver, GraphBuilder *builder, uint32_t atom,
                          const Graph *shape) {
  Arena *scratch = builder->arena;
  const Graph *graph = carver->outline->graph;
  TypeId type = graph->atoms[atom].label.type;
  IndexVec recipe = {0};
  index_append(scratch, &recipe, WORDS(PORTION, type));
  bool is_whole = true;
  bool is_empty = true;
  bool *is_touched = NEW_ARRAY(scratch, bool, shape->link_count);
  for (uint32_t i = 0; i < shape->atom_count; i++) {
    const Take take = part_take(carver, atom, i);
    vec_push(scratch, &recipe, take);
    is_whole &= take == TAKE_ALL;
    is_empty &= take == TAKE_NONE;
    for (uint32_t p = 0; take != TAKE_NONE && p < shape->atoms[i].arity; p++) {
      is_touched[atom_ports(shape, i)[p]] = true;
    }
  }
  IndexVec ports = {0};
  for (uint32_t p = 0; p < shape->link_count; p++) {
    const Vertex vertex = atom_ports(graph, atom)[p];
    const uint32_t copies = is_touched[p] ? carver->copies[vertex] : 0;
    vec_push(scratch, &recipe, copies);
    is_whole &= copies == 1;
    for (uint32_t c = 0; c < copies; c++) {
      vec_push(scratch, &ports, carver->first_copy[vertex] + c);
    }
  }
  if (!is_empty) {
    type = is_whole ? type : derived_type(carver->algebra, recipe, ports.count, define_portion);
    builder_add_atom(builder, type_label(type), ports.items, ports.count);
  }
}

// `choice` says, for each port of the graph, which copy of its vertex it goes to.
static const Graph *build_portion(const Carver *carver, const uint32_t *choice) {
  const Graph *graph = carver->outline->graph;
  GraphBuilder builder = {.arena = carver->algebra->scratch};
  builder_add_vertices(&builder, carver->copy_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    const Graph *shape = only_shape(carver->algebra, graph, a);
    if (shape) {
      add_type_atom(carver, &builder, a, shape);
    } else if (part_take(carver, a, 0) != TAKE_NONE) {
      Vertex *ports = NEW_ARRAY(builder.arena, Vertex, atom->arity);
      for (uint32_t p = 0; p < atom->arity; p++) {
        ports[p] = carver->first_copy[atom_ports(graph, a)[p]] + choice[atom->first_port + p];
      }
      builder_add_atom(&builder, atom->label, ports, atom->arity);
    }
  }
  for (uint32_t i = 0; i < carver->portion->link_count; i++) {
    builder_add_link(&builder, NULL, carver->portion->links[i]);
  }
  return builder_finish(&builder);
}

static void spread_ends(const Carver *carver, GraphVec *graphs) {
  Algebra *algebra = carver->algebra;
  const Graph *graph = carver->outline->graph;
  uint32_t *limits = index_array(algebra->scratch, graph->port_count, 1);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const bool is_taken = !only_shape(algebra, graph, a) && part_take(carver, a, 0) != TAKE_NONE;
    for (uint32_t p = 0; is_taken && p < graph->atoms[a].arity; p++) {
      limits[graph->atoms[a].first_port + p] = carver->copies[atom_ports(graph, a)[p]];
    }
  }
  uint32_t *choice = NEW_ARRAY(algebra->scratch, uint32_t, graph->port_count);
  while (charge_graph(algebra, graph)) {
    vec_push(algebra->scratch, graphs, build_portion(carver, choice));
    if (!next_choice(choice, limits, graph->port_count)) {
      return;
    }
  }
}

void add_portion(Algebra *algebra, const Outline *outline, const Portion *portion,
                 GraphVec *graphs) {
  Arena *scratch = algebra->scratch;
  const Graph *graph = outline->graph;
  const uint32_t count = outline->pieces.list.count;
  Carver carver = {algebra,
                   outline,
                   portion,
                   NEW_ARRAY(scratch, uint32_t, graph->vertex_count),
                   NEW_ARRAY(scratch, uint32_t, graph->vertex_count),
                   .takes = NEW_ARRAY(scratch, uint32_t, count)};
  const uint32_t boundary = boundary_size(graph);
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    carver.copies[v] = v < boundary ? portion->copies[v] : 1;
    carver.first_copy[v] = carver.copy_count;
    carver.copy_count += carver.copies[v];
  }
  // To take some of a single piece is to take it or to leave it.
  uint32_t *limits = NEW_ARRAY(scratch, uint32_t, count);
  uint32_t *choice = NEW_ARRAY(scratch, uint32_t, count);
  for (uint32_t i = 0; i < count; i++) {
    limits[i] = portion->takes[i] == TAKE_SOME && !outline->is_many[i] ? 2 : 1;
  }
  do {
    for (uint32_t i = 0; i < count; i++) {
      carver.takes[i] = limits[i] == 1 ? portion->takes[i] : choice[i] ? TAKE_ALL : TAKE_NONE;
    }
    spread_ends(&carver, graphs);
  } while (fuel_left(algebra->fuel) && next_choice(choice, limits, count));
}

static void define_portion(Algebra *algebra, const uint32_t *recipe, GraphVec *productions) {
  Arena *scratch = algebra->scratch;
  const Graph *shape = type_notes(algebra, recipe[1])->shapes.items[0];
  Portion portion = {.copies = recipe + 2 + shape->atom_count};
  for (uint32_t i = 0; i < shape->link_count; i++) {
    portion.link_count += portion.copies[i];
  }
  portion.links = sets_new(scratch, portion.link_count);
  const GraphVec all = productions_of(algebra, recipe[1]);
  GraphVec cases = {COPY_ARRAY(scratch, const Graph *, all.items, all.count), all.count, all.count};
  for (uint32_t c = 0; c < cases.count && fuel_left(algebra->fuel); c++) {
    const Graph *graph = with_cores(algebra, cases.items[c]);
    uint32_t atom = 0;
    while (atom < graph->atom_count && shape_count(algebra, graph, atom) == 1) {
      atom++;
    }
    if (atom < graph->atom_count) {
      add_variants(algebra, graph, atom, &cases);
    }
    if (atom < graph->atom_count || !fuel_left(algebra->fuel)) {
      continue;
    }
    const Outline outline = graph_outline(algebra, graph);
    uint32_t *takes = NEW_ARRAY(scratch, uint32_t, outline.pieces.list.count);
    for (uint32_t i = 0; i < outline.pieces.list.count; i++) {
      const IndexVec vertices = outline.pieces.list.items[i];
      for (uint32_t a = 0; a < shape->atom_count; a++) {
        takes[i] = has_ports(shape, a, vertices.items, vertices.count) ? recipe[2 + a] : takes[i];
      }
    }
    portion.takes = takes;
    add_portion(algebra, &outline, &portion, productions);
  }
}
