// Two contexts meet only on vertices of the pattern, so each piece of the rest goes whole to a
// context that has all of its vertices. Where vertices of the pattern fell on one vertex, the
// contexts must supply the fusions between them.
#include "types/split/divide.h"

#include "base/union_find.h"
#include "types/split/portion.h"
#include "types/split/refine.h"

// A port of a context.
typedef struct {
  uint32_t context, slot;
  Vertex vertex;  // of the rest
  IndexVec peers; // itself, then the earlier ports of its context that are on the same vertex
} ContextPort;

typedef struct {
  Splitter *splitter;
  const Plan *plan;
  const Graph *rest;
  VEC(ContextPort) ports;
  Pieces pieces;
  IndexVec *takers; // by piece: the contexts that could take it
  VEC(uint32_t *)
  fusions; // each gives, for each port, the first one that its context fuses it with
} Divider;

static void list_ports(Divider *divider) {
  Arena *scratch = divider->splitter->job.scratch;
  const Plan *plan = divider->plan;
  for (uint32_t c = 0; c < plan->contexts.count; c++) {
    const uint32_t atom = plan->contexts.items[c];
    const uint32_t first = divider->ports.count;
    for (uint32_t p = 0; p < plan->pattern->atoms[atom].arity; p++) {
      const uint32_t slot = plan->slots[atom_ports(plan->pattern, atom)[p]];
      ContextPort port = {c, slot, divider->rest->links[slot]};
      vec_push(scratch, &port.peers, divider->ports.count);
      for (uint32_t earlier = first; earlier < divider->ports.count; earlier++) {
        if (divider->ports.items[earlier].vertex == port.vertex) {
          vec_push(scratch, &port.peers, earlier);
        }
      }
      vec_push(scratch, &divider->ports, port);
    }
  }
}

static bool context_has_piece(const Divider *divider, uint32_t context, const Piece *piece) {
  const Plan *plan = divider->plan;
  const uint32_t atom = plan->contexts.items[context];
  for (uint32_t i = 0; i < piece->vertices.count; i++) {
    bool found = false;
    for (uint32_t p = 0; p < plan->pattern->atoms[atom].arity && !found; p++) {
      const uint32_t slot = plan->slots[atom_ports(plan->pattern, atom)[p]];
      found = divider->rest->links[slot] == piece->vertices.items[i];
    }
    if (!found) {
      return false;
    }
  }
  return true;
}

// Returns whether every piece has one.
static bool list_takers(Divider *divider) {
  Arena *scratch = divider->splitter->job.scratch;
  divider->pieces = form_pieces(divider->splitter, scratch, divider->rest);
  divider->takers = NEW_ARRAY(scratch, IndexVec, divider->pieces.list.count);
  for (uint32_t i = 0; i < divider->pieces.list.count; i++) {
    for (uint32_t c = 0; c < divider->plan->contexts.count; c++) {
      if (context_has_piece(divider, c, &divider->pieces.list.items[i])) {
        vec_push(scratch, &divider->takers[i], c);
      }
    }
    if (divider->takers[i].count == 0) {
      return false;
    }
  }
  return true;
}

// Keeps a choice of a peer for each port, if it joins all the slots that share a vertex.
static void try_fusions(Divider *divider, const uint32_t *choice) {
  Arena *scratch = divider->splitter->job.scratch;
  const ContextPort *ports = divider->ports.items;
  uint32_t *leaders = NEW_ARRAY(scratch, uint32_t, divider->ports.count);
  uint32_t *sets = sets_new(scratch, divider->rest->link_count);
  uint32_t apart = divider->rest->link_count;
  for (uint32_t p = 0; p < divider->ports.count; p++) {
    leaders[p] = ports[p].peers.items[choice[p]];
    if (leaders[leaders[p]] != leaders[p]) {
      return;
    }
    apart -= sets_join(sets, ports[p].slot, ports[leaders[p]].slot);
  }
  if (apart == boundary_size(divider->rest)) {
    vec_push(scratch, &divider->fusions, leaders);
  }
}

// Whether the contexts could fuse enough if they fused all that they can. Where the pattern has no
// other way to join two ports, they have to: that settles most patterns without a search.
static bool settle_fusions(const Divider *divider, uint32_t *choice, uint32_t *limits) {
  uint32_t *sets = sets_new(divider->splitter->job.scratch, divider->rest->link_count);
  uint32_t apart = divider->rest->link_count;
  bool spare = false;
  for (uint32_t p = 0; p < divider->ports.count; p++) {
    const ContextPort *port = &divider->ports.items[p];
    limits[p] = port->peers.count;
    if (port->peers.count > 1) {
      const bool joined =
          sets_join(sets, port->slot, divider->ports.items[port->peers.items[1]].slot);
      apart -= joined;
      spare |= !joined;
    }
  }
  for (uint32_t p = 0; p < divider->ports.count && !spare; p++) {
    choice[p] = limits[p] > 1;
    limits[p] = 1;
  }
  return apart == boundary_size(divider->rest);
}

