// Two contexts meet only on vertices of the pattern, so each piece of the rest goes whole to a
// context that has all of its vertices. Where slots fell on one vertex, the contexts must supply
// the fusions between them. Shapes decide both, for all values at once.
#include "kernel/cut/divide.h"

#include "base/union_find.h"
#include "kernel/cut/portion.h"

#include <string.h>

// The ports of the contexts are numbered as in `contexts->ports`, which gives their slots.
typedef struct {
  Algebra *algebra;
  const CutPlan *plan;
  const Graph *contexts, *rest;
  Outline outline;
  IndexVec *takers; // by piece: the contexts that could take it
  IndexVec *peers;  // by port: itself, then the earlier ports of its context on the same vertex
  VEC(uint32_t *) fusions; // each gives, by port, the first one that its context fuses it with
} RestDivider;

// NONE for a port whose slot has no place yet.
static Vertex port_vertex(const RestDivider *divider, uint32_t port) {
  const uint32_t slot = divider->contexts->ports[port];
  return slot < divider->rest->link_count ? divider->rest->links[slot] : NONE;
}

// ---- Which atoms need their shapes ----

// Whether some value of a connected part of the rest has a piece that no link reaches.
static bool may_have_closed_piece(const RestDivider *divider, const GraphPieces *parts,
                                  uint32_t part) {
  GraphBuilder builder = builder_over(divider->algebra->scratch, divider->rest);
  for (uint32_t a = 0; a < divider->rest->atom_count; a++) {
    if (parts->of_atom[a] == part) {
      builder_copy_atom(&builder, divider->rest, a);
    }
  }
  return has_closed_piece(graph_shapes(divider->algebra, builder_finish(&builder)));
}

// A connected part goes whole to a context, whatever its shape, if that context has one port on
// each of its slots, no other has any, and it has nothing closed that another could take.
static bool goes_whole(const RestDivider *divider, const GraphPieces *parts, uint32_t part) {
  const Graph *rest = divider->rest;
  const Graph *contexts = divider->contexts;
  bool *is_inside = NEW_ARRAY(divider->algebra->scratch, bool, rest->vertex_count);
  for (uint32_t a = 0; a < rest->atom_count; a++) {
    for (uint32_t p = 0; parts->of_atom[a] == part && p < rest->atoms[a].arity; p++) {
      is_inside[atom_ports(rest, a)[p]] = true;
    }
  }
  uint32_t *ports_on = NEW_ARRAY(divider->algebra->scratch, uint32_t, rest->link_count);
  uint32_t owner = NONE;
  for (uint32_t c = 0; c < contexts->atom_count; c++) {
    for (uint32_t p = 0; p < contexts->atoms[c].arity; p++) {
      const uint32_t slot = atom_ports(contexts, c)[p];
      if (slot < rest->link_count && is_inside[rest->links[slot]]) {
        if ((owner != NONE && owner != c) || ports_on[slot]++ > 0) {
          return false;
        }
        owner = c;
      }
    }
  }
  for (uint32_t slot = 0; slot < rest->link_count; slot++) {
    if (is_inside[rest->links[slot]] && ports_on[slot] == 0) {
      return false;
    }
  }
  return owner != NONE &&
         (contexts->atom_count == 1 || !may_have_closed_piece(divider, parts, part));
}

static uint32_t atom_to_refine(const RestDivider *divider) {
  GraphPieces parts = {0};
  bool *is_whole = NULL;
  for (uint32_t a = 0; a < divider->rest->atom_count; a++) {
    if (shape_count(divider->algebra, divider->rest, a) == 1) {
      continue;
    }
    if (!is_whole) {
      parts = graph_pieces(divider->algebra, divider->rest, 0);
      is_whole = NEW_ARRAY(divider->algebra->scratch, bool, parts.list.count);
    }
    if (!is_whole[parts.of_atom[a]] && !goes_whole(divider, &parts, parts.of_atom[a])) {
      return a;
    }
    is_whole[parts.of_atom[a]] = true;
  }
  return NONE;
}

// ---- Who can take what ----

