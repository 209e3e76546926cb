// Where a solid is taken only in part, or one of its links becomes several, a new sort says so: its
// rules are the same portion of the solid's rules.
#include "types/split/portion.h"

#include "base/union_find.h"

#include <assert.h>

static void define_portion(Splitter *splitter, Sort *sort);

typedef struct {
  Splitter *splitter;
  const Graph *form;
  const Pieces *pieces;
  const Portion *portion;
  uint32_t *copies, *first_copy; // by vertex of the form
  uint32_t copy_count;
  uint32_t *takes; // by piece, once it is settled for the single ones
} Carver;

static Take unit_take(const Carver *carver, uint32_t unit) {
  return carver->takes[carver->pieces->of_unit[unit]];
}

// Adds what is taken of a solid. The recipe lists its classes' takes, then its links' copies.
static void add_solid(const Carver *carver, GraphBuilder *builder, uint32_t atom) {
  Arena *scratch = builder->arena;
  const Sort *solid = atom_sort(carver->splitter, carver->form, atom);
  IndexVec recipe = {0};
  vec_push(scratch, &recipe, RECIPE_PORTION);
  vec_push(scratch, &recipe, solid->id);
  bool whole = true;
  bool empty = true;
  uint64_t touched = 0;
  for (uint32_t i = 0; i < solid->pieces.count; i++) {
    const Take take = unit_take(carver, carver->pieces->first_unit[atom] + i);
    vec_push(scratch, &recipe, take);
    whole &= take == TAKE_ALL;
    empty &= take == TAKE_NONE;
    touched |= take == TAKE_NONE ? 0 : solid->pieces.items[i].links;
  }
  if (empty) {
    return;
  }
  IndexVec ports = {0};
  for (uint32_t p = 0; p < solid->link_count; p++) {
    const Vertex vertex = atom_ports(carver->form, atom)[p];
    const uint32_t copies = has_bit(touched, p) ? carver->copies[vertex] : 0;
    vec_push(scratch, &recipe, copies);
    whole &= copies == 1;
    for (uint32_t c = 0; c < copies; c++) {
      vec_push(scratch, &ports, carver->first_copy[vertex] + c);
    }
  }
  const Sort model = {.link_count = ports.count,
                      .source = solid->source,
                      .role = "partial",
                      .define = define_portion};
  const Sort *sort =
      whole ? solid : sort_from_recipe(carver->splitter, recipe.items, recipe.count, model);
  builder_add_atom(builder, context_label(sort->id), ports.items, ports.count);
}

static bool takes_plain_atom(const Carver *carver, uint32_t atom) {
  return !atom_sort(carver->splitter, carver->form, atom) &&
         unit_take(carver, carver->pieces->first_unit[atom]) != TAKE_NONE;
}

// `choice` says, for each port of the form, which copy of its vertex it goes to.
static const Graph *build_portion(const Carver *carver, const uint32_t *choice) {
  const Graph *form = carver->form;
  GraphBuilder builder = {.arena = carver->splitter->job.scratch};
  builder_add_vertices(&builder, carver->copy_count);
  for (uint32_t a = 0; a < form->atom_count; a++) {
    const Atom *atom = &form->atoms[a];
    if (takes_plain_atom(carver, a)) {
      Vertex *ports = NEW_ARRAY(builder.arena, Vertex, atom->arity);
      for (uint32_t p = 0; p < atom->arity; p++) {
        ports[p] = carver->first_copy[atom_ports(form, a)[p]] + choice[atom->first_port + p];
      }
      builder_add_atom(&builder, atom->label, ports, atom->arity);
    } else if (atom->label.kind == LABEL_CONTEXT) {
      add_solid(carver, &builder, a);
    }
  }
  builder_add_links(&builder, carver->portion->links, carver->portion->link_count);
  return builder_finish(&builder);
}

