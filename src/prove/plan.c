#include "prove/plan.h"

// Only the atoms met most recently compete for the next place, which keeps planning linear.
enum { CANDIDATE_WINDOW = 24 };

typedef struct {
  Arena *arena;
  const Claim *claim;
  Incidence incidence;
  uint32_t *ends_left; // by vertex; a link that the piece keeps has one end that is never joined
  bool *met, *joined;
  IndexVec frontier, order;
  uint32_t first_unjoined;
  uint32_t *next_copy; // a ring through the atoms that stand for one value
} Planner;

static void meet_vertex(Planner *planner, Vertex vertex) {
  if (planner->met[vertex]) {
    return;
  }
  planner->met[vertex] = true;
  const Incidence *incidence = &planner->incidence;
  for (uint32_t e = incidence->first[vertex]; e < incidence->first[vertex + 1]; e++) {
    vec_push(planner->arena, &planner->frontier, incidence->ends[e].atom);
  }
}

// Lower is better: the links that the piece would gain, and then whether the atom is entered by
// its root, as a derivation would enter it.
static int64_t atom_cost(Planner *planner, uint32_t atom) {
  const Graph *graph = planner->claim->graph;
  const Vertex *ports = atom_ports(graph, atom);
  const uint32_t arity = graph->atoms[atom].arity;
  int64_t gain = 0;
  for (uint32_t p = 0; p < arity; p++) {
    const bool closes = --planner->ends_left[ports[p]] == 0;
    gain += (int)!planner->met[ports[p]] - (int)closes;
  }
  for (uint32_t p = 0; p < arity; p++) {
    planner->ends_left[ports[p]]++;
  }
  return gain * 2 + (arity == 0 || !planner->met[ports[arity - 1]]);
}

static uint32_t choose_atom(Planner *planner) {
  IndexVec *frontier = &planner->frontier;
  uint32_t window[CANDIDATE_WINDOW];
  uint32_t count = 0;
  uint32_t best = NONE;
  int64_t best_cost = INT64_MAX;
  while (frontier->count > 0 && count < CANDIDATE_WINDOW) {
    const uint32_t atom = vec_pop(frontier);
    if (!planner->joined[atom]) {
      const int64_t cost = atom_cost(planner, atom);
      best = cost < best_cost ? atom : best;
      best_cost = cost < best_cost ? cost : best_cost;
      window[count++] = atom;
    }
  }
  while (count > 0) {
    frontier->items[frontier->count++] = window[--count];
  }
  while (planner->joined[planner->first_unjoined]) {
    planner->first_unjoined++;
  }
  return best == NONE ? planner->first_unjoined : best;
}

static void join_atom(Planner *planner, uint32_t atom) {
  const Graph *graph = planner->claim->graph;
  planner->joined[atom] = true;
  vec_push(planner->arena, &planner->order, atom);
  for (uint32_t p = 0; p < graph->atoms[atom].arity; p++) {
    planner->ends_left[atom_ports(graph, atom)[p]]--;
    meet_vertex(planner, atom_ports(graph, atom)[p]);
  }
}

static uint32_t *ring_copies(Arena *arena, const Claim *claim) {
  uint32_t *next = NEW_ARRAY(arena, uint32_t, claim->graph->atom_count);
  Table firsts = {0};
  for (uint32_t a = 0; a < claim->graph->atom_count; a++) {
    next[a] = a;
    if (claim->copies && claim->copies[a] != NONE) {
      bool added = false;
      TableEntry *first = table_insert(arena, &firsts, &claim->copies[a], sizeof(uint32_t), &added);
      first->number = added ? a : first->number;
      next[a] = next[first->number];
      next[first->number] = a;
    }
  }
  return next;
}

static const uint32_t *order_atoms(Arena *arena, const Claim *claim) {
  const Graph *graph = claim->graph;
  Planner planner = {.arena = arena,
                     .claim = claim,
                     .incidence = graph_incidence(arena, graph),
                     .ends_left = NEW_ARRAY(arena, uint32_t, graph->vertex_count),
                     .met = NEW_ARRAY(arena, bool, graph->vertex_count),
                     .joined = NEW_ARRAY(arena, bool, graph->atom_count),
                     .next_copy = ring_copies(arena, claim)};
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    planner.ends_left[v] = vertex_degree(&planner.incidence, v);
  }
  for (uint32_t i = 0; i < graph->link_count; i++) {
    planner.ends_left[graph->links[i]] += claim->goal == NO_TYPE;
    if (claim->goal != NO_TYPE || i + 1 == graph->link_count) {
      meet_vertex(&planner, graph->links[i]);
    }
  }
  while (planner.order.count < graph->atom_count) {
    for (uint32_t a = choose_atom(&planner); !planner.joined[a]; a = planner.next_copy[a]) {
      join_atom(&planner, a);
    }
  }
  return planner.order.items;
}

