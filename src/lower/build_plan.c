#include "lower/build_plan.h"

#include "base/union_find.h"

typedef VEC(PortRef) Ports;

// What meets on one link of the template.
typedef struct {
  Ports old;        // links of parts
  Ports ports;      // of new atoms
  Ports results;    // free links
  uint32_t subterm; // an input, or NONE
} Junction;

typedef struct {
  Arena *arena, *scratch;
  const Graph *graph;
  BuildPlan *plan;
  uint32_t *cells; // by atom of the graph; 0 for a subterm
  Junction *junctions;
  // A free link may reuse the port of a host's link, so these wait until every such port is gone.
  VEC(Wire) late;
} Planner;

static bool is_part(const Planner *planner, uint32_t atom) {
  return planner->cells[atom] != 0 && planner->cells[atom] <= planner->plan->part_count;
}

static void number_cells(Planner *planner, Symbols *symbols, const Subterms *subterms,
                         IndexVec *inputs) {
  const Graph *graph = planner->graph;
  BuildPlan *plan = planner->plan;
  IndexVec arities = {0};
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (!atom_is_subterm(subterms, graph, a) && graph->atoms[a].label.kind != LABEL_CONSTRUCTOR) {
      vec_push(planner->arena, inputs, a);
      vec_push(planner->arena, &arities, graph->atoms[a].arity);
      planner->cells[a] = ++plan->part_count;
    }
  }
  plan->part_arities = arities.items;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (!atom_is_subterm(subterms, graph, a) && graph->atoms[a].label.kind == LABEL_CONSTRUCTOR) {
      const FunctorId functor = functor_of_atom(symbols, &graph->atoms[a]);
      vec_push(planner->arena, &plan->atoms,
               (NewAtom){functor, functor_info(&symbols->functors, functor)->words});
      planner->cells[a] = plan->part_count + plan->atoms.count;
    }
  }
}

static bool is_used(const Junction *junction) {
  return junction->old.count + junction->ports.count + junction->results.count > 0;
}

static void gather_junctions(Planner *planner, const Subterms *subterms, IndexVec *inputs) {
  const Graph *graph = planner->graph;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t p = 0; planner->cells[a] != 0 && p < graph->atoms[a].arity; p++) {
      Junction *junction = &planner->junctions[atom_ports(graph, a)[p]];
      const bool old = is_part(planner, a);
      Ports *ports = old ? &junction->old : &junction->ports;
      vec_push(planner->scratch, ports, (PortRef){planner->cells[a], old ? FIRST_LINK + p : p});
    }
  }
  for (uint32_t i = 0; i < graph->link_count; i++) {
    vec_push(planner->scratch, &planner->junctions[graph->links[i]].results,
             (PortRef){0, FIRST_LINK + i});
  }
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    planner->junctions[v].subterm = NONE;
    if (subterms->subterm_on[v] != NONE && is_used(&planner->junctions[v])) {
      planner->junctions[v].subterm = inputs->count;
      vec_push(planner->arena, inputs, subterms->subterm_on[v]);
    }
  }
  planner->plan->input_count = inputs->count;
}

// A host saves allocating a header. Each of its links must stay where it is, or be gone before a
// free link needs its port.
static bool can_host(const Planner *planner, uint32_t atom) {
  const Graph *graph = planner->graph;
  if (!is_part(planner, atom) || graph->atoms[atom].arity != graph->link_count) {
    return false;
  }
  for (uint32_t i = 0; i < graph->link_count; i++) {
    const Vertex vertex = atom_ports(graph, atom)[i];
    const Junction *junction = &planner->junctions[vertex];
    if (vertex != graph->links[i] && junction->results.count > 0 && junction->ports.count == 0) {
      return false;
    }
  }
  return true;
}

static void wire(Planner *planner, WireKind kind, PortRef a, PortRef b) {
  vec_push(planner->arena, &planner->plan->wires, (Wire){kind, a, b});
}

static void wire_late(Planner *planner, WireKind kind, PortRef a, PortRef b) {
  vec_push(planner->scratch, &planner->late, (Wire){kind, a, b});
}

static void wire_subterm(Planner *planner, const Junction *junction) {
  const PortRef subterm = {junction->subterm, 0};
  if (junction->old.count > 0) {
    wire(planner, WIRE_PLUG, junction->old.items[0], subterm);
  } else {
    const Ports *ports = junction->ports.count > 0 ? &junction->ports : &junction->results;
    wire_late(planner, WIRE_PUT, ports->items[0], subterm);
  }
}