static void list_fusions(Divider *divider) {
  Arena *scratch = divider->splitter->job.scratch;
  uint32_t *choice = NEW_ARRAY(scratch, uint32_t, divider->ports.count);
  uint32_t *limits = NEW_ARRAY(scratch, uint32_t, divider->ports.count);
  if (settle_fusions(divider, choice, limits)) {
    do {
      try_fusions(divider, choice);
    } while (job_spend(divider->splitter, divider->plan->pattern) &&
             next_choice(choice, limits, divider->ports.count));
  }
}

static Ways prepare(Divider *divider) {
  if (!job_spend(divider->splitter, divider->rest) || !list_takers(divider)) {
    return WAYS_NONE;
  }
  list_ports(divider);
  list_fusions(divider);
  if (divider->fusions.count == 0) {
    return WAYS_NONE;
  }
  bool many = divider->fusions.count > 1;
  for (uint32_t i = 0; i < divider->pieces.list.count; i++) {
    many |= divider->takers[i].count > 1;
  }
  return many ? WAYS_MANY : WAYS_ONE;
}

Ways count_divisions(Splitter *splitter, const Plan *plan, const Graph *rest) {
  return prepare(&(Divider){splitter, plan, rest});
}

// ---- The values of the contexts ----

// Several pieces of one class may go to several contexts. What each context gets of them is then
// described on its own, which loses how their shares depend on each other.
static bool is_shared(const Divider *divider, uint32_t piece) {
  return divider->pieces.list.items[piece].many && divider->takers[piece].count > 1;
}

static uint32_t *context_takes(const Divider *divider, uint32_t context, const uint32_t *choice) {
  const uint32_t count = divider->pieces.list.count;
  uint32_t *takes = index_array(divider->splitter->job.scratch, count, TAKE_NONE);
  for (uint32_t i = 0; i < count; i++) {
    if (is_shared(divider, i)) {
      const bool takes_some = context_has_piece(divider, context, &divider->pieces.list.items[i]);
      takes[i] = takes_some ? TAKE_SOME : TAKE_NONE;
    } else if (divider->takers[i].items[choice[i]] == context) {
      takes[i] = TAKE_ALL;
    }
  }
  return takes;
}

// The values of the context whose ports begin at `first`.
static Union *context_values(const Divider *divider, const uint32_t *leaders, uint32_t first,
                             Portion portion) {
  Splitter *splitter = divider->splitter;
  Arena *scratch = splitter->job.scratch;
  const uint32_t boundary = boundary_size(divider->rest);
  const ContextPort *ports = divider->ports.items;
  uint32_t *copies = NEW_ARRAY(scratch, uint32_t, boundary);
  Vertex *links = NEW_ARRAY(scratch, Vertex, portion.link_count);
  for (uint32_t p = 0; p < portion.link_count; p++) {
    const uint32_t leader = leaders[first + p] - first;
    links[p] = leader == p ? copies[ports[first + p].vertex]++ : links[leader];
  }
  for (uint32_t p = 0; p < portion.link_count; p++) {
    for (Vertex v = 0; v < ports[first + p].vertex; v++) {
      links[p] += copies[v];
    }
  }
  portion.copies = copies;
  portion.links = links;
  GraphVec graphs = {0};
  carve_portion(splitter, divider->rest, &divider->pieces, &portion, &graphs);
  GraphVec forms = {0};
  for (uint32_t i = 0; i < graphs.count; i++) {
    expand_graph(splitter, graphs.items[i], &forms);
  }
  return union_of_forms(splitter, &forms);
}

static void add_tuples(const Divider *divider, const uint32_t *leaders, TupleVec *tuples) {
  Arena *scratch = divider->splitter->job.scratch;
  const Plan *plan = divider->plan;
  const uint32_t piece_count = divider->pieces.list.count;
  uint32_t *choice = NEW_ARRAY(scratch, uint32_t, piece_count);
  uint32_t *limits = NEW_ARRAY(scratch, uint32_t, piece_count);
  for (uint32_t i = 0; i < piece_count; i++) {
    limits[i] = is_shared(divider, i) ? 1 : divider->takers[i].count;
  }
  do {
    Union **tuple = NEW_ARRAY(scratch, Union *, plan->contexts.count);
    Arena *outer = scratch_begin(divider->splitter);
    for (uint32_t c = 0, first = 0; c < plan->contexts.count; c++) {
      const Portion portion = {.takes = context_takes(divider, c, choice),
                               .link_count = plan->pattern->atoms[plan->contexts.items[c]].arity};
      tuple[c] = context_values(divider, leaders, first, portion);
      first += portion.link_count;
    }
    scratch_end(divider->splitter, outer);
    vec_push(scratch, tuples, tuple);
  } while (!divider->splitter->job.exhausted && next_choice(choice, limits, piece_count));
}

