#include "lower/route.h"

#include "lower/match_plan.h"

typedef VEC(PortRef) Ports;

typedef struct {
  Arena *arena, *scratch;
  Symbols *symbols;
  const MatchPlan *plan;
  const Graph *graph;
  Units units;
  Route *route;
  uint32_t cell_count;
  bool *found;  // by atom
  Ports *ports; // by vertex: those found so far
} Router;

static void add_hop(Router *router, Hop hop) {
  vec_push(router->arena, &router->route->hops, hop);
}

// Patterns that have routes are small, so this recursion is too.
static void hop_into_unit(Router *router, PortRef at, uint32_t unit) {
  const Atom *atom = &router->graph->atoms[unit];
  router->found[unit] = true;
  if (atom->label.kind == LABEL_CONTEXT) {
    add_hop(router, (Hop){HOP_UNIT, at, .context = atom->label.context});
    vec_push(router->arena, &router->route->units, atom->label.context);
  } else if (atom->arity == 1) {
    add_hop(router,
            (Hop){HOP_CONSTANT, at, .constant = constant_word(router->symbols, atom->label)});
  } else {
    const uint32_t cell = router->cell_count++;
    add_hop(router, (Hop){HOP_TERM, at, .functor = functor_of_atom(router->symbols, atom)});
    vec_push(router->arena, &router->route->terms, (RouteCell){cell, atom->arity - 1});
    for (uint32_t p = 0; p + 1 < atom->arity; p++) {
      hop_into_unit(router, (PortRef){cell, p},
                    router->units.unit_on[atom_ports(router->graph, unit)[p]]);
    }
  }
}

// `followed` says that the route came in by this port.
static void add_port(Router *router, Vertex vertex, PortRef port, bool followed) {
  Ports *ports = &router->ports[vertex];
  if (router->units.unit_on[vertex] != NONE) {
    hop_into_unit(router, port, router->units.unit_on[vertex]);
  } else if (ports->count > 0 && !followed) {
    add_hop(router, (Hop){HOP_SAME, port, .other = ports->items[0]});
  }
  vec_push(router->scratch, ports, port);
}

static bool is_closed_pair(const PlanLink *link) {
  return link->context_ports == 0 && link->ends == 2;
}

// Adds the hop that finds an atom, and then those for its ports. `port` is NONE for a marker.
static void find_atom(Router *router, uint32_t index, uint32_t port, bool *paired) {
  const Graph *graph = router->graph;
  const Atom *atom = &graph->atoms[index];
  const Vertex *vertices = atom_ports(graph, index);
  Hop hop = {HOP_MARKER, .functor = functor_of_atom(router->symbols, atom), .port = port};
  if (port != NONE) {
    paired[vertices[port]] = is_closed_pair(&router->plan->links[vertices[port]]);
    hop.kind = paired[vertices[port]] ? HOP_PAIR : HOP_FOLLOW;
    hop.at = router->ports[vertices[port]].items[0];
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    hop.has_twin |= router->found[a] && same_functor(&graph->atoms[a], atom);
  }
  add_hop(router, hop);
  router->found[index] = true;
  const uint32_t cell = router->cell_count++;
  vec_push(router->arena, &router->route->atoms, (RouteCell){cell, atom->arity ? atom->arity : 1});
  for (uint32_t p = 0; p < atom->arity; p++) {
    add_port(router, vertices[p], (PortRef){cell, p}, p == port);
  }
}

static bool is_sought(const Router *router, uint32_t atom) {
  return !router->found[atom] && router->graph->atoms[atom].label.kind == LABEL_CONSTRUCTOR &&
         !atom_is_unit(&router->units, router->graph, atom);
}

// Prefers a closed link, which cannot be large, and then an atom's last port, which is its root.
static bool find_next_atom(Router *router, bool *paired) {
  const Graph *graph = router->graph;
  End best = {NONE, NONE};
  int best_score = 0;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t p = 0; is_sought(router, a) && p < graph->atoms[a].arity; p++) {
      const Vertex vertex = atom_ports(graph, a)[p];
      const int score = 1 + 2 * (router->plan->links[vertex].context_ports == 0) +
                        (p + 1 == graph->atoms[a].arity);
      if (router->ports[vertex].count > 0 && score > best_score) {
        best = (End){a, p};
        best_score = score;
      }
    }
  }
  if (best.atom == NONE) {
    best.atom = pattern_marker(router->scratch, graph);
  }
  if (best.atom == NONE || !is_sought(router, best.atom)) {
    return false;
  }
  find_atom(router, best.atom, best.port, paired);
  return true;
}