// Contexts that share a link which has no place yet count as one, since only that link could cut a
// piece between them. Returns whether a piece that touches several vertices has no taker: whatever
// the type parameters stand for, such a piece is there.
static bool list_takers(RestDivider *divider) {
  Arena *scratch = divider->algebra->scratch;
  const Graph *contexts = divider->contexts;
  const uint32_t count = contexts->atom_count;
  uint32_t *teams = sets_new(scratch, count + contexts->link_count);
  IndexVec *teams_on = NEW_ARRAY(scratch, IndexVec, divider->rest->vertex_count);
  for (int placed = 0; placed < 2; placed++) {
    for (uint32_t c = 0, port = 0; c < count; c++) {
      for (uint32_t p = 0; p < contexts->atoms[c].arity; p++, port++) {
        const Vertex vertex = port_vertex(divider, port);
        if (!placed && vertex == NONE) {
          sets_join(teams, c, count + contexts->ports[port]);
        } else if (placed && vertex != NONE) {
          vec_push(scratch, &teams_on[vertex], sets_find(teams, c));
        }
      }
    }
  }
  divider->outline = graph_outline(divider->algebra, divider->rest);
  const GraphPieces *pieces = &divider->outline.pieces;
  divider->takers = NEW_ARRAY(scratch, IndexVec, pieces->list.count);
  bool is_hopeless = false;
  for (uint32_t i = 0; i < pieces->list.count; i++) {
    const IndexVec vertices = pieces->list.items[i];
    uint32_t *met = NEW_ARRAY(scratch, uint32_t, count); // of the piece's vertices, in order
    fuel_spend(divider->algebra->fuel, 1 + count / 16);
    for (uint32_t v = 0; v < vertices.count; v++) {
      const IndexVec on = teams_on[vertices.items[v]];
      for (uint32_t t = 0; t < on.count; t++) {
        met[on.items[t]] += met[on.items[t]] == v;
      }
    }
    for (uint32_t c = 0; c < count; c++) {
      if (met[c] == vertices.count) {
        vec_push(scratch, &divider->takers[i], c);
      }
    }
    is_hopeless |= vertices.count > 1 && divider->takers[i].count == 0;
  }
  return is_hopeless;
}

bool cannot_divide(Algebra *algebra, const CutPlan *plan, const Graph *rest) {
  return list_takers(&(RestDivider){algebra, plan, plan->contexts, rest});
}

// Keeps a choice of a peer for each port, if it joins all the slots that share a vertex.
static void try_fusions(RestDivider *divider, const uint32_t *choice) {
  Arena *scratch = divider->algebra->scratch;
  const Graph *contexts = divider->contexts;
  uint32_t *leaders = NEW_ARRAY(scratch, uint32_t, contexts->port_count);
  uint32_t *sets = sets_new(scratch, contexts->link_count);
  uint32_t apart = contexts->link_count;
  for (uint32_t p = 0; p < contexts->port_count; p++) {
    leaders[p] = divider->peers[p].items[choice[p]];
    if (leaders[leaders[p]] != leaders[p]) {
      return;
    }
    apart -= sets_join(sets, contexts->ports[p], contexts->ports[leaders[p]]);
  }
  if (apart == boundary_size(divider->rest)) {
    vec_push(scratch, &divider->fusions, leaders);
  }
}

// Where the pattern has no other way to join two ports, their context has to. That settles most
// patterns at the first try.
static void list_fusions(RestDivider *divider) {
  Arena *scratch = divider->algebra->scratch;
  const Graph *contexts = divider->contexts;
  uint32_t *choice = NEW_ARRAY(scratch, uint32_t, contexts->port_count);
  uint32_t *limits = NEW_ARRAY(scratch, uint32_t, contexts->port_count);
  uint32_t *sets = sets_new(scratch, contexts->link_count);
  uint32_t apart = contexts->link_count;
  bool has_spare = false;
  divider->peers = NEW_ARRAY(scratch, IndexVec, contexts->port_count);
  for (uint32_t c = 0, p = 0; c < contexts->atom_count; c++) {
    for (const uint32_t first = p; p < first + contexts->atoms[c].arity; p++) {
      IndexVec *peers = &divider->peers[p];
      vec_push(scratch, peers, p);
      for (uint32_t earlier = first; earlier < p; earlier++) {
        if (port_vertex(divider, earlier) == port_vertex(divider, p)) {
          vec_push(scratch, peers, earlier);
        }
      }
      limits[p] = peers->count;
      if (peers->count > 1) {
        const bool joins = sets_join(sets, contexts->ports[p], contexts->ports[peers->items[1]]);
        apart -= joins;
        has_spare |= !joins;
      }
    }
  }
  for (uint32_t p = 0; p < contexts->port_count && !has_spare; p++) {
    choice[p] = limits[p] > 1;
    limits[p] = 1;
  }
  for (bool more = apart == boundary_size(divider->rest);
       more && charge_graph(divider->algebra, contexts);
       more = next_choice(choice, limits, contexts->port_count)) {
    try_fusions(divider, choice);
  }
}

