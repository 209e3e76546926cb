// An element may hold any constructor, so elements are found from the outside: by a walk from the
// free links that crosses no element's port.
#include "match/elements.h"

#include "graph/builder.h"
#include "match/cut.h"

typedef enum { UNSEEN, OUTSIDE, INSIDE } Side;

typedef struct {
  Arena *arena;
  const Pattern *pattern;
  const Graph *graph;
  Incidence incidence;
  uint8_t *sides; // by atom
  bool *crossed;  // by vertex
  IndexVec atoms; // of the last walk
  VEC(End) ports; // of elements, on atoms outside; they wait to be looked into
  Cutter cutter;
  GraphBuilder builder; // of the rest, on the graph's vertices
  Elements elements;
} Walk;

// NO_TYPE if the port holds no element.
static TypeId parameter_at(const Walk *walk, End end) {
  const Atom *atom = &walk->graph->atoms[end.atom];
  for (uint32_t i = 0; i < walk->pattern->elements.count; i++) {
    const ElementPort *own = &walk->pattern->elements.items[i];
    if (own->port == end.port && own->arity == atom->arity &&
        label_equal(atom->label, constructor_label(own->constructor))) {
      return own->parameter;
    }
  }
  return NO_TYPE;
}

static void meet(Walk *walk, uint32_t atom, Side side) {
  if (walk->sides[atom] == UNSEEN) {
    walk->sides[atom] = side;
    vec_push(walk->arena, &walk->atoms, atom);
  }
}

// Returns whether the vertex is new, and has an atom that is outside.
static bool cross(Walk *walk, Vertex vertex, Side side) {
  const Incidence *incidence = &walk->incidence;
  bool leads_out = false;
  for (uint32_t e = incidence->first[vertex];
       !walk->crossed[vertex] && e < incidence->first[vertex + 1]; e++) {
    leads_out |= walk->sides[incidence->ends[e].atom] == OUTSIDE;
    meet(walk, incidence->ends[e].atom, side);
  }
  walk->crossed[vertex] = true;
  return leads_out;
}

// Goes on from `walk->atoms`, and returns whether it came to an atom that is outside.
static bool spread(Walk *walk, Side side) {
  bool leads_out = false;
  for (uint32_t i = 0; i < walk->atoms.count; i++) {
    for (End end = {walk->atoms.items[i], 0}; end.port < walk->graph->atoms[end.atom].arity;
         end.port++) {
      if (side == OUTSIDE && parameter_at(walk, end) != NO_TYPE) {
        vec_push(walk->arena, &walk->ports, end);
      } else {
        leads_out |= cross(walk, atom_ports(walk->graph, end.atom)[end.port], side);
      }
    }
  }
  return leads_out;
}

static void take_out(Walk *walk, End port) {
  const Vertex vertex = atom_ports(walk->graph, port.atom)[port.port];
  if (walk->crossed[vertex]) {
    return;
  }
  walk->atoms.count = 0;
  cross(walk, vertex, INSIDE);
  if (spread(walk, INSIDE)) {
    for (uint32_t i = 0; i < walk->atoms.count; i++) {
      walk->sides[walk->atoms.items[i]] = OUTSIDE;
    }
    return;
  }
  Elements *elements = &walk->elements;
  Label label = type_label(parameter_at(walk, port));
  label.element = elements->values.count + 1;
  builder_add_atom(&walk->builder, label, &vertex, 1);
  vec_push(walk->arena, &elements->origins, NONE);
  vec_push(walk->arena, &elements->values,
           cutter_cut(walk->arena, &walk->cutter, walk->atoms.items, walk->atoms.count,
                      &(CutLink){vertex, 0}, 1));
}

// Walks the outside from `walk->atoms`, and then takes out the elements that it has passed.
static void walk_outside(Walk *walk) {
  spread(walk, OUTSIDE);
  while (walk->ports.count > 0) {
    take_out(walk, vec_pop(&walk->ports));
  }
  walk->atoms.count = 0;
}

// Whether term notation would write the atom inside no other. A piece that no free link reaches,
// such as a member of a bag, is entered there.
static bool is_outermost(const Walk *walk, uint32_t atom) {
  const uint32_t arity = walk->graph->atoms[atom].arity;
  if (arity == 0) {
    return false;
  }
  const Vertex root = atom_ports(walk->graph, atom)[arity - 1];
  const bool holds_element = parameter_at(walk, (End){atom, arity - 1}) != NO_TYPE;
  for (uint32_t e = walk->incidence.first[root]; e < walk->incidence.first[root + 1]; e++) {
    const End end = walk->incidence.ends[e];
    const bool is_last = end.port + 1 == walk->graph->atoms[end.atom].arity;
    if (end.atom != atom && (!is_last || (!holds_element && parameter_at(walk, end) != NO_TYPE))) {
      return false;
    }
  }
  return true;
}

Elements elements_take_out(Arena *arena, const Pattern *pattern, const Graph *graph) {
  Walk walk = {arena,
               pattern,
               graph,
               graph_incidence(arena, graph),
               NEW_ARRAY(arena, uint8_t, graph->atom_count),
               NEW_ARRAY(arena, bool, graph->vertex_count),
               .cutter = cutter_new(arena, graph),
               .builder = builder_over(arena, graph)};
  for (uint32_t i = 0; i < graph->link_count; i++) {
    cross(&walk, graph->links[i], OUTSIDE);
  }
  walk_outside(&walk);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (walk.sides[a] == UNSEEN && is_outermost(&walk, a)) {
      meet(&walk, a, OUTSIDE);
      walk_outside(&walk);
    }
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (walk.sides[a] != INSIDE) {
      builder_copy_atom(&walk.builder, graph, a);
      vec_push(arena, &walk.elements.origins, a);
    }
  }
  walk.elements.rest = builder_finish(&walk.builder);
  return walk.elements;
}

void elements_put_back(Arena *arena, const Elements *elements, const Pattern *pattern,
                       Match *match) {
  Arena *scratch = arena_new(arena);
  for (uint32_t v = 0; v < pattern->variable_count; v++) {
    const Graph *part = match->parts[v];
    const Graph **values = NEW_ARRAY(scratch, const Graph *, part->atom_count);
    for (uint32_t a = 0; a < part->atom_count; a++) {
      const Label label = part->atoms[a].label;
      if (label.kind == LABEL_TYPE && label.element > 0) {
        values[a] = elements->values.items[label.element - 1];
      }
    }
    match->parts[v] = graph_fill(arena, part, values);
  }
  IndexVec placed = {0};
  for (uint32_t i = 0; i < match->placed.count; i++) {
    vec_push(arena, &placed, elements->origins.items[match->placed.items[i]]);
  }
  match->placed = placed;
  arena_free(scratch);
}