// Returns whether every atom has been found, but for contexts that need no walk.
static bool find_atoms(Router *router) {
  const Graph *graph = router->graph;
  bool *paired = NEW_ARRAY(router->scratch, bool, graph->vertex_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    add_port(router, graph->links[i], (PortRef){0, FIRST_LINK + i}, false);
  }
  while (find_next_atom(router, paired)) {
  }
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    const PlanLink *link = &router->plan->links[v];
    if (link->context_ports > 1) {
      return false;
    }
    if (link->context_ports == 0 && !paired[v] && router->units.unit_on[v] == NONE &&
        router->ports[v].count > 0) {
      add_hop(router, (Hop){HOP_DEGREE, router->ports[v].items[0], .degree = link->ends});
    }
  }
  Route *route = router->route;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    if (router->found[a]) {
      continue;
    }
    if (atom->label.kind != LABEL_CONTEXT) {
      return false;
    }
    if (route->main.context != NONE) {
      vec_push(router->arena, &route->others, route->main);
    }
    route->main = (RoutePiece){atom->label.context, atom->arity,
                               router->plan->contexts[atom->label.context].stays_connected};
  }
  return route->others.count == 0 || router->plan->always_splits;
}

// The port whose place a free link of the main context takes: itself, in a header that is kept;
// else one of an atom, so that the header's ports can all be gone first.
static uint32_t heir_port(const Ports *ports, uint32_t word, bool keeps_header) {
  uint32_t heir = 0;
  for (uint32_t i = 0; i < ports->count; i++) {
    if (keeps_header && ports->items[i].cell == 0 && ports->items[i].word == word) {
      return i;
    }
    heir = ports->items[i].cell != 0 ? i : heir;
  }
  return heir;
}

static void plan_moves(Router *router, RoutePiece *piece, bool keeps_header) {
  for (uint32_t p = 0; p < piece->arity; p++) {
    const Ports *ports = &router->ports[router->plan->contexts[piece->context].ports[p]];
    const uint32_t heir = heir_port(ports, FIRST_LINK + p, keeps_header);
    for (uint32_t i = 0; i < ports->count; i++) {
      if (i != heir) {
        vec_push(router->arena, &router->route->leaving, ports->items[i]);
      } else if (ports->items[i].cell != 0 || !keeps_header) {
        vec_push(router->arena, &piece->moves, (RouteMove){FIRST_LINK + p, ports->items[i]});
      }
    }
  }
}

static void plan_cut(Router *router) {
  Route *route = router->route;
  route->keeps_header = route->main.arity == router->graph->link_count;
  for (uint32_t p = 0; p < route->main.arity; p++) {
    const Ports *ports = &router->ports[router->plan->contexts[route->main.context].ports[p]];
    const PortRef heir = ports->items[heir_port(ports, FIRST_LINK + p, true)];
    route->keeps_header &= heir.cell != 0 || heir.word == FIRST_LINK + p;
  }
  plan_moves(router, &route->main, route->keeps_header);
  for (uint32_t i = 0; i < route->others.count; i++) {
    plan_moves(router, &route->others.items[i], false);
  }
}

const Route *route_new(Arena *arena, Symbols *symbols, const MatchPlan *plan, const Graph *graph,
                       bool thawed) {
  if (plan->has_cuts || graph->atom_count >= MAX_ROUTE_CELLS) {
    return NULL;
  }
  Arena *scratch = arena_new(arena);
  Router router = {.arena = arena,
                   .scratch = scratch,
                   .symbols = symbols,
                   .plan = plan,
                   .graph = graph,
                   .units = units_find(scratch, graph, thawed ? 1 : MAX_PORTS),
                   .route = NEW(arena, Route),
                   .cell_count = 1,
                   .found = NEW_ARRAY(scratch, bool, graph->atom_count),
                   .ports = NEW_ARRAY(scratch, Ports, graph->vertex_count)};
  router.route->main.context = NONE;
  const bool complete = find_atoms(&router);
  if (complete && router.route->main.context != NONE) {
    plan_cut(&router);
  }
  arena_free(scratch);
  return complete ? router.route : NULL;
}