// A value of a type parameter may be empty or have several pieces. To treat it as one atom is right
// only where exactly one port of a context could take it.
static bool divides_parameter(const RestDivider *divider) {
  Algebra *algebra = divider->algebra;
  const Graph *rest = divider->rest;
  uint32_t *ports_on = NEW_ARRAY(algebra->scratch, uint32_t, rest->vertex_count);
  for (uint32_t p = 0; p < divider->contexts->port_count; p++) {
    ports_on[port_vertex(divider, p)]++;
  }
  const uint32_t boundary = boundary_size(rest);
  bool divides = false;
  for (uint32_t a = 0; a < rest->atom_count; a++) {
    const Label label = rest->atoms[a].label;
    for (uint32_t p = 0; label.kind == LABEL_TYPE && p < rest->atoms[a].arity; p++) {
      const Vertex vertex = atom_ports(rest, a)[p];
      divides = divides || (vertex < boundary && ports_on[vertex] != 1 &&
                            type_has_leaf(algebra, label.type, TYPE_PARAMETER) &&
                            link_index(algebra, label.type, p)->has_parameter);
    }
  }
  for (uint32_t i = 0; i < divider->outline.pieces.list.count; i++) {
    divides |=
        divider->outline.pieces.list.items[i].count == 0 && divider->contexts->atom_count != 1;
  }
  return divides;
}

// ---- The values of the contexts ----

// Where any number of alike pieces may go to several contexts, what each gets is described on its
// own, which loses how their shares depend on each other.
static bool is_shared(const RestDivider *divider, uint32_t piece) {
  return divider->outline.is_many[piece] && divider->takers[piece].count > 1;
}

static TypeId context_type(const RestDivider *divider, uint32_t context, const uint32_t *leaders,
                           const uint32_t *choice) {
  Algebra *algebra = divider->algebra;
  const Atom *atom = &divider->contexts->atoms[context];
  uint32_t *takes = NEW_ARRAY(algebra->scratch, uint32_t, divider->outline.pieces.list.count);
  for (uint32_t i = 0; i < divider->outline.pieces.list.count; i++) {
    for (uint32_t t = 0; t < divider->takers[i].count; t++) {
      if (divider->takers[i].items[t] == context) {
        takes[i] = is_shared(divider, i) ? TAKE_SOME : t == choice[i] ? TAKE_ALL : TAKE_NONE;
      }
    }
  }
  uint32_t *copies = NEW_ARRAY(algebra->scratch, uint32_t, boundary_size(divider->rest));
  Vertex *links = NEW_ARRAY(algebra->scratch, Vertex, atom->arity);
  for (uint32_t p = 0; p < atom->arity; p++) {
    const uint32_t leader = leaders[atom->first_port + p] - atom->first_port;
    links[p] = leader == p ? copies[port_vertex(divider, atom->first_port + p)]++ : links[leader];
  }
  for (uint32_t p = 0; p < atom->arity; p++) {
    for (Vertex v = 0; v < port_vertex(divider, atom->first_port + p); v++) {
      links[p] += copies[v];
    }
  }
  GraphVec graphs = {0};
  add_portion(algebra, &divider->outline, &(Portion){takes, copies, links, atom->arity}, &graphs);
  return graphs_type(algebra, graphs);
}

