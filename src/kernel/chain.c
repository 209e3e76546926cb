#include "kernel/chain.h"

// The vertices of the step being made.
typedef struct {
  Arena *arena;
  IndexVec vertices;
  uint32_t *places; // by vertex of the graph: its position in `vertices`, or NONE
  uint32_t *last;   // by vertex of the graph: the last step that needs it
} Boundary;

static IndexVec place_vertices(Boundary *boundary, const Vertex *vertices, uint32_t count) {
  const IndexVec places = {NEW_ARRAY(boundary->arena, uint32_t, count), count, count};
  for (uint32_t i = 0; i < count; i++) {
    if (boundary->places[vertices[i]] == NONE) {
      boundary->places[vertices[i]] = boundary->vertices.count;
      vec_push(boundary->arena, &boundary->vertices, vertices[i]);
    }
    places.items[i] = boundary->places[vertices[i]];
  }
  return places;
}

static IndexVec keep_needed(Boundary *boundary, uint32_t step) {
  const uint32_t width = boundary->vertices.count;
  IndexVec kept = {NEW_ARRAY(boundary->arena, uint32_t, width), 0, width};
  for (uint32_t v = 0; v < width; v++) {
    const Vertex vertex = boundary->vertices.items[v];
    if (boundary->last[vertex] > step) {
      boundary->places[vertex] = kept.count;
      boundary->vertices.items[kept.count] = vertex;
      kept.items[kept.count++] = v;
    }
  }
  boundary->vertices.count = kept.count;
  return kept;
}

static bool find_last_steps(Boundary *boundary, const Claim *claim, IndexVec order) {
  const Graph *graph = claim->graph;
  bool *listed = NEW_ARRAY(boundary->arena, bool, graph->atom_count);
  for (uint32_t s = 0; s < order.count; s++) {
    const uint32_t atom = order.items[s];
    if (atom >= graph->atom_count || listed[atom]) {
      return false;
    }
    listed[atom] = true;
    for (uint32_t p = 0; p < graph->atoms[atom].arity; p++) {
      boundary->last[atom_ports(graph, atom)[p]] = s;
    }
  }
  for (uint32_t i = 0; claim->goal == NO_TYPE && i < graph->link_count; i++) {
    boundary->last[graph->links[i]] = NONE;
  }
  return order.count == graph->atom_count;
}

static bool are_copies(const Claim *claim, uint32_t a, uint32_t b) {
  return claim->copies && claim->copies[a] != NONE && claim->copies[a] == claim->copies[b] &&
         same_functor(&claim->graph->atoms[a], &claim->graph->atoms[b]);
}

const Step *chain_steps(Arena *arena, const Claim *claim, IndexVec order, Fuel *fuel) {
  const Graph *graph = claim->graph;
  const bool is_production = claim->goal == NO_TYPE;
  const uint32_t length = claim->graph->atom_count + 1;
  Boundary boundary = {arena, .places = index_array(arena, graph->vertex_count, NONE),
                       .last = NEW_ARRAY(arena, uint32_t, graph->vertex_count)};
  if (!fuel_spend(fuel, graph_steps(graph) + 4 * (uint64_t)length) ||
      !find_last_steps(&boundary, claim, order)) {
    return NULL;
  }
  Step *steps = NEW_ARRAY(arena, Step, length);
  for (uint32_t s = 0; s < length; s++) {
    Step *step = &steps[s];
    step->atom = s < order.count ? order.items[s] : NONE;
    step->left = s == 0 && !is_production
                     ? place_vertices(&boundary, graph->links, graph->link_count)
                     : place_vertices(&boundary, boundary.vertices.items, boundary.vertices.count);
    if (step->atom != NONE) {
      step->right =
          place_vertices(&boundary, atom_ports(graph, step->atom), graph->atoms[step->atom].arity);
      step->is_copy = s > 0 && are_copies(claim, order.items[s - 1], step->atom);
      step->is_copied = s + 1 < order.count && are_copies(claim, step->atom, order.items[s + 1]);
    }
    if (is_production && s + 1 == length) {
      step->result = place_vertices(&boundary, graph->links, graph->link_count);
      step->width = boundary.vertices.count;
    } else {
      step->width = boundary.vertices.count;
      step->result = keep_needed(&boundary, s);
    }
    if (!fuel_spend(fuel, step->width / 2)) {
      return NULL;
    }
  }
  return steps;
}
