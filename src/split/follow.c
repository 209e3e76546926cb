// A context that has a link which only contexts mention, or one link twice, stands for one type
// atom of the production, and that atom says where the link is. Any other has what hangs on its
// links.
#include "split/follow.h"

#include "kernel/cut/shape.h"
#include "split/readable.h"

typedef struct {
  Splitter *splitter;
  const CutPlan *plan;
  const Graph *rest;
  Vertex *vertices; // by slot, or NONE
  bool *has_slot;   // by vertex
  uint32_t *owners; // by atom of the rest: its context, or NONE
  uint32_t *ports;  // by port of a context that stands for one atom: the port of that atom
  uint32_t turns;   // how many more contexts may have their ports in another order than their atom
  TypeId *types;
} PlaceSearch;

static bool stands_for_atom(const CutPlan *plan, uint32_t context) {
  const Vertex *slots = atom_ports(plan->contexts, context);
  for (uint32_t p = 0; p < plan->contexts->atoms[context].arity; p++) {
    if (slots[p] >= plan->attached ||
        index_position((IndexVec){(Vertex *)slots, p}, slots[p]) != NONE) {
      return true;
    }
  }
  return false;
}

// Whether a context has every vertex of a piece, or with `exactly`, just those.
static bool has_piece(const PlaceSearch *search, uint32_t context, IndexVec piece, bool exactly) {
  const Graph *contexts = search->plan->contexts;
  uint32_t found = 0;
  for (uint32_t i = 0; i < piece.count; i++) {
    bool has = false;
    for (uint32_t p = 0; p < contexts->atoms[context].arity; p++) {
      has |= search->vertices[atom_ports(contexts, context)[p]] == piece.items[i];
    }
    found += has;
  }
  return found == piece.count && (!exactly || found == contexts->atoms[context].arity);
}

// The first context that the piece fits exactly and that has nothing yet, or else the only one that
// could take it; otherwise NONE.
static uint32_t piece_owner(const PlaceSearch *search, IndexVec piece, const bool *is_filled) {
  uint32_t owner = NONE;
  uint32_t takers = 0;
  for (uint32_t c = 0; piece.count > 0 && c < search->plan->contexts->atom_count; c++) {
    if (has_piece(search, c, piece, false) && !stands_for_atom(search->plan, c)) {
      if (!is_filled[c] && has_piece(search, c, piece, true)) {
        return c;
      }
      owner = takers++ == 0 ? c : NONE;
    }
  }
  return owner;
}

static TypeId place_type(const PlaceSearch *search, uint32_t context, uint32_t *owners) {
  Algebra *algebra = search->splitter->algebra;
  const Graph *rest = search->rest;
  const Atom *own = &search->plan->contexts->atoms[context];
  if (stands_for_atom(search->plan, context)) {
    const uint32_t atom = index_position((IndexVec){owners, rest->atom_count}, context);
    return type_on_ports(algebra, rest->atoms[atom].label.type, search->ports + own->first_port,
                         own->arity);
  }
  GraphBuilder builder = builder_over(algebra->scratch, rest);
  for (builder.links.count = 0; builder.links.count < own->arity;) {
    builder_add_link(
        &builder, NULL,
        search->vertices[atom_ports(search->plan->contexts, context)[builder.links.count]]);
  }
  for (uint32_t a = 0; a < rest->atom_count; a++) {
    if (owners[a] == context) {
      builder_copy_atom(&builder, rest, a);
    }
  }
  return graph_type(algebra, builder_finish(&builder));
}

// Gives the other atoms to the other contexts, none of which may be left without.
static bool fill_other_places(PlaceSearch *search) {
  Algebra *algebra = search->splitter->algebra;
  const Graph *rest = search->rest;
  const uint32_t count = search->plan->contexts->atom_count;
  const GraphPieces pieces = graph_pieces(algebra, rest, boundary_size(rest));
  uint32_t *owners = COPY_ARRAY(algebra->scratch, uint32_t, search->owners, rest->atom_count);
  uint32_t *by_piece = index_array(algebra->scratch, pieces.list.count, NONE);
  bool *is_filled = NEW_ARRAY(algebra->scratch, bool, count);
  for (uint32_t a = 0; a < rest->atom_count; a++) {
    uint32_t *owner = &by_piece[pieces.of_atom[a]];
    if (owners[a] == NONE && *owner == NONE) {
      fuel_spend(algebra->fuel, count / 4);
      *owner = piece_owner(search, pieces.list.items[pieces.of_atom[a]], is_filled);
    }
    owners[a] = owners[a] == NONE ? *owner : owners[a];
    if (owners[a] == NONE) {
      return false;
    }
    is_filled[owners[a]] = true;
  }
  for (uint32_t c = 0; c < count; c++) {
    if (!is_filled[c] || !charge_graph(algebra, rest)) {
      return false;
    }
    search->types[c] = place_type(search, c, owners);
  }
  return stands_in_places(algebra, search->plan, rest, search->types);
}