// A solid whose pieces may go to different contexts and that can be written out, or NONE. Writing
// it out keeps track of which shares go together.
static uint32_t solid_to_open(const Divider *divider) {
  const Pieces *pieces = &divider->pieces;
  for (uint32_t a = 0; a < divider->rest->atom_count; a++) {
    const Sort *solid = atom_sort(divider->splitter, divider->rest, a);
    const uint32_t first = pieces->of_unit[pieces->first_unit[a]];
    bool divided = false;
    for (uint32_t unit = pieces->first_unit[a]; solid && unit < pieces->first_unit[a + 1]; unit++) {
      const uint32_t piece = pieces->of_unit[unit];
      divided |= is_shared(divider, piece) ||
                 (piece != first &&
                  (divider->takers[piece].count > 1 || divider->takers[first].count > 1 ||
                   divider->takers[piece].items[0] != divider->takers[first].items[0]));
    }
    if (divided && !solid_is_recursive(divider->splitter, solid)) {
      return a;
    }
  }
  return NONE;
}

static void divide_rest(Divider divider, TupleVec *tuples) {
  Splitter *splitter = divider.splitter;
  Arena *scratch = splitter->job.scratch;
  GraphVec waiting = {0};
  for (;;) {
    const uint32_t atom = solid_to_open(&divider);
    const Sort *solid = atom == NONE ? NULL : atom_sort(splitter, divider.rest, atom);
    for (uint32_t r = 0; solid && r < solid->rules.count; r++) {
      vec_push(scratch, &waiting,
               graph_replaced(scratch, divider.rest, atom, solid->rules.items[r]));
    }
    for (uint32_t i = 0; !solid && i < divider.fusions.count; i++) {
      add_tuples(&divider, divider.fusions.items[i], tuples);
    }
    if (waiting.count == 0) {
      return;
    }
    divider = (Divider){splitter, divider.plan, vec_pop(&waiting)};
    if (prepare(&divider) == WAYS_NONE) {
      return; // the job is exhausted: opening a solid changes nothing else
    }
  }
}

TupleVec list_divisions(Splitter *splitter, const Plan *plan, const Graph *rest) {
  TupleVec tuples = {0};
  Divider divider = {splitter, plan, rest};
  if (prepare(&divider) != WAYS_NONE) {
    divide_rest(divider, &tuples);
  }
  return tuples;
}

// A value of a type parameter may be empty or have several pieces. Treating it as one atom is right
// only where exactly one port of a context could take it.
static bool divides_parameter(Splitter *splitter, const Plan *plan, const Graph *rest) {
  if (!form_has_parameter(splitter, rest, NONE)) {
    return false;
  }
  Divider divider = {splitter, plan, rest};
  list_ports(&divider);
  const uint32_t boundary = boundary_size(rest);
  uint32_t *ports_on = NEW_ARRAY(splitter->job.scratch, uint32_t, boundary);
  for (uint32_t p = 0; p < divider.ports.count; p++) {
    ports_on[divider.ports.items[p].vertex]++;
  }
  for (Vertex v = 0; v < boundary; v++) {
    if (ports_on[v] != 1 && form_has_parameter(splitter, rest, v)) {
      return true;
    }
  }
  const Pieces pieces = form_pieces(splitter, splitter->job.scratch, rest);
  for (uint32_t i = 0; i < pieces.list.count; i++) {
    if (pieces.list.items[i].vertices.count == 0 && plan->contexts.count != 1) {
      return true;
    }
  }
  return false;
}

static void cut_form(Splitter *splitter, const Plan *plan, const Graph *form, Cut *cut) {
  const Placements placements = place_pattern(splitter, plan, form);
  cut->enters_parameter |= placements.enters_parameter;
  uint32_t last_matched = NONE;
  for (uint32_t i = 0; i < placements.list.count && !splitter->job.exhausted; i++) {
    const Placement *placement = &placements.list.items[i];
    Divider divider = {splitter, plan, placement->rest};
    const Ways ways = prepare(&divider);
    cut->always_splits &= ways == WAYS_ONE;
    cut->enters_parameter =
        cut->enters_parameter || divides_parameter(splitter, plan, placement->rest);
    if (ways != WAYS_NONE) {
      cut->unambiguous &=
          ways == WAYS_ONE && !placement->rivalled && placement->atoms_at != last_matched;
      last_matched = plan->unattached > 0 ? placement->atoms_at : NONE;
      cut->deep |= placement->search && placement->search->deep;
      divide_rest(divider, &cut->tuples);
    }
  }
}

Cut cut_union(Splitter *splitter, const Plan *plan, const Union *values) {
  Cut cut = {.always_splits = plan->unattached == 0, .unambiguous = true};
  for (uint32_t i = 0; i < values->count && !splitter->job.exhausted; i++) {
    cut_form(splitter, plan, union_form(splitter, values, i), &cut);
  }
  if (splitter->job.exhausted) {
    return (Cut){0};
  }
  cut.tuples = tuples_merge(splitter, cut.tuples, plan->contexts.count);
  return cut;
}
