#include "kernel/cut/place.h"

#include "kernel/cut/shape.h"

#include <string.h>

// ---- Plans ----

// Any order is right. Most grammars grow from the last port of an atom, so going that way needs the
// fewest holes.
enum { INNER_ATOM, OUTERMOST_ATOM, ANCHORED_ATOM, ROOTED_ATOM };

static uint32_t placed_port(const CutPlan *plan, uint32_t atom) {
  uint32_t port = plan->pattern->atoms[atom].arity - 1;
  while (port != NONE && plan->slots[atom_ports(plan->pattern, atom)[port]] == NONE) {
    port--;
  }
  return port;
}

static uint32_t promise(const CutPlan *plan, const bool *is_argument, uint32_t atom) {
  const uint32_t arity = plan->pattern->atoms[atom].arity;
  const uint32_t port = placed_port(plan, atom);
  if (port != NONE) {
    return port + 1 == arity ? ROOTED_ATOM : ANCHORED_ATOM;
  }
  return arity > 0 && is_argument[atom_ports(plan->pattern, atom)[arity - 1]] ? INNER_ATOM
                                                                              : OUTERMOST_ATOM;
}

static void give_slots(uint32_t *slots, uint32_t *count, const Vertex *vertices, uint32_t length) {
  for (uint32_t i = 0; i < length; i++) {
    slots[vertices[i]] = slots[vertices[i]] == NONE ? (*count)++ : slots[vertices[i]];
  }
}

static void plan_steps(Algebra *algebra, CutPlan *plan, uint32_t *slots, IndexVec waiting) {
  const Graph *pattern = plan->pattern;
  bool *is_argument = NEW_ARRAY(algebra->scratch, bool, pattern->vertex_count);
  for (uint32_t i = 0; i < waiting.count; i++) {
    for (uint32_t p = 0; p + 1 < pattern->atoms[waiting.items[i]].arity; p++) {
      is_argument[atom_ports(pattern, waiting.items[i])[p]] = true;
    }
  }
  give_slots(slots, &plan->attached, pattern->links, pattern->link_count);
  while (waiting.count > 0) {
    uint32_t best = waiting.count - 1;
    uint32_t most = promise(plan, is_argument, waiting.items[best]);
    // Without fuel the order no longer matters.
    for (uint32_t i = best;
         i-- > 0 && most != ROOTED_ATOM && fuel_spend(algebra->fuel, i % 8 == 0);) {
      const uint32_t own = promise(plan, is_argument, waiting.items[i]);
      best = own > most ? i : best;
      most = own > most ? own : most;
    }
    const uint32_t atom = waiting.items[best];
    const uint32_t port = placed_port(plan, atom);
    waiting.items[best] = vec_pop(&waiting);
    vec_push(algebra->arena, &plan->steps,
             (CutStep){atom, port, wanted_atom(algebra, &pattern->atoms[atom], port)});
    give_slots(slots, &plan->attached, atom_ports(pattern, atom), pattern->atoms[atom].arity);
  }
}

const CutPlan *cut_plan(Algebra *algebra, const Graph *pattern) {
  IndexVec key = {0};
  add_graph_key(algebra->scratch, &key, pattern);
  TableEntry *entry = table_insert_words(algebra->arena, &algebra->plans, key);
  if (entry->constant) {
    return entry->constant;
  }
  uint32_t *slots = index_array(algebra->arena, pattern->vertex_count, NONE);
  CutPlan *plan = NEW(algebra->arena, CutPlan);
  *plan = (CutPlan){table_index(&algebra->plans, entry), graph_copy(algebra->arena, pattern),
                    .slots = slots};
  IndexVec waiting = {0};
  uint32_t *contexts = NEW_ARRAY(algebra->scratch, uint32_t, pattern->atom_count);
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    if (pattern->atoms[a].label.kind == LABEL_CONTEXT) {
      contexts[pattern->atoms[a].label.context] = a;
    } else {
      vec_push(algebra->scratch, &waiting, a);
    }
  }
  plan_steps(algebra, plan, slots, waiting);
  uint32_t count = plan->attached;
  give_slots(slots, &count, pattern->ports, pattern->port_count);
  GraphBuilder builder = builder_over(algebra->arena, pattern);
  builder.links = (IndexVec){NEW_ARRAY(algebra->arena, Vertex, count), count, count};
  for (Vertex v = 0; v < pattern->vertex_count; v++) {
    builder.links.items[slots[v]] = v;
  }
  for (uint32_t c = 0; c + waiting.count < pattern->atom_count; c++) {
    builder_copy_atom(&builder, pattern, contexts[c]);
  }
  plan->contexts = builder_finish(&builder);
  return entry->constant = plan;
}