static bool bind_contexts(PlaceSearch *search, uint32_t context);

// Puts the ports of a context, from `port` on, on those of its atom. Its own order is tried first.
static bool bind_ports(PlaceSearch *search, uint32_t context, uint32_t atom, uint32_t port,
                       bool is_turned) {
  const Atom *own = &search->plan->contexts->atoms[context];
  if (port == own->arity) {
    search->turns -= is_turned;
    const bool is_bound = bind_contexts(search, context + 1);
    search->turns += is_turned;
    return is_bound;
  }
  uint32_t *ports = search->ports + own->first_port;
  Vertex *place = &search->vertices[atom_ports(search->plan->contexts, context)[port]];
  const bool is_new = *place == NONE;
  for (uint32_t i = 0;
       i < (search->turns > 0 ? own->arity : 1) && fuel_spend(search->splitter->fuel, 1); i++) {
    ports[port] = (port + i) % own->arity;
    const Vertex vertex = atom_ports(search->rest, atom)[ports[port]];
    if (index_position((IndexVec){ports, port}, ports[port]) != NONE ||
        (is_new ? search->has_slot[vertex] : *place != vertex)) {
      continue;
    }
    *place = vertex;
    search->has_slot[vertex] = true;
    if (bind_ports(search, context, atom, port + 1, is_turned || i > 0)) {
      return true;
    }
    *place = is_new ? NONE : vertex;
    search->has_slot[vertex] = !is_new;
  }
  return false;
}

static bool bind_contexts(PlaceSearch *search, uint32_t context) {
  const Graph *contexts = search->plan->contexts;
  memory_check_stack(arena_memory(search->splitter->arena));
  while (context < contexts->atom_count && !stands_for_atom(search->plan, context)) {
    context++;
  }
  if (context == contexts->atom_count) {
    return fill_other_places(search);
  }
  for (uint32_t a = 0; a < search->rest->atom_count; a++) {
    const Atom *atom = &search->rest->atoms[a];
    if (search->owners[a] == NONE && atom->label.kind == LABEL_TYPE &&
        atom->arity == contexts->atoms[context].arity) {
      search->owners[a] = context;
      if (bind_ports(search, context, a, 0, false)) {
        return true;
      }
      search->owners[a] = NONE;
    }
  }
  return false;
}

// NULL if the rest of the placement is not the contexts with types in their places.
static Alternative find_places(Splitter *splitter, const CutPlan *plan, const Graph *rest) {
  Arena *scratch = splitter->algebra->scratch;
  const Graph *contexts = plan->contexts;
  PlaceSearch search = {splitter,
                        plan,
                        rest,
                        index_array(scratch, contexts->link_count, NONE),
                        NEW_ARRAY(scratch, bool, rest->vertex_count),
                        index_array(scratch, rest->atom_count, NONE),
                        NEW_ARRAY(scratch, uint32_t, contexts->port_count),
                        .types = NEW_ARRAY(splitter->arena, TypeId, contexts->atom_count)};
  for (uint32_t slot = 0; slot < rest->link_count; slot++) {
    search.vertices[slot] = rest->links[slot];
    search.has_slot[rest->links[slot]] = true;
  }
  // Only the order of their ports tells apart two links between the same contexts. A context for
  // the surroundings has no order to keep.
  const uint32_t turns[] = {0, 1, contexts->atom_count};
  bool is_bound = false;
  for (uint32_t i = 0; i < 3 && !is_bound; i++) {
    search.turns = turns[i];
    is_bound = bind_contexts(&search, 0);
  }
  return is_bound ? search.types : NULL;
}