static void wire_hidden(Planner *planner, const Ports *old) {
  for (uint32_t i = 2; i < old->count; i++) {
    wire(planner, WIRE_FUSE, old->items[0], old->items[i]);
    wire(planner, WIRE_DROP, old->items[i], old->items[i]);
  }
  wire(planner, old->count == 1 ? WIRE_DROP : WIRE_SPLICE, old->items[0],
       old->items[old->count > 1]);
}

static void remove_port(Ports *ports, uint32_t index) {
  ports->items[index] = ports->items[--ports->count];
}

// Takes out of the junction the links of the host that stay where they are, and returns them.
static Ports take_kept_links(Planner *planner, Junction *junction) {
  Ports kept = {0};
  for (uint32_t i = junction->old.count; i-- > 0;) {
    const PortRef old = junction->old.items[i];
    for (uint32_t r = 0; old.cell - 1 == planner->plan->host && r < junction->results.count; r++) {
      if (junction->results.items[r].word == old.word) {
        vec_push(planner->scratch, &kept, old);
        remove_port(&junction->results, r);
        remove_port(&junction->old, i);
      }
    }
  }
  return kept;
}

static PortRef take_new_port(Junction *junction) {
  return junction->ports.count > 0 ? vec_pop(&junction->ports) : vec_pop(&junction->results);
}

// Wires one port, the anchor, and then joins all the others to it.
static void wire_junction(Planner *planner, Junction *junction) {
  const Ports kept = take_kept_links(planner, junction);
  const bool waits = kept.count == 0 && junction->ports.count == 0;
  void (*add)(Planner *, WireKind, PortRef, PortRef) = waits ? wire_late : wire;
  const PortRef anchor = kept.count > 0 ? kept.items[0] : take_new_port(junction);
  if (kept.count == 0 && junction->old.count > 0) {
    add(planner, WIRE_MOVE, anchor, vec_pop(&junction->old));
  } else if (kept.count == 0) {
    const bool alone = junction->ports.count + junction->results.count == 0;
    wire_late(planner, alone ? WIRE_LOOSE : WIRE_PAIR, anchor,
              alone ? anchor : take_new_port(junction));
  }
  for (uint32_t i = 1; i < kept.count; i++) {
    wire(planner, WIRE_FUSE, anchor, kept.items[i]);
  }
  for (uint32_t i = 0; i < junction->old.count; i++) {
    add(planner, WIRE_FUSE, anchor, junction->old.items[i]);
    add(planner, WIRE_DROP, junction->old.items[i], junction->old.items[i]);
  }
  while (junction->ports.count + junction->results.count > 0) {
    wire_late(planner, WIRE_ADD, take_new_port(junction), anchor);
  }
}

static void wire_junctions(Planner *planner) {
  for (Vertex v = 0; v < planner->graph->vertex_count; v++) {
    Junction *junction = &planner->junctions[v];
    if (junction->subterm != NONE) {
      wire_subterm(planner, junction);
    } else if (junction->ports.count + junction->results.count > 0) {
      wire_junction(planner, junction);
    } else if (junction->old.count > 0) {
      wire_hidden(planner, &junction->old);
    }
  }
  for (uint32_t i = 0; i < planner->late.count; i++) {
    vec_push(planner->arena, &planner->plan->wires, planner->late.items[i]);
  }
}

// Joins the vertices of each new atom or, with `parts`, of each part.
static void join_pieces(const Planner *planner, uint32_t *pieces, bool parts) {
  const Graph *graph = planner->graph;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (planner->cells[a] != 0 && is_part(planner, a) == parts) {
      for (uint32_t p = 1; p < graph->atoms[a].arity; p++) {
        sets_join(pieces, atom_ports(graph, a)[0], atom_ports(graph, a)[p]);
      }
    }
  }
}

// `floating_of` gives the place of each piece among the floating ones, or NONE if it has a free
// link.
static void fill_floating_pieces(Planner *planner, uint32_t *pieces, const uint32_t *floating_of) {
  const Graph *graph = planner->graph;
  BuildPlan *plan = planner->plan;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const uint32_t cell = planner->cells[a];
    const uint32_t arity = graph->atoms[a].arity;
    if (cell > plan->part_count) {
      if (arity == 0) {
        vec_push(planner->arena, &plan->floating, (FloatingPiece){0});
      }
      const uint32_t floating = arity ? floating_of[sets_find(pieces, atom_ports(graph, a)[0])]
                                      : plan->floating.count - 1;
      if (floating != NONE) {
        vec_push(planner->arena, &plan->floating.items[floating].atoms, cell);
      }
    } else if (cell != 0 && cell <= 64) {
      bool reaches = false;
      for (uint32_t p = 0; p < arity; p++) {
        reaches |= floating_of[sets_find(pieces, atom_ports(graph, a)[p])] == NONE;
      }
      for (uint32_t p = 0; reaches && p < arity; p++) {
        const uint32_t floating = floating_of[sets_find(pieces, atom_ports(graph, a)[p])];
        if (floating != NONE) {
          plan->floating.items[floating].attached_by |= (uint64_t)1 << (cell - 1);
        }
      }
    }
  }
}