// ---- At a glance ----

uint32_t only_candidate(Algebra *algebra, const CutPlan *plan, const CutStep *step,
                        const Graph *graph, Vertex vertex) {
  uint32_t found = NONE;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    for (uint32_t p = 0; p < atom->arity; p++) {
      if (graph->ports[atom->first_port + p] != vertex) {
        continue;
      }
      const TypeId type = atom_nonterminal(algebra, graph, a);
      if (type) {
        const LinkIndex *index = link_index(algebra, type, p);
        if (type_notes(algebra, type)->links[p].may_fuse || index->has_parameter ||
            index_has(algebra, index, step->wanted)) {
          return UNSURE_ATOM;
        }
      } else if (atom->label.kind == LABEL_TYPE &&
                 type_has_leaf(algebra, atom->label.type, TYPE_PARAMETER)) {
        return UNSURE_ATOM;
      } else if (p == step->port &&
                 atoms_may_agree(algebra, atom, &plan->pattern->atoms[step->atom])) {
        found = found == NONE ? a : UNSURE_ATOM;
      }
    }
  }
  return found;
}

bool may_place(Algebra *algebra, const CutPlan *plan, const Graph *graph) {
  enum { MOST_VERTICES = 64 };
  const Graph *pattern = plan->pattern;
  Vertex places[MOST_VERTICES];
  if (pattern->vertex_count > MOST_VERTICES) {
    return true;
  }
  memset(places, 0xff, pattern->vertex_count * sizeof *places);
  for (uint32_t i = 0; i < pattern->link_count; i++) {
    places[pattern->links[i]] = graph->links[i];
  }
  for (uint32_t s = 0; s < plan->steps.count; s++) {
    const CutStep *step = &plan->steps.items[s];
    const Vertex *ports = atom_ports(pattern, step->atom);
    const uint32_t atom =
        step->port == NONE ? UNSURE_ATOM
                           : only_candidate(algebra, plan, step, graph, places[ports[step->port]]);
    if (atom >= UNSURE_ATOM) {
      return atom == UNSURE_ATOM;
    }
    for (uint32_t p = 0; p < graph->atoms[atom].arity; p++) {
      places[ports[p]] = atom_ports(graph, atom)[p];
    }
  }
  return true;
}

// ---- Placing ----
//
// Until the end, `rest` has a link for each slot so far, and keeps the atoms that are taken, as
// contexts. So its atoms keep their numbers until one is looked into.

typedef struct {
  Algebra *algebra;
  const CutPlan *plan;
  uint32_t step;
  Placements next;
} AtomPlacer;

// `from` with a graph that differs from its own only in the types of atoms.
static Placement refined(Placement from, const Graph *graph) {
  for (uint32_t a = 0; from.opened == NONE && graph != from.rest && a < graph->atom_count; a++) {
    from.opened = label_equal(graph->atoms[a].label, from.rest->atoms[a].label) ? NONE : a;
  }
  from.rest = graph;
  return from;
}

// Puts vertices of the pattern on vertices of `from.rest`, for the values in which they agree with
// the slots placed before.
static void place_vertices(AtomPlacer *placer, Placement from, const Vertex *own, const Vertex *at,
                           uint32_t count) {
  Algebra *algebra = placer->algebra;
  const uint32_t known = from.rest->link_count;
  Vertex *links = NEW_ARRAY(algebra->scratch, Vertex, known + count);
  memcpy(links, from.rest->links, known * sizeof *links);
  uint32_t link_count = known;
  GraphVec cases = {0};
  vec_push(algebra->scratch, &cases, from.rest);
  for (uint32_t i = 0; i < count; i++) {
    const uint32_t slot = placer->plan->slots[own[i]];
    links[slot] = slot == link_count ? at[i] : links[slot];
    link_count += slot == link_count;
    GraphVec settled = {0};
    for (uint32_t c = 0; links[slot] != at[i] && c < cases.count; c++) {
      add_settled(algebra, cases.items[c], at[i], &settled);
    }
    cases.count = links[slot] == at[i] ? cases.count : 0;
    for (uint32_t c = 0; c < settled.count; c++) {
      const uint32_t *fused = fused_vertices(algebra, settled.items[c]);
      if (fused[links[slot]] == fused[at[i]]) {
        vec_push(algebra->scratch, &cases, settled.items[c]);
      }
    }
  }
  for (uint32_t c = 0; c < cases.count; c++) {
    Placement next = refined(from, cases.items[c]);
    Graph *graph = COPY_ARRAY(algebra->scratch, Graph, next.rest, 1);
    graph->links = links;
    graph->link_count = link_count;
    next.rest = graph;
    vec_push(algebra->scratch, &placer->next.list, next);
  }
}

