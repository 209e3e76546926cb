#include "grammar/parsed_match.h"

#include "grammar/parse/derivation.h"
#include "graph/builder.h"
#include "match/sharing.h"

typedef struct {
  Arena *arena;
  const Pattern *pattern;
  const Graph *graph;
  MatchVisitor visit;
  void *data;
  // The goal's links are the pattern's, and then the others that plain contexts have.
  const Graph *goal;
  IndexVec origins; // for each atom of the goal, the pattern's
  Graph contexts;   // the plain contexts, on vertices that are positions among the goal's links
  Sharing *sharing; // NULL if there is none
  Cutter cutter;
  Vertex *image;
  uint32_t *fused;
  ParseRequest request;
  AtomSet read;
} Search;

static const Hole *hole_of(const Pattern *pattern, uint32_t atom) {
  const Label label = pattern->graph->atoms[atom].label;
  return label.kind == LABEL_CONTEXT ? &pattern->holes[label.context] : NULL;
}

static void add_goal_atom(Search *search, GraphBuilder *goal, uint32_t atom) {
  const Graph *pattern = search->pattern->graph;
  const Hole *hole = hole_of(search->pattern, atom);
  const uint32_t arity = pattern->atoms[atom].arity;
  Vertex *ports = NEW_ARRAY(search->arena, Vertex, arity);
  for (uint32_t p = 0; p < arity; p++) {
    ports[p] = atom_ports(pattern, atom)[hole ? hole->type_ports[p] : p];
  }
  builder_add_atom(goal, hole ? type_label(hole->type) : pattern->atoms[atom].label, ports, arity);
  vec_push(search->arena, &search->origins, atom);
}

static void divide_pattern(Search *search) {
  Arena *arena = search->arena;
  const Graph *pattern = search->pattern->graph;
  GraphBuilder goal = {.arena = arena};
  builder_add_vertices(&goal, pattern->vertex_count);
  uint32_t *positions = index_array(arena, pattern->vertex_count, NONE);
  for (uint32_t i = 0; i < pattern->link_count; i++) {
    positions[pattern->links[i]] = i;
    builder_add_link(&goal, NULL, pattern->links[i]);
  }
  VEC(Atom) contexts = {0};
  Vertex *ports = NEW_ARRAY(arena, Vertex, pattern->port_count);
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    const Hole *hole = hole_of(search->pattern, a);
    if (!hole || hole->type != NO_TYPE) {
      add_goal_atom(search, &goal, a);
      continue;
    }
    const Atom *atom = &pattern->atoms[a];
    vec_push(arena, &contexts, *atom);
    for (uint32_t end = atom->first_port; end < atom->first_port + atom->arity; end++) {
      const Vertex vertex = pattern->ports[end];
      if (positions[vertex] == NONE) {
        positions[vertex] = goal.links.count;
        builder_add_link(&goal, NULL, vertex);
      }
      ports[end] = positions[vertex];
    }
  }
  search->contexts = (Graph){.atom_count = contexts.count,
                             .port_count = pattern->port_count,
                             .vertex_count = goal.links.count,
                             .atoms = contexts.items,
                             .ports = ports};
  search->goal = builder_finish(&goal);
}

static bool group_has_context(const Search *search, const Item *answer, uint32_t group) {
  const Graph *contexts = &search->contexts;
  for (uint32_t c = 0; c < contexts->atom_count; c++) {
    for (uint32_t p = 0; p < contexts->atoms[c].arity; p++) {
      if (answer->ties[atom_ports(contexts, c)[p]].group == group) {
        return true;
      }
    }
  }
  return false;
}

// Whether each free link that no plain context can add to has all that is on its vertex.
static bool free_links_are_complete(const Search *search, const Item *answer) {
  const Graph *graph = search->graph;
  const Incidence *incidence = &search->request.subject->colouring->incidence;
  for (uint32_t i = 0; i < graph->link_count; i++) {
    const Tie tie = answer->ties[i];
    if (group_has_context(search, answer, tie.group)) {
      continue;
    }
    for (uint32_t j = 0; j < graph->link_count; j++) {
      if (graph->links[j] == tie.vertex && answer->ties[j].group != tie.group) {
        return false;
      }
    }
    if (tie.ends != vertex_degree(incidence, tie.vertex)) {
      return false;
    }
  }
  return true;
}

