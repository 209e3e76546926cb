// A derivation's graphs are built by replaying the parser's record of it. Cutting them out of the
// graph would not do, since two links may fall on one vertex without being fused.
#include "grammar/oracle.h"

#include "grammar/member.h"
#include "grammar/parse/parser.h"
#include "graph/builder.h"

typedef struct {
  Derivation derivation; // first, so that its functions can reach the rest
  const ParseQuery *query;
  ParseRequest request;
  const Item *answer;
  DerivedLink *links;
} Parse;

// An answer that is still to be built, on consecutive vertices from `first_link`.
typedef struct {
  uint32_t event;
  Vertex first_link;
} Pending;

typedef struct {
  Arena *scratch;
  const ParseRequest *request;
  Table twins_taken; // by place
  GraphBuilder builder;
  VEC(Pending) pending;
  IndexVec events;
  Vertex first_link, first_vertex; // of the rule that is being built
} Replay;

// A scan names the first of some twins, and takes the next that is left.
static uint32_t take_twin(Replay *replay, uint32_t place) {
  const Subject *subject = replay->request->subject;
  if (subject->twins_end[place] > place + 1) {
    TableEntry *entry =
        table_insert(replay->scratch, &replay->twins_taken, &place, sizeof place, NULL);
    place += (uint32_t)entry->number++;
  }
  return subject->atoms[place];
}

static Label label_taken(Replay *replay, const Event *event) {
  return replay->request->subject->colouring->graph->atoms[take_twin(replay, event->taken)].label;
}

static void replay_event(Replay *replay, const Event *event) {
  GraphBuilder *builder = &replay->builder;
  const ParseStep *step = plan_step(replay->request->rules, event->step);
  const Graph *rule = replay->request->rules->rules.items[step->rule].graph;
  if (step->kind == STEP_START) {
    replay->first_vertex = builder_add_vertices(builder, rule->vertex_count);
    for (uint32_t i = 0; i < rule->link_count; i++) {
      builder_fuse(builder, replay->first_link + i, replay->first_vertex + rule->links[i]);
    }
    return;
  }
  if (step->kind == STEP_SCAN) {
    builder_add_shifted_atom(builder, label_taken(replay, event), atom_ports(rule, step->atom),
                             step->slot_count, replay->first_vertex);
    return;
  }
  replay->first_link = builder_add_links_of(builder, rule, step->atom, replay->first_vertex);
  if (event->taken != NONE) {
    vec_push(replay->scratch, &replay->pending, (Pending){event->taken, replay->first_link});
  }
}

// The graph of the answer that ended in `event`.
static const Graph *replay_answer(Replay *replay, Arena *arena, uint32_t event,
                                  uint32_t link_count) {
  replay->builder = (GraphBuilder){.arena = arena};
  builder_add_vertices(&replay->builder, link_count);
  for (uint32_t i = 0; i < link_count; i++) {
    builder_add_link(&replay->builder, NULL, i);
  }
  const Event *events = replay->request->events->items;
  vec_push(replay->scratch, &replay->pending, (Pending){event, 0});
  while (replay->pending.count > 0) {
    const Pending answer = vec_pop(&replay->pending);
    replay->first_link = answer.first_link;
    for (uint32_t e = answer.event; e != NONE; e = events[e].previous) {
      vec_push(replay->scratch, &replay->events, e);
    }
    while (replay->events.count > 0) {
      replay_event(replay, &events[vec_pop(&replay->events)]);
    }
  }
  return builder_finish(&replay->builder);
}

static void build(const Derivation *derivation, Arena *arena, const Graph **values,
                  uint32_t *atoms) {
  const Parse *parse = (const Parse *)derivation;
  Replay replay = {arena_new(arena), &parse->request};
  const Event *events = parse->request.events->items;
  for (const Event *event = &events[parse->answer->event]; event->previous != NONE;
       event = &events[event->previous]) {
    const ParseStep *step = plan_step(parse->request.rules, event->step);
    if (step->kind == STEP_CALL) {
      values[step->atom] = replay_answer(&replay, arena, event->taken, step->slot_count);
    } else if (parse->query->production->atoms[step->atom].label.kind == LABEL_TYPE) {
      values[step->atom] =
          graph_of_atom(arena, label_taken(&replay, event), step->slot_count, NULL);
    } else {
      atoms[step->atom] = take_twin(&replay, event->taken);
    }
  }
  arena_free(replay.scratch);
}

static bool has_atom(const Derivation *derivation, uint32_t atom) {
  const Parse *parse = (const Parse *)derivation;
  return atom_set_has(parse->answer->atoms, parse->request.subject->places[atom]);
}

static bool visit_answer(void *data, const Item *answer) {
  Parse *parse = data;
  for (uint32_t i = 0; i < answer->tie_count; i++) {
    const Tie tie = answer->ties[i];
    parse->links[i] = (DerivedLink){tie.vertex, tie.ends, tie.group};
  }
  parse->answer = answer;
  parse->derivation = (Derivation){parse->links, atom_set_size(answer->atoms), has_atom, build};
  return parse->query->visit(parse->query->data, &parse->derivation);
}

static bool parse_production(const TypeOracle *oracle, Arena *scratch, const ParseQuery *query) {
  Arena *arena = arena_new(scratch);
  const Graph *graph = query->graph;
  RuleSet *rules = rule_set_new(arena, oracle->grammar, query->production);
  const Colouring colouring = colour_graph(arena, rules, graph, *query->incidence);
  const Subject subject = subject_new(arena, &colouring, query->every_split);
  Vertex *links = index_array(arena, query->production->link_count, NONE);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    links[i] = graph->links[i];
  }
  EventVec events = {0};
  Fuel own = membership_budget(arena_memory(arena), graph);
  Parse parse = {
      .query = query,
      .request = {rules, &subject, links, oracle->fuel ? oracle->fuel : &own, visit_answer, &parse,
                  &events, .every_split = query->every_split},
      .links = NEW_ARRAY(arena, DerivedLink, query->production->link_count),
  };
  const bool ended = parse_subject(arena, &parse.request);
  if (!ended && !fuel_left(&own)) {
    memory_fail(arena_memory(arena), FAILURE_SEARCH);
  }
  arena_free(arena);
  return ended;
}

static bool has_type(const TypeOracle *oracle, Arena *scratch, const Graph *graph, TypeId type) {
  return oracle->fuel ? graph_has_type_within(scratch, oracle->grammar, graph, type,
                                              oracle->fuel) == MEMBER_YES
                      : graph_has_type(scratch, oracle->grammar, graph, type);
}

TypeOracle grammar_oracle(Grammar *grammar, Fuel *fuel) {
  return (TypeOracle){grammar, fuel, has_type, parse_production};
}
