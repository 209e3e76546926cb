#include "lower/path.h"

#include "lower/match_plan.h"

typedef VEC(PortRef) Ports;

typedef struct {
  Arena *arena, *scratch;
  Symbols *symbols;
  const MatchPlan *plan;
  const Graph *graph;
  Subterms subterms;
  Path *path;
  uint32_t cell_count;
  bool *found;  // by atom
  Ports *ports; // by vertex: those found so far
} PathPlanner;

static void add_step(PathPlanner *planner, PathStep step) {
  vec_push(planner->arena, &planner->path->steps, step);
}

typedef struct {
  PortRef at;
  uint32_t atom;
} Branch;

// Adds the steps for a subterm, in preorder.
static void step_into_subterm(PathPlanner *planner, PortRef holder, uint32_t root) {
  VEC(Branch) pending = {0};
  vec_push(planner->scratch, &pending, (Branch){holder, root});
  while (pending.count > 0) {
    const Branch branch = vec_pop(&pending);
    const Atom *atom = &planner->graph->atoms[branch.atom];
    planner->found[branch.atom] = true;
    if (atom->label.kind == LABEL_CONTEXT) {
      add_step(planner, (PathStep){STEP_SUBTERM, branch.at, .context = atom->label.context});
      vec_push(planner->arena, &planner->path->subterms, atom->label.context);
    } else if (atom->arity <= 1) {
      const Word constant = constant_word(planner->symbols, atom->label);
      add_step(planner, (PathStep){STEP_CONSTANT, branch.at, .constant = constant});
    } else {
      const uint32_t cell = planner->cell_count++;
      const FunctorId functor = functor_of_atom(planner->symbols, atom);
      add_step(planner, (PathStep){STEP_TERM, branch.at, .functor = functor});
      vec_push(planner->arena, &planner->path->terms, (PathCell){cell, atom->arity - 1});
      for (uint32_t p = atom->arity - 1; p-- > 0;) {
        const Vertex vertex = atom_ports(planner->graph, branch.atom)[p];
        vec_push(planner->scratch, &pending,
                 (Branch){{cell, p}, planner->subterms.subterm_on[vertex]});
      }
    }
  }
}

// `followed` says that the path came in by this port.
static void add_port(PathPlanner *planner, Vertex vertex, PortRef port, bool followed) {
  Ports *ports = &planner->ports[vertex];
  if (planner->subterms.subterm_on[vertex] != NONE) {
    step_into_subterm(planner, port, planner->subterms.subterm_on[vertex]);
  } else if (ports->count > 0 && !followed) {
    add_step(planner, (PathStep){STEP_SAME, port, .other = ports->items[0]});
  }
  vec_push(planner->scratch, ports, port);
}

static bool is_closed_pair(const PlanLink *link) {
  return link->context_ports == 0 && link->ends == 2;
}

// Adds the step that finds an atom, and then those for its ports. `port` is NONE for a marker.
static void find_atom(PathPlanner *planner, uint32_t index, uint32_t port, bool *paired) {
  const Graph *graph = planner->graph;
  const Atom *atom = &graph->atoms[index];
  const Vertex *vertices = atom_ports(graph, index);
  PathStep step = {STEP_MARKER, .functor = functor_of_atom(planner->symbols, atom), .port = port};
  if (port != NONE) {
    paired[vertices[port]] = is_closed_pair(&planner->plan->links[vertices[port]]);
    step.kind = paired[vertices[port]] ? STEP_PAIR : STEP_FOLLOW;
    step.at = planner->ports[vertices[port]].items[0];
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    step.has_twin |= planner->found[a] && same_functor(&graph->atoms[a], atom);
  }
  add_step(planner, step);
  planner->found[index] = true;
  const uint32_t cell = planner->cell_count++;
  vec_push(planner->arena, &planner->path->atoms, (PathCell){cell, atom->arity ? atom->arity : 1});
  for (uint32_t p = 0; p < atom->arity; p++) {
    add_port(planner, vertices[p], (PortRef){cell, p}, p == port);
  }
}

static bool is_sought(const PathPlanner *planner, uint32_t atom) {
  return !planner->found[atom] && planner->graph->atoms[atom].label.kind == LABEL_CONSTRUCTOR &&
         !atom_is_subterm(&planner->subterms, planner->graph, atom);
}

// Prefers a closed link, which cannot be large, and then an atom's last port, which is its root.
static bool find_next_atom(PathPlanner *planner, bool *paired) {
  const Graph *graph = planner->graph;
  End best = {NONE, NONE};
  int best_score = 0;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t p = 0; is_sought(planner, a) && p < graph->atoms[a].arity; p++) {
      const Vertex vertex = atom_ports(graph, a)[p];
      const int score = 1 + 2 * (planner->plan->links[vertex].context_ports == 0) +
                        (p + 1 == graph->atoms[a].arity);
      if (planner->ports[vertex].count > 0 && score > best_score) {
        best = (End){a, p};
        best_score = score;
      }
    }
  }
  if (best.atom == NONE) {
    best.atom = pattern_marker(planner->scratch, graph);
  }
  if (best.atom == NONE || !is_sought(planner, best.atom)) {
    return false;
  }
  find_atom(planner, best.atom, best.port, paired);
  return true;
}