static void spread_ends(const Carver *carver, GraphVec *graphs) {
  Arena *scratch = carver->splitter->job.scratch;
  const Graph *form = carver->form;
  uint32_t *limits = index_array(scratch, form->port_count, 1);
  for (uint32_t a = 0; a < form->atom_count; a++) {
    for (uint32_t p = 0; p < form->atoms[a].arity && takes_plain_atom(carver, a); p++) {
      limits[form->atoms[a].first_port + p] = carver->copies[atom_ports(form, a)[p]];
    }
  }
  uint32_t *choice = NEW_ARRAY(scratch, uint32_t, form->port_count);
  do {
    vec_push(scratch, graphs, build_portion(carver, choice));
  } while (job_spend(carver->splitter, form) && next_choice(choice, limits, form->port_count));
}

void carve_portion(Splitter *splitter, const Graph *form, const Pieces *pieces,
                   const Portion *portion, GraphVec *graphs) {
  Arena *scratch = splitter->job.scratch;
  const uint32_t piece_count = pieces->list.count;
  Carver carver = {splitter, form, pieces, portion};
  carver.copies = NEW_ARRAY(scratch, uint32_t, form->vertex_count);
  carver.first_copy = NEW_ARRAY(scratch, uint32_t, form->vertex_count);
  carver.takes = NEW_ARRAY(scratch, uint32_t, piece_count);
  const uint32_t boundary = boundary_size(form);
  for (Vertex v = 0; v < form->vertex_count; v++) {
    carver.copies[v] = v < boundary ? portion->copies[v] : 1;
    carver.first_copy[v] = carver.copy_count;
    carver.copy_count += carver.copies[v];
  }
  // To take some of a single piece is to take it or to leave it.
  uint32_t *limits = NEW_ARRAY(scratch, uint32_t, piece_count);
  uint32_t *choice = NEW_ARRAY(scratch, uint32_t, piece_count);
  for (uint32_t i = 0; i < piece_count; i++) {
    limits[i] = portion->takes[i] == TAKE_SOME && !pieces->list.items[i].many ? 2 : 1;
  }
  do {
    for (uint32_t i = 0; i < piece_count; i++) {
      carver.takes[i] = limits[i] == 1 ? portion->takes[i] : choice[i] ? TAKE_ALL : TAKE_NONE;
    }
    spread_ends(&carver, graphs);
  } while (!splitter->job.exhausted && next_choice(choice, limits, piece_count));
}

// The class of a solid that a piece of one of its rules belongs to.
static uint32_t class_of(const Sort *solid, const Piece *piece) {
  uint64_t links = 0;
  for (uint32_t i = 0; i < piece->vertices.count; i++) {
    links |= (uint64_t)1 << piece->vertices.items[i];
  }
  uint32_t index = 0;
  while (solid->pieces.items[index].links != links) {
    index++;
    assert(index < solid->pieces.count);
  }
  return index;
}

static void define_portion(Splitter *splitter, Sort *sort) {
  Arena *scratch = splitter->job.scratch;
  const Sort *solid = splitter->sorts.items[sort->recipe[1]];
  const uint32_t *class_takes = sort->recipe + 2;
  Portion portion = {.copies = class_takes + solid->pieces.count,
                     .links = sets_new(scratch, sort->link_count),
                     .link_count = sort->link_count};
  GraphVec graphs = {0};
  for (uint32_t r = 0; r < solid->rules.count && !splitter->job.exhausted; r++) {
    const Pieces pieces = form_pieces(splitter, scratch, solid->rules.items[r]);
    uint32_t *takes = NEW_ARRAY(scratch, uint32_t, pieces.list.count);
    for (uint32_t i = 0; i < pieces.list.count; i++) {
      takes[i] = class_takes[class_of(solid, &pieces.list.items[i])];
    }
    portion.takes = takes;
    carve_portion(splitter, solid->rules.items[r], &pieces, &portion, &graphs);
  }
  for (uint32_t i = 0; i < graphs.count && !splitter->job.exhausted; i++) {
    vec_push(splitter->arena, &sort->rules, graph_copy(splitter->arena, graphs.items[i]));
  }
}