static void find_floating_pieces(Planner *planner, uint32_t *pieces) {
  const Graph *graph = planner->graph;
  uint32_t *floating_of = index_array(planner->scratch, graph->vertex_count, NONE);
  bool *settled = NEW_ARRAY(planner->scratch, bool, graph->vertex_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    settled[sets_find(pieces, graph->links[i])] = true;
  }
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    const Junction *junction = &planner->junctions[v];
    const uint32_t piece = sets_find(pieces, v);
    if (is_used(junction) && !settled[piece]) {
      settled[piece] = true;
      floating_of[piece] = planner->plan->floating.count;
      const PortRef port = junction->old.count > 0 ? junction->old.items[0] : (PortRef){0};
      vec_push(planner->arena, &planner->plan->floating, (FloatingPiece){.port = port});
    }
  }
  fill_floating_pieces(planner, pieces, floating_of);
}

static bool is_one_piece(const Planner *planner, uint32_t *pieces) {
  const Graph *graph = planner->graph;
  bool connected = graph->link_count > 0;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    connected &= graph->atoms[a].arity > 0;
  }
  for (Vertex v = 0; connected && v < graph->vertex_count; v++) {
    connected = !is_used(&planner->junctions[v]) ||
                sets_find(pieces, v) == sets_find(pieces, graph->links[0]);
  }
  return connected;
}

static void remember_links(Planner *planner) {
  BuildPlan *plan = planner->plan;
  if (plan->part_count > MAX_REMEMBERED_PARTS || plan->atoms.count > MAX_REMEMBERED_ATOMS) {
    return;
  }
  uint32_t *parts = sets_new(planner->scratch, plan->part_count);
  uint32_t apart = plan->part_count;
  for (Vertex v = 0; v < planner->graph->vertex_count; v++) {
    const Junction *junction = &planner->junctions[v];
    const bool hidden = junction->ports.count + junction->results.count == 0;
    for (uint32_t i = 1; hidden && i < junction->old.count; i++) {
      apart -= sets_join(parts, junction->old.items[0].cell - 1, junction->old.items[i].cell - 1);
    }
  }
  for (Vertex v = 0; apart > 1 && v < planner->graph->vertex_count; v++) {
    const Junction *junction = &planner->junctions[v];
    const Ports *ports = junction->ports.count > 0 ? &junction->ports : &junction->results;
    if (ports->count > 0) {
      RememberedLink remembered = {ports->items[0], 0};
      for (uint32_t i = 0; i < junction->old.count; i++) {
        remembered.parts |= 1U << sets_find(parts, junction->old.items[i].cell - 1);
      }
      vec_push(planner->arena, &plan->remembered, remembered);
    }
  }
  plan->remembered.count =
      plan->remembered.count > MAX_REMEMBERED_LINKS ? 0 : plan->remembered.count;
}

const BuildPlan *build_plan_new(Arena *arena, Symbols *symbols, const Graph *graph,
                                const Subterms *subterms, IndexVec *inputs) {
  Arena *scratch = arena_new(arena);
  BuildPlan *plan = NEW(arena, BuildPlan);
  *plan = (BuildPlan){.link_count = graph->link_count, .host = NONE};
  Planner planner = {arena,
                     scratch,
                     graph,
                     plan,
                     NEW_ARRAY(scratch, uint32_t, graph->atom_count),
                     NEW_ARRAY(scratch, Junction, graph->vertex_count)};
  number_cells(&planner, symbols, subterms, inputs);
  gather_junctions(&planner, subterms, inputs);
  for (uint32_t a = 0; a < graph->atom_count && plan->host == NONE; a++) {
    plan->host = can_host(&planner, a) ? planner.cells[a] - 1 : NONE;
  }
  uint32_t *pieces = sets_new(scratch, graph->vertex_count);
  join_pieces(&planner, pieces, false);
  find_floating_pieces(&planner, pieces);
  join_pieces(&planner, pieces, true);
  plan->connected = is_one_piece(&planner, pieces);
  remember_links(&planner);
  wire_junctions(&planner);
  arena_free(scratch);
  return plan;
}