// Returns whether every atom has been found, but for contexts that need no walk.
static bool find_atoms(PathPlanner *planner) {
  const Graph *graph = planner->graph;
  bool *paired = NEW_ARRAY(planner->scratch, bool, graph->vertex_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    add_port(planner, graph->links[i], (PortRef){0, FIRST_LINK + i}, false);
  }
  while (find_next_atom(planner, paired)) {
  }
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    const PlanLink *link = &planner->plan->links[v];
    if (link->context_ports > 1) {
      return false;
    }
    if (link->context_ports == 0 && !paired[v] && planner->subterms.subterm_on[v] == NONE &&
        planner->ports[v].count > 0) {
      add_step(planner, (PathStep){STEP_DEGREE, planner->ports[v].items[0], .degree = link->ends});
    }
  }
  Path *path = planner->path;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    if (planner->found[a]) {
      continue;
    }
    if (atom->label.kind != LABEL_CONTEXT) {
      return false;
    }
    if (path->main.context != NONE) {
      vec_push(planner->arena, &path->others, path->main);
    }
    path->main = (PathPiece){atom->label.context, atom->arity,
                             planner->plan->contexts[atom->label.context].stays_connected};
  }
  return path->others.count == 0 || planner->plan->always_splits;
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

static void plan_moves(PathPlanner *planner, PathPiece *piece, bool keeps_header) {
  for (uint32_t p = 0; p < piece->arity; p++) {
    const Ports *ports = &planner->ports[planner->plan->contexts[piece->context].ports[p]];
    const uint32_t heir = heir_port(ports, FIRST_LINK + p, keeps_header);
    for (uint32_t i = 0; i < ports->count; i++) {
      if (i != heir) {
        vec_push(planner->arena, &planner->path->leaving, ports->items[i]);
      } else if (ports->items[i].cell != 0 || !keeps_header) {
        vec_push(planner->arena, &piece->moves, (PathMove){FIRST_LINK + p, ports->items[i]});
      }
    }
  }
}

static void plan_cut(PathPlanner *planner) {
  Path *path = planner->path;
  path->keeps_header = path->main.arity == planner->graph->link_count;
  for (uint32_t p = 0; p < path->main.arity; p++) {
    const Ports *ports = &planner->ports[planner->plan->contexts[path->main.context].ports[p]];
    const PortRef heir = ports->items[heir_port(ports, FIRST_LINK + p, true)];
    path->keeps_header &= heir.cell != 0 || heir.word == FIRST_LINK + p;
  }
  plan_moves(planner, &path->main, path->keeps_header);
  for (uint32_t i = 0; i < path->others.count; i++) {
    plan_moves(planner, &path->others.items[i], false);
  }
}

// NONE unless the pattern is a tree.
static uint32_t tree_root(const PathPlanner *planner) {
  const Graph *graph = planner->graph;
  if (graph_is_subterm(&planner->subterms, graph)) {
    return planner->subterms.subterm_on[graph->links[0]];
  }
  return graph->atom_count == 1 && graph->vertex_count == 0 ? 0 : NONE;
}

const Path *path_new(Arena *arena, Symbols *symbols, const MatchPlan *plan, const Graph *graph,
                     bool expanded) {
  Arena *scratch = arena_new(arena);
  PathPlanner planner = {.arena = arena,
                         .scratch = scratch,
                         .symbols = symbols,
                         .plan = plan,
                         .graph = graph,
                         .subterms = subterms_find(scratch, graph, expanded ? 1 : MAX_PORTS),
                         .path = NEW(arena, Path),
                         .cell_count = 1,
                         .found = NEW_ARRAY(scratch, bool, graph->atom_count),
                         .ports = NEW_ARRAY(scratch, Ports, graph->vertex_count)};
  planner.path->main.context = NONE;
  const uint32_t root = expanded || plan->atom_count == 0 ? NONE : tree_root(&planner);
  planner.path->is_tree = root != NONE;
  if (root != NONE) {
    step_into_subterm(&planner, (PortRef){0, FIRST_LINK}, root);
  }
  const bool complete = root != NONE || (!plan->has_cuts && graph->atom_count < MAX_PATH_CELLS &&
                                         find_atoms(&planner));
  if (complete && planner.path->main.context != NONE) {
    plan_cut(&planner);
  }
  arena_free(scratch);
  return complete ? planner.path : NULL;
}