// The vertices of the joint being made. `places` has the position of each in `vertices`, or NONE.
typedef struct {
  Arena *arena, *scratch;
  IndexVec vertices;
  uint32_t *places;
} Boundary;

static IndexVec place_vertices(Boundary *boundary, const Vertex *vertices, uint32_t count) {
  IndexVec places = {NEW_ARRAY(boundary->arena, uint32_t, count), count, count};
  for (uint32_t i = 0; i < count; i++) {
    if (boundary->places[vertices[i]] == NONE) {
      boundary->places[vertices[i]] = boundary->vertices.count;
      vec_push(boundary->scratch, &boundary->vertices, vertices[i]);
    }
    places.items[i] = boundary->places[vertices[i]];
  }
  return places;
}

static IndexVec keep_needed(Boundary *boundary, const uint32_t *ends_left) {
  const uint32_t width = boundary->vertices.count;
  IndexVec kept = {NEW_ARRAY(boundary->arena, uint32_t, width), 0, width};
  for (uint32_t v = 0; v < width; v++) {
    const Vertex vertex = boundary->vertices.items[v];
    if (ends_left[vertex] > 0) {
      boundary->places[vertex] = kept.count;
      boundary->vertices.items[kept.count] = vertex;
      kept.items[kept.count++] = v;
    }
  }
  boundary->vertices.count = kept.count;
  return kept;
}

static uint32_t *count_ends(Arena *arena, const Graph *graph, bool with_links) {
  uint32_t *ends = NEW_ARRAY(arena, uint32_t, graph->vertex_count);
  for (uint32_t p = 0; p < graph->port_count; p++) {
    ends[graph->ports[p]]++;
  }
  for (uint32_t i = 0; with_links && i < graph->link_count; i++) {
    ends[graph->links[i]]++;
  }
  return ends;
}

Plan plan_chain(Arena *arena, const Claim *claim) {
  const Graph *graph = claim->graph;
  const uint32_t count = graph->atom_count;
  const bool in_claim = claim->goal != NO_TYPE;
  Arena *scratch = arena_new(arena);
  const uint32_t *order = COPY_ARRAY(arena, uint32_t, order_atoms(scratch, claim), count);
  Joint *joints = NEW_ARRAY(arena, Joint, (size_t)count + 1);
  uint32_t *ends_left = count_ends(scratch, graph, !in_claim);
  Boundary boundary = {arena, scratch, .places = index_array(scratch, graph->vertex_count, NONE)};
  for (uint32_t s = 0; s <= count; s++) {
    Joint *joint = &joints[s];
    *joint = (Joint){.atom = s < count ? order[s] : NONE,
                     .starts_claim = in_claim && s == 0,
                     .in_claim = in_claim,
                     .ends_claim = in_claim && s == count};
    if (joint->starts_claim) {
      joint->start = place_vertices(&boundary, graph->links, graph->link_count);
    }
    if (s == count) {
      joint->output = place_vertices(&boundary, graph->links, in_claim ? 0 : graph->link_count);
      joint->width = boundary.vertices.count;
      break;
    }
    const Vertex *ports = atom_ports(graph, order[s]);
    joint->ports = place_vertices(&boundary, ports, graph->atoms[order[s]].arity);
    joint->width = boundary.vertices.count;
    for (uint32_t p = 0; p < joint->ports.count; p++) {
      ends_left[ports[p]]--;
    }
    joint->output = keep_needed(&boundary, ends_left);
    joint->is_copy = s > 0 && claim_copies(claim, order[s - 1], order[s]);
    joint->is_copied = s + 1 < count && claim_copies(claim, order[s], order[s + 1]);
  }
  arena_free(scratch);
  return (Plan){order, joints};
}