static void take_atom(AtomPlacer *placer, Placement from, uint32_t atom) {
  const Graph *pattern = placer->plan->pattern;
  const uint32_t own = placer->plan->steps.items[placer->step].atom;
  if (atoms_may_agree(placer->algebra, &from.rest->atoms[atom], &pattern->atoms[own])) {
    from.is_guessed |= !label_equal(from.rest->atoms[atom].label, pattern->atoms[own].label);
    from.rest = with_label(placer->algebra, from.rest, atom, context_label(0));
    place_vertices(placer, from, atom_ports(pattern, own), atom_ports(from.rest, atom),
                   pattern->atoms[own].arity);
  }
}

// Looks for the step's atom at one port of an atom, or for NONE, anywhere in it.
static void look_at(AtomPlacer *placer, Placement from, uint32_t atom, uint32_t port) {
  Algebra *algebra = placer->algebra;
  const CutStep *step = &placer->plan->steps.items[placer->step];
  const Graph *graph = from.rest;
  const Label label = graph->atoms[atom].label;
  if (!atom_nonterminal(algebra, graph, atom)) {
    placer->next.enters_parameter |=
        label.kind == LABEL_TYPE && type_has_leaf(algebra, label.type, TYPE_PARAMETER);
    if (port == step->port) {
      take_atom(placer, from, atom);
    }
    return;
  }
  LinkIndex *index = link_index(algebra, label.type, port);
  placer->next.enters_parameter |= index->has_parameter;
  const SiteVec sites =
      index->link == port ? wanted_sites(algebra, index, step->wanted) : (SiteVec){0};
  if (from.opened == NONE) {
    from = (Placement){graph, atom, placer->step, port, from.is_guessed};
  }
  for (uint32_t i = 0; i < sites.count && fuel_left(algebra->fuel); i++) {
    from.rest = with_part(algebra, graph, atom, sites.items[i].graph);
    take_atom(placer, from, atom + sites.items[i].atom);
  }
}

static void place_step(AtomPlacer *placer, Placement from) {
  Algebra *algebra = placer->algebra;
  const CutStep *step = &placer->plan->steps.items[placer->step];
  if (step->port == NONE) {
    for (uint32_t a = 0; a < from.rest->atom_count; a++) {
      look_at(placer, from, a, NONE);
    }
    return;
  }
  const Vertex own = atom_ports(placer->plan->pattern, step->atom)[step->port];
  const Vertex anchor = from.rest->links[placer->plan->slots[own]];
  GraphVec cases = {0};
  add_settled(algebra, from.rest, anchor, &cases);
  for (uint32_t c = 0; c < cases.count; c++) {
    const Graph *graph = cases.items[c];
    const uint32_t *fused = fused_vertices(algebra, graph);
    for (uint32_t a = 0; a < graph->atom_count; a++) {
      for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
        if (fused[atom_ports(graph, a)[p]] == fused[anchor]) {
          look_at(placer, refined(from, graph), a, p);
        }
      }
    }
  }
}

Placements list_placements(Algebra *algebra, const CutPlan *plan, const Graph *graph) {
  AtomPlacer placer = {algebra, plan};
  Graph start = *graph;
  start.link_count = 0;
  start.link_names = NULL;
  if (has_values(algebra, graph)) {
    place_vertices(&placer, (Placement){&start, NONE, NONE}, plan->pattern->links, graph->links,
                   graph->link_count);
  }
  for (; placer.step < plan->steps.count; placer.step++) {
    const Placements current = placer.next;
    placer.next = (Placements){.enters_parameter = current.enters_parameter};
    for (uint32_t i = 0; i < current.list.count && fuel_left(algebra->fuel); i++) {
      place_step(&placer, current.list.items[i]);
    }
  }
  for (uint32_t i = 0; i < placer.next.list.count; i++) {
    const Graph *rest = placer.next.list.items[i].rest;
    GraphBuilder builder = builder_over(algebra->scratch, rest);
    for (uint32_t a = 0; a < rest->atom_count; a++) {
      if (rest->atoms[a].label.kind != LABEL_CONTEXT) {
        builder_copy_atom(&builder, rest, a);
      }
    }
    charge_graph(algebra, rest);
    placer.next.list.items[i].rest = builder_finish(&builder);
  }
  return placer.next;
}
