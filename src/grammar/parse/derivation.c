#include "grammar/parse/derivation.h"

#include "graph/builder.h"

// An answer that is still to be built, on consecutive vertices from `first_link`.
typedef struct {
  uint32_t event;
  Vertex first_link;
} Pending;

typedef struct {
  Arena *scratch;
  const ParseRequest *request;
  GraphBuilder builder;
  VEC(Pending) pending;
  IndexVec events, ports;
  Vertex first_link, first_vertex; // of the rule that is being built
} Replay;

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
  IndexVec *ports = &replay->ports;
  ports->count = 0;
  for (uint32_t p = 0; p < step->slot_count; p++) {
    vec_push(replay->scratch, ports, replay->first_vertex + atom_ports(rule, step->atom)[p]);
  }
  if (step->kind == STEP_SCAN) {
    const Subject *subject = replay->request->subject;
    const Label label = subject->colouring->graph->atoms[subject->atoms[event->taken]].label;
    builder_add_atom(builder, label, ports->items, ports->count);
    return;
  }
  replay->first_link = builder_add_vertices(builder, ports->count);
  for (uint32_t p = 0; p < ports->count; p++) {
    builder_fuse(builder, replay->first_link + p, ports->items[p]);
  }
  if (event->taken != NONE) {
    vec_push(replay->scratch, &replay->pending, (Pending){event->taken, replay->first_link});
  }
}

const Graph *derived_graph(Arena *arena, const ParseRequest *request, uint32_t event,
                           uint32_t link_count) {
  Replay replay = {arena_new(arena), request, {.arena = arena}};
  builder_add_vertices(&replay.builder, link_count);
  for (uint32_t i = 0; i < link_count; i++) {
    builder_add_link(&replay.builder, NULL, i);
  }
  const Event *events = request->events->items;
  vec_push(replay.scratch, &replay.pending, (Pending){event, 0});
  while (replay.pending.count > 0) {
    const Pending answer = vec_pop(&replay.pending);
    replay.first_link = answer.first_link;
    for (uint32_t e = answer.event; e != NONE; e = events[e].previous) {
      vec_push(replay.scratch, &replay.events, e);
    }
    while (replay.events.count > 0) {
      replay_event(&replay, &events[vec_pop(&replay.events)]);
    }
  }
  arena_free(replay.scratch);
  return builder_finish(&replay.builder);
}