static void add_tuples(const RestDivider *divider, const uint32_t *leaders, Cut *cut) {
  Algebra *algebra = divider->algebra;
  const uint32_t count = divider->outline.pieces.list.count;
  uint32_t *choice = NEW_ARRAY(algebra->scratch, uint32_t, count);
  uint32_t *limits = NEW_ARRAY(algebra->scratch, uint32_t, count);
  for (uint32_t i = 0; i < count; i++) {
    limits[i] = is_shared(divider, i) ? 1 : divider->takers[i].count;
  }
  do {
    TypeId *tuple = NEW_ARRAY(algebra->arena, TypeId, divider->contexts->atom_count);
    Arena *outer = scratch_begin(algebra);
    for (uint32_t c = 0; c < divider->contexts->atom_count; c++) {
      tuple[c] = context_type(divider, c, leaders, choice);
    }
    scratch_end(algebra, outer);
    vec_push(algebra->arena, &cut->tuples, tuple);
  } while (fuel_spend(algebra->fuel, 1) && next_choice(choice, limits, count));
}

static bool is_recursive(Algebra *algebra, TypeId type) {
  const LinkIndex *index = link_index(algebra, type, NONE);
  bool recurs = index->is_recursive;
  for (uint32_t i = 1; i < index->within.entries.count; i++) {
    const LinkIndex *inner = index->within.entries.items[i].pointer;
    recurs |= type_notes(algebra, inner->type)->origin == type_notes(algebra, type)->origin;
  }
  return recurs;
}

// A type atom whose pieces may go to different contexts and that can be written out, or NONE. To
// write it out keeps track of which shares go together.
static uint32_t atom_to_unfold(const RestDivider *divider) {
  const Outline *outline = &divider->outline;
  for (uint32_t a = 0; a < divider->rest->atom_count; a++) {
    bool is_divided = false;
    for (uint32_t i = outline->first_part[a] + 1; i < outline->first_part[a + 1]; i++) {
      const uint32_t *piece = &outline->pieces.of_atom[i - 1];
      const IndexVec takers[] = {divider->takers[piece[0]], divider->takers[piece[1]]};
      is_divided |= piece[0] != piece[1] && (takers[0].count + takers[1].count > 2 ||
                                             takers[0].items[0] != takers[1].items[0]);
    }
    if (is_divided && !is_recursive(divider->algebra, divider->rest->atoms[a].label.type)) {
      return a;
    }
  }
  return NONE;
}

// Returns whether there is a way to divide, with every slot placed and the takers listed.
static bool count_ways(RestDivider *divider, Cut *cut) {
  cut->enters_parameter |=
      has_parameter(divider->algebra, divider->rest) && divides_parameter(divider);
  for (uint32_t i = 0; i < divider->outline.pieces.list.count; i++) {
    cut->is_unique &= divider->takers[i].count == 1;
    if (divider->takers[i].count == 0) {
      return false;
    }
  }
  list_fusions(divider);
  cut->is_unique &= divider->fusions.count == 1;
  return divider->fusions.count > 0;
}

// ---- Cases ----

static void divide_case(Algebra *algebra, const CutPlan *plan, const Graph *rest, Cut *cut);

const Graph *rest_with_slots(Algebra *algebra, const Graph *rest, IndexVec vertices) {
  Vertex *links = NEW_ARRAY(algebra->scratch, Vertex, rest->link_count + vertices.count);
  memcpy(links, rest->links, rest->link_count * sizeof *links);
  for (uint32_t i = 0; i < vertices.count; i++) {
    links[rest->link_count + i] =
        vertices.items[i] < rest->vertex_count ? vertices.items[i] : rest->vertex_count;
  }
  return with_links_on(algebra, rest, links, rest->link_count + vertices.count);
}