static bool is_read(const void *data, uint32_t atom) {
  const Search *search = data;
  return atom_set_has(search->read, search->request.subject->places[atom]);
}

static bool rest_is_shared_out(Search *search, const Item *answer) {
  if (!search->sharing) {
    return atom_set_size(answer->atoms) == search->graph->atom_count;
  }
  search->read = answer->atoms;
  for (uint32_t i = 0; i < answer->tie_count; i++) {
    search->image[i] = answer->ties[i].vertex;
    search->fused[i] = answer->ties[i].group;
  }
  return sharing_find(search->sharing, search->image, search->fused);
}

// A value of the hole's type, with its links put in the hole's order.
static const Graph *in_hole_order(Arena *arena, const Hole *hole, const Graph *value) {
  Vertex *links = NEW_ARRAY(arena, Vertex, value->link_count);
  for (uint32_t i = 0; i < value->link_count; i++) {
    links[hole->type_ports[i]] = value->links[i];
  }
  Graph *part = COPY_ARRAY(arena, Graph, value, 1);
  part->links = links;
  return part;
}

// Adds to the match what one step of the goal took. `twins_taken` is by place.
static void take_step(const Search *search, Arena *arena, const Event *event, Match *match,
                      Table *twins_taken) {
  const ParseStep *step = plan_step(search->request.rules, event->step);
  const Hole *hole = hole_of(search->pattern, search->origins.items[step->atom]);
  const uint32_t *atoms = search->request.subject->atoms;
  if (!hole) {
    TableEntry *twins = table_insert(arena, twins_taken, &event->taken, sizeof event->taken, NULL);
    vec_push(arena, &match->placed, atoms[event->taken + twins->number++]);
    return;
  }
  const Graph *value = step->kind == STEP_CALL
                           ? derived_graph(arena, &search->request, event->taken, step->slot_count)
                           : graph_of_atom(arena, search->graph->atoms[atoms[event->taken]].label,
                                           step->slot_count, NULL);
  match->parts[hole - search->pattern->holes] = in_hole_order(arena, hole, value);
}

static bool try_answer(void *data, const Item *answer) {
  Search *search = data;
  if (!free_links_are_complete(search, answer) || !rest_is_shared_out(search, answer)) {
    return false;
  }
  Arena *arena = arena_new(search->arena);
  Match match = {NEW_ARRAY(arena, const Graph *, search->pattern->hole_count)};
  if (search->sharing) {
    sharing_cut(arena, search->sharing, &search->cutter, match.parts);
  }
  Table twins_taken = {0};
  const Event *events = search->request.events->items;
  for (const Event *event = &events[answer->event]; event->previous != NONE;
       event = &events[event->previous]) {
    take_step(search, arena, event, &match, &twins_taken);
  }
  const bool ended = search->visit(search->data, &match);
  arena_free(arena);
  return ended;
}

bool parsed_match_each(Arena *scratch, Grammar *grammar, const Pattern *pattern, const Graph *graph,
                       MatchVisitor visit, void *data) {
  Arena *arena = arena_new(scratch);
  Search search = {arena, pattern, graph, visit, data};
  divide_pattern(&search);
  RuleSet *rules = rule_set_new(arena, grammar, search.goal);
  const Colouring colouring = colour_graph(arena, rules, graph);
  const Subject subject = subject_new(arena, &colouring, true);
  const uint32_t link_count = search.goal->link_count;
  if (search.contexts.atom_count > 0) {
    const Remainder remainder = {graph, &colouring.incidence, is_read, &search};
    search.sharing = sharing_new(arena, &search.contexts, remainder);
    search.cutter = cutter_new(arena, graph);
    search.image = NEW_ARRAY(arena, Vertex, link_count);
    search.fused = NEW_ARRAY(arena, uint32_t, link_count);
  }
  Vertex *links = index_array(arena, link_count, NONE);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    links[i] = graph->links[i];
  }
  EventVec events = {0};
  search.request = (ParseRequest){rules, &subject, links, try_answer, &search, &events};
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    search.request.every_split |= pattern->holes[h].inner != NULL;
  }
  const bool ended = parse_subject(arena, &search.request, NULL);
  arena_free(arena);
  return ended;
}