static Following follow_type(Splitter *splitter, const PatternReading *reading, TypeId type) {
  Algebra *algebra = splitter->algebra;
  const CutPlan *plan = reading->plan;
  const Placements placements = list_placements(algebra, plan, type_graph(algebra, type));
  Following following = {.enters_parameter = placements.enters_parameter};
  AlternativeVec tuples = {0};
  const uint64_t outer = fuel_narrow(splitter->fuel, effort_steps(splitter, EFFORT_OPTIONAL) *
                                                         (1 + placements.list.count / 64));
  for (uint32_t i = 0; i < placements.list.count && fuel_left(splitter->fuel); i++) {
    const Alternative types = find_places(splitter, plan, placements.list.items[i].rest);
    vec_push(splitter->arena, &following.places, (Places){types});
    if (types) {
      vec_push(algebra->scratch, &tuples, types);
    }
  }
  // Where the pattern spells no production, it must have no match or leave no choice.
  bool follows = tuples.count > 0;
  for (uint32_t i = 0; follows && i < following.places.count; i++) {
    const Cut cut = following.places.items[i].types
                        ? EMPTY_CUT
                        : divide_rest(algebra, plan, placements.list.items[i].rest);
    follows = cut.is_unique || cut.tuples.count == 0;
    following.enters_parameter |= cut.enters_parameter;
    for (uint32_t t = 0; t < cut.tuples.count; t++) {
      vec_push(algebra->scratch, &tuples, cut.tuples.items[t]);
    }
  }
  if (!effort_end(splitter, outer) || !follows || !prove_conditions(splitter, reading, tuples)) {
    return (Following){0};
  }
  following.spelled = type;
  following.types = joined_tuples(splitter, tuples, plan->contexts->atom_count, type);
  return following;
}

Following follow_productions(Splitter *splitter, const PatternReading *reading, TypeId subject) {
  if (type_is_leaf(splitter->grammar, subject)) {
    return (Following){0};
  }
  const uint64_t outer = effort_begin(splitter, EFFORT_GREAT);
  Following following = follow_type(splitter, reading, subject);
  // A subject that is known to be only some values of a declared type has lost its productions.
  const IndexVec wider = following.spelled || grammar_type(splitter->grammar, subject)->declared
                             ? (IndexVec){0}
                             : declared_within(splitter, subject, reading->plain->link_count);
  for (uint32_t i = 0; i < wider.count && !following.spelled; i++) {
    if (prove_inclusion(splitter, subject, wider.items[i], EFFORT_GLANCE)) {
      following = follow_type(splitter, reading, wider.items[i]);
    }
  }
  return effort_end(splitter, outer) ? following : (Following){0};
}

Taking try_vertices(Splitter *splitter, const CutPlan *plan, const PatternReading *reading,
                    const Graph *rest, IndexVec *vertices) {
  Algebra *algebra = splitter->algebra;
  const Graph *placed = rest_with_slots(algebra, rest, *vertices);
  if (placed->link_count == plan->contexts->link_count) {
    const Cut cut = divide_rest(algebra, plan, placed);
    return !cut.is_total ? TAKES_NOT_ALL
           : !reading || prove_conditions(splitter, reading, cut.tuples)
               ? TAKES_ALL
               : TAKES_ALL_BUT_FOR_ANNOTATIONS;
  }
  if (vertices->count > 0 && cannot_divide(algebra, plan, with_cores(algebra, placed))) {
    return TAKES_NOT_ALL;
  }
  Taking best = TAKES_NOT_ALL;
  // The local vertices come last, and are the likely ones.
  for (Vertex v = rest->vertex_count + 1;
       v-- > 0 && best != TAKES_ALL && fuel_left(algebra->fuel);) {
    vec_push(splitter->arena, vertices, v);
    const Taking taking = try_vertices(splitter, plan, reading, rest, vertices);
    best = taking > best ? taking : best;
    vertices->count -= best != TAKES_ALL;
  }
  return best;
}

Following follow_graphs(Splitter *splitter, const PatternReading *reading, GraphVec graphs,
                        TypeId spelled) {
  Algebra *algebra = splitter->algebra;
  const CutPlan *plan = reading->plan;
  Following following = {spelled};
  AlternativeVec tuples = {0};
  bool follows = true;
  const uint64_t outer = effort_begin(splitter, EFFORT_OPTIONAL);
  for (uint32_t g = 0; follows && g < graphs.count; g++) {
    const Placements placements = list_placements(algebra, plan, graphs.items[g]);
    following.enters_parameter |= placements.enters_parameter;
    for (uint32_t i = 0; follows && i < placements.list.count; i++) {
      const Graph *rest = placements.list.items[i].rest;
      Places places = {0};
      follows = try_vertices(splitter, plan, reading, rest, &places.vertices) == TAKES_ALL;
      const Cut cut =
          follows ? divide_rest(algebra, plan, rest_with_slots(algebra, rest, places.vertices))
                  : EMPTY_CUT;
      following.enters_parameter |= cut.enters_parameter;
      for (uint32_t t = 0; t < cut.tuples.count; t++) {
        vec_push(algebra->scratch, &tuples, cut.tuples.items[t]);
      }
      vec_push(splitter->arena, &following.places, places);
    }
  }
  if (!effort_end(splitter, outer) || !follows || tuples.count == 0) {
    return (Following){0};
  }
  following.types = joined_tuples(splitter, tuples, plan->contexts->atom_count, spelled);
  return following;
}