static void place_link(Algebra *algebra, const CutPlan *plan, const Graph *rest, Cut *cut) {
  // A value of a parameter hangs on one vertex, so a link inside it parts no more than a loose one.
  cut->enters_parameter |=
      has_parameter(algebra, rest) &&
      !cannot_divide(algebra, plan, rest_with_slots(algebra, rest, WORDS(rest->vertex_count)));
  for (Vertex v = 0; v <= rest->vertex_count && fuel_left(algebra->fuel); v++) {
    divide_case(algebra, plan, rest_with_slots(algebra, rest, WORDS(v)), cut);
  }
  for (uint32_t a = 0; a < rest->atom_count; a++) {
    const TypeId type = atom_nonterminal(algebra, rest, a);
    const SiteVec sites =
        type ? wanted_sites(algebra, link_index(algebra, type, NONE), wanted_vertex(algebra))
             : (SiteVec){0};
    for (uint32_t i = 0; i < sites.count && fuel_left(algebra->fuel); i++) {
      const Graph *opened = with_part(algebra, rest, a, sites.items[i].graph);
      const Vertex vertex = atom_ports(opened, a + sites.items[i].atom)[sites.items[i].port];
      divide_case(algebra, plan, rest_with_slots(algebra, opened, WORDS(vertex)), cut);
    }
  }
}

static void divide_case(Algebra *algebra, const CutPlan *plan, const Graph *rest, Cut *cut) {
  Arena *outer = scratch_begin(algebra);
  rest = with_cores(algebra, rest);
  RestDivider divider = {algebra, plan, plan->contexts, rest};
  const bool is_placed = rest->link_count == plan->contexts->link_count;
  const bool is_possible = has_values(algebra, rest) && fuel_left(algebra->fuel);
  uint32_t atom = is_possible ? atom_to_refine(&divider) : NONE;
  GraphVec cases = {0};
  if (atom != NONE) {
    add_variants(algebra, rest, atom, &cases);
  } else if (!is_possible) {
    // There is no value to divide.
  } else if (list_takers(&divider) || (is_placed && !count_ways(&divider, cut))) {
    cut->is_total = cut->is_unique = false;
  } else if (!is_placed) {
    cut->is_total = cut->is_unique = false;
    place_link(algebra, plan, rest, cut);
  } else {
    atom = atom_to_unfold(&divider);
    const GraphVec all =
        atom == NONE ? (GraphVec){0} : productions_of(algebra, rest->atoms[atom].label.type);
    for (uint32_t p = 0; p < all.count; p++) {
      vec_push(algebra->scratch, &cases, with_part(algebra, rest, atom, all.items[p]));
    }
    for (uint32_t i = 0; atom == NONE && i < divider.fusions.count; i++) {
      add_tuples(&divider, divider.fusions.items[i], cut);
    }
  }
  for (uint32_t i = 0; i < cases.count && fuel_left(algebra->fuel); i++) {
    divide_case(algebra, plan, cases.items[i], cut);
  }
  scratch_end(algebra, outer);
}

Cut divide_rest(Algebra *algebra, const CutPlan *plan, const Graph *rest) {
  // Patterns that differ only in their atoms share their divisions.
  IndexVec key = {0};
  add_graph_key(algebra->scratch, &key, plan->contexts);
  add_graph_key(algebra->scratch, &key, rest);
  const TableEntry *known = table_find_words(&algebra->divisions, key);
  if (known) {
    return *(const Cut *)known->constant;
  }
  Cut cut = EMPTY_CUT;
  divide_case(algebra, plan, rest, &cut);
  if (!fuel_left(algebra->fuel)) {
    return (Cut){0};
  }
  table_insert_words(algebra->arena, &algebra->divisions, key)->constant =
      COPY_ARRAY(algebra->arena, Cut, &cut, 1);
  return cut;
}

void add_cut(Algebra *algebra, const CutPlan *plan, const Graph *graph, Cut *cut) {
  const Placements placements = list_placements(algebra, plan, graph);
  cut->enters_parameter |= placements.enters_parameter;
  for (uint32_t i = 0; i < placements.list.count && fuel_left(algebra->fuel); i++) {
    const Cut own = divide_rest(algebra, plan, placements.list.items[i].rest);
    cut->is_total &= own.is_total;
    cut->is_unique &= own.is_unique;
    cut->enters_parameter |= own.enters_parameter;
    for (uint32_t t = 0; t < own.tuples.count && fuel_spend(algebra->fuel, 1); t++) {
      vec_push(algebra->scratch, &cut->tuples, own.tuples.items[t]);
    }
  }
}
