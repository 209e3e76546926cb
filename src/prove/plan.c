#include "prove/plan.h"

#include "base/union_find.h"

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
  uint64_t work;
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
  planner->work += 2 + arity;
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

IndexVec plan_chain(Arena *parent, const Claim *claim, Fuel *fuel) {
  Arena *arena = arena_new(parent);
  const Graph *graph = claim->graph;
  Planner planner = {.arena = arena,
                     .claim = claim,
                     .incidence = graph_incidence(arena, graph),
                     .ends_left = NEW_ARRAY(arena, uint32_t, graph->vertex_count),
                     .met = NEW_ARRAY(arena, bool, graph->vertex_count),
                     .joined = NEW_ARRAY(arena, bool, graph->atom_count),
                     .next_copy = sets_new(arena, graph->atom_count)};
  for (uint32_t a = 0; claim->copies && a < graph->atom_count; a++) {
    if (claim->copies[a] != NONE) {
      planner.next_copy[a] = planner.next_copy[claim->copies[a]];
      planner.next_copy[claim->copies[a]] = a;
    }
  }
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
  planner.order.items = COPY_ARRAY(parent, uint32_t, planner.order.items, graph->atom_count);
  fuel_spend(fuel, graph_steps(graph) + planner.work / 24);
  arena_free(arena);
  return planner.order;
}
