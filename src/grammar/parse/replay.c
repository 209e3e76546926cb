#include "grammar/parse/replay.h"

#include "grammar/parse/terms.h"
#include "graph/builder.h"

// Where a nonterminal is to be built: on consecutive vertices of one of the goal's values.
typedef struct {
  GraphBuilder *builder;
  Vertex first_link;
} Site;

typedef struct {
  uint32_t event; // the last of an answer
  Site site;
} Pending;

typedef struct {
  Arena *scratch;
  const ParseRequest *request;
  const Colouring *colouring;
  const Event *events;
  GraphBuilder *builders; // by atom of the goal
  uint32_t *atoms;        // likewise
  Table twins_taken;      // by place
  Table loop_sites;       // by loop and vertex of the graph: one Site that passed the loop there
  VEC(Pending) pending;
  // Events that took the body of a loop. A body waits until the answer that passed its loop is
  // built, and a detached one may wait for any other.
  IndexVec bodies, detached_bodies;
  IndexVec trail;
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

// Copies the terms that hang from `atom`, whose own copy is the last in the builder.
static void copy_terms(Replay *replay, GraphBuilder *builder, uint32_t atom) {
  const Atom *atoms = replay->colouring->graph->atoms;
  IndexVec *originals = &replay->trail;
  const uint32_t start = originals->count;
  uint32_t copy = builder->atoms.count - 1;
  vec_push(replay->scratch, originals, atom);
  for (uint32_t i = start; i < originals->count; i++, copy++) {
    const uint32_t above = originals->items[i];
    for (uint32_t p = 0; p < atoms[above].arity; p++) {
      if (is_term_port(replay->colouring->usages[above], p)) {
        const uint32_t term = term_at(replay->colouring, above, p);
        const Vertex first = builder_add_fresh_atom(builder, atoms[term].label, atoms[term].arity);
        builder_fuse(builder, first + atoms[term].arity - 1,
                     builder->ports.items[builder->atoms.items[copy].first_port + p]);
        vec_push(replay->scratch, originals, term);
      }
    }
  }
  originals->count = start;
}

// Gives an atom of the goal one of the graph, and likewise the terms that hang from the two.
static void take_for_goal(Replay *replay, uint32_t own, uint32_t atom) {
  memory_check_stack(arena_memory(replay->scratch));
  const ParseRule *goal = &replay->request->rules->rules.items[GOAL];
  const Atom *taken = &replay->colouring->graph->atoms[atom];
  replay->atoms[own] = atom;
  if (goal->graph->atoms[own].label.kind == LABEL_TYPE) {
    GraphBuilder *builder = &replay->builders[own];
    const Vertex first = builder_add_fresh_atom(builder, taken->label, taken->arity);
    for (uint32_t i = 0; i < builder->links.count; i++) {
      builder_fuse(builder, i, first + taken->arity - builder->links.count + i);
    }
    copy_terms(replay, builder, atom);
  }
  for (uint32_t p = 0; p < taken->arity; p++) {
    if (is_term_port(goal->usages[own], p)) {
      take_for_goal(replay, rule_term_at(goal, own, p), term_at(replay->colouring, atom, p));
    }
  }
}

static TableEntry *loop_site(Replay *replay, const Event *start, Vertex vertex) {
  const uint32_t key[] = {plan_step(replay->request->rules, start->step)->rule, vertex};
  return table_insert(replay->scratch, &replay->loop_sites, key, sizeof key, NULL);
}

// Takes one step of a rule whose vertices begin at `*first`.
static void replay_step(Replay *replay, const Event *event, Site *site, Vertex *first) {
  const ParseStep *step = plan_step(replay->request->rules, event->step);
  const Graph *rule = replay->request->rules->rules.items[step->rule].graph;
  if (step->kind == STEP_START && event->taken == PUT_OFF) {
    TableEntry *entry = loop_site(replay, event, event->vertex);
    entry->pointer = entry->pointer ? entry->pointer : COPY_ARRAY(replay->scratch, Site, site, 1);
  } else if (step->kind == STEP_START) {
    *first = builder_add_vertices_of(site->builder, rule, site->first_link);
  } else if (step->kind == STEP_SCAN) {
    const uint32_t atom = take_twin(replay, event->taken);
    builder_add_shifted_atom(site->builder, replay->colouring->graph->atoms[atom].label,
                             atom_ports(rule, step->atom), step->slot_count, *first);
    copy_terms(replay, site->builder, atom);
  } else {
    site->first_link = builder_add_links_of(site->builder, rule, step->atom, *first);
    if (event->taken != NONE) {
      vec_push(replay->scratch, &replay->pending, (Pending){event->taken, *site});
    }
  }
}

// The goal's own answer has no site.
static void replay_events(Replay *replay, Pending answer) {
  for (uint32_t e = answer.event; e != NONE; e = replay->events[e].previous) {
    vec_push(replay->scratch, &replay->trail, e);
  }
  Vertex first = 0;
  while (replay->trail.count > 0) {
    const uint32_t number = vec_pop(&replay->trail);
    const Event *event = &replay->events[number];
    const ParseStep *step = plan_step(replay->request->rules, event->step);
    if (step->kind == STEP_CLOSE) {
      IndexVec *bodies = event->vertex == NONE ? &replay->detached_bodies : &replay->bodies;
      if (event->taken != NONE) {
        vec_push(replay->scratch, bodies, number);
      }
    } else if (answer.site.builder) {
      replay_step(replay, event, &answer.site, &first);
    } else if (step->kind == STEP_SCAN) {
      take_for_goal(replay, step->atom, take_twin(replay, event->taken));
    } else if (step->kind == STEP_CALL) {
      vec_push(replay->scratch, &replay->pending,
               (Pending){event->taken, {&replay->builders[step->atom]}});
    }
  }
}

// Returns false if there is none.
static bool queue_next_body(Replay *replay) {
  IndexVec *bodies = replay->bodies.count > 0 ? &replay->bodies : &replay->detached_bodies;
  if (bodies->count == 0) {
    return false;
  }
  const Event *event = &replay->events[vec_pop(bodies)];
  const Event *start = &replay->events[event->taken];
  while (start->previous != NONE) {
    start = &replay->events[start->previous];
  }
  const Site *site = loop_site(replay, start, event->vertex)->pointer;
  vec_push(replay->scratch, &replay->pending, (Pending){event->taken, *site});
  return true;
}

void replay_answer(Arena *arena, const ParseRequest *request, const Item *answer,
                   const Graph **values, uint32_t *atoms) {
  const Graph *goal = request->rules->rules.items[GOAL].graph;
  Arena *scratch = arena_new(arena);
  Replay replay = {scratch, request, request->subject->colouring, request->events->items,
                   NEW_ARRAY(scratch, GraphBuilder, goal->atom_count)};
  replay.atoms = atoms;
  for (uint32_t a = 0; a < goal->atom_count; a++) {
    const Atom *atom = &goal->atoms[a];
    replay.builders[a] = builder_on_links(arena, atom->label.kind == LABEL_TYPE ? atom->arity : 0);
  }
  replay_events(&replay, (Pending){answer->event});
  while (replay.pending.count > 0 || queue_next_body(&replay)) {
    replay_events(&replay, vec_pop(&replay.pending));
  }
  for (uint32_t a = 0; a < goal->atom_count; a++) {
    if (goal->atoms[a].label.kind == LABEL_TYPE) {
      values[a] = builder_finish(&replay.builders[a]);
    }
  }
  arena_free(scratch);
}
