#include "grammar/parse/plan.h"

#include "grammar/parse/terms.h"

// Atoms are scanned before types are called, since a scan fails sooner. But each call that waits
// holds slots, so only this many may.
enum { MOST_WAITING_CALLS = 8 };

typedef struct {
  Arena *scratch;
  RuleSet *set;
  const ParseRule *rule;
  uint32_t number;
  bool *done, *met; // by atom: it has been read, or it has a known vertex
  IndexVec scans;   // atoms that have been met; some may be done
  IndexVec calls;   // type atoms that have been met and are not done
  bool *known;      // by vertex
  uint32_t *slots;  // by vertex, or NONE
  uint32_t *unread; // by vertex: its ends on atoms that are not done
  IndexVec spare;   // slots
  uint32_t width;
} Planner;

static void learn(Planner *planner, Vertex vertex) {
  const Incidence *incidence = &planner->rule->incidence;
  if (planner->known[vertex]) {
    return;
  }
  planner->known[vertex] = true;
  for (uint32_t e = incidence->first[vertex + 1]; e-- > incidence->first[vertex];) {
    const uint32_t atom = incidence->ends[e].atom;
    if (planner->rule->callees[atom] == NONE) {
      vec_push(planner->scratch, &planner->scans, atom);
    } else if (!planner->met[atom] && !planner->done[atom]) {
      vec_push(planner->scratch, &planner->calls, atom);
    }
    planner->met[atom] = true;
  }
}

static bool has_only_links(const ParseRule *rule, uint32_t atom) {
  for (uint32_t p = 0; p < rule->graph->atoms[atom].arity; p++) {
    if (!rule->is_free[atom_ports(rule->graph, atom)[p]]) {
      return false;
    }
  }
  return true;
}

// A call with unknown links may have many answers, and so may one that makes no headway. Those are
// best left for last, as is recursion, because a call in last place is a mere jump.
static uint64_t call_cost(const Planner *planner, uint32_t atom) {
  const ParseRule *rule = planner->rule;
  const uint32_t arity = rule->graph->atoms[atom].arity;
  uint64_t unknown = 0;
  for (uint32_t p = 0; p < arity; p++) {
    unknown += !planner->known[atom_ports(rule->graph, atom)[p]];
  }
  const bool root_unknown = arity > 0 && !planner->known[atom_ports(rule->graph, atom)[arity - 1]];
  return (uint64_t)root_unknown << 40 | unknown << 2 | (uint64_t)has_only_links(rule, atom) << 1 |
         (rule->callees[atom] == rule->head);
}

static uint32_t take_cheapest_call(Planner *planner) {
  IndexVec *calls = &planner->calls;
  uint32_t best = 0;
  for (uint32_t i = 1; i < calls->count; i++) {
    if (call_cost(planner, calls->items[i]) < call_cost(planner, calls->items[best])) {
      best = i;
    }
  }
  const uint32_t atom = calls->items[best];
  calls->items[best] = vec_last(calls);
  calls->count--;
  return atom;
}

static uint32_t first_undone(const Planner *planner) {
  uint32_t call = NONE;
  for (uint32_t a = 0; a < planner->rule->graph->atom_count; a++) {
    if (!planner->done[a] && planner->rule->callees[a] == NONE) {
      return a;
    }
    call = !planner->done[a] && call == NONE ? a : call;
  }
  return call;
}

// NONE when all atoms are done.
static uint32_t next_atom(Planner *planner) {
  while (planner->scans.count > 0 && planner->calls.count <= MOST_WAITING_CALLS) {
    const uint32_t atom = vec_pop(&planner->scans);
    if (!planner->done[atom]) {
      return atom;
    }
  }
  const bool only_stays = planner->calls.count == 1 &&
                          has_only_links(planner->rule, planner->calls.items[0]) &&
                          planner->rule->callees[planner->calls.items[0]] == planner->rule->head;
  const uint32_t far = planner->calls.count == 0 || only_stays ? first_undone(planner) : NONE;
  if (far != NONE && !planner->met[far]) {
    return far;
  }
  return planner->calls.count > 0 ? take_cheapest_call(planner) : NONE;
}

static void release(Planner *planner, ParseStep *step, uint32_t slot) {
  vec_push(planner->set->arena, &step->released, slot);
  vec_push(planner->scratch, &planner->spare, slot);
}

static ParseStep start_step(Planner *planner, uint64_t known) {
  const Graph *graph = planner->rule->graph;
  uint32_t *slots = NEW_ARRAY(planner->set->arena, uint32_t, graph->link_count);
  ParseStep step = {STEP_START, planner->number, NONE, slots, graph->link_count};
  for (uint32_t i = 0; i < graph->link_count; i++) {
    const Vertex vertex = graph->links[i];
    planner->slots[vertex] = planner->slots[vertex] == NONE ? i : planner->slots[vertex];
    slots[i] = planner->slots[vertex];
    if (slots[i] != i || planner->unread[vertex] == 0) {
      release(planner, &step, i);
    }
    if (i >= 64 || (known >> i & 1)) {
      learn(planner, vertex);
    }
  }
  return step;
}

static ParseStep reading_step(Planner *planner, uint32_t atom) {
  const ParseRule *rule = planner->rule;
  const uint32_t arity = rule->graph->atoms[atom].arity;
  const Vertex *ports = atom_ports(rule->graph, atom);
  uint32_t *slots = index_array(planner->set->arena, arity, NONE);
  ParseStep step = {rule->callees[atom] == NONE ? STEP_SCAN : STEP_CALL,
                    planner->number,
                    atom,
                    slots,
                    arity,
                    .stays = has_only_links(rule, atom)};
  step.can_wait = step.stays || !planner->met[atom];
  planner->done[atom] = true;
  for (uint32_t p = 0; p < arity; p++) {
    uint32_t *slot = &planner->slots[ports[p]];
    if (*slot == NONE && !is_term_port(rule->usages[atom], p)) {
      *slot = planner->spare.count > 0 ? vec_pop(&planner->spare) : planner->width++;
    }
    slots[p] = *slot;
  }
  for (uint32_t p = arity; p-- > 0;) {
    if (slots[p] != NONE) {
      learn(planner, ports[p]);
      if (--planner->unread[ports[p]] == 0) {
        release(planner, &step, slots[p]);
      }
    }
  }
  return step;
}

// Returns the step's number.
static uint32_t add_step(RuleSet *set, ParseStep step) {
  const IndexVec released = step.released;
  const bool closes_apart = set->loops.count > 0;
  const uint32_t number = set->plans->steps.count;
  step.released.count = closes_apart ? 0 : released.count;
  vec_push(set->arena, &set->plans->steps, step);
  for (uint32_t i = 0; closes_apart && i < released.count; i++) {
    vec_push(set->arena, &set->plans->steps,
             (ParseStep){STEP_CLOSE, step.rule, NONE, .released = {&released.items[i], 1}});
  }
  return number;
}

// Returns the number of the rule's first step. The atom `left_out` may be NONE.
static uint32_t plan_rule(RuleSet *set, uint32_t number, uint64_t known, uint32_t left_out) {
  Arena *scratch = arena_new(set->arena);
  const ParseRule *rule = &set->rules.items[number];
  const Graph *graph = rule->graph;
  Planner planner = {
      .scratch = scratch,
      .set = set,
      .rule = rule,
      .number = number,
      .done = NEW_ARRAY(scratch, bool, graph->atom_count),
      .met = NEW_ARRAY(scratch, bool, graph->atom_count),
      .known = NEW_ARRAY(scratch, bool, graph->vertex_count),
      .slots = index_array(scratch, graph->vertex_count, NONE),
      .unread = NEW_ARRAY(scratch, uint32_t, graph->vertex_count),
      .width = graph->link_count,
  };
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    planner.done[a] = a == left_out || rule_atom_hangs(rule, a);
  }
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    planner.unread[v] = vertex_degree(&rule->incidence, v) - (left_out != NONE && rule->is_free[v]);
  }
  const uint32_t start = add_step(set, start_step(&planner, known));
  uint32_t last = start;
  for (uint32_t atom = next_atom(&planner); atom != NONE; atom = next_atom(&planner)) {
    last = add_step(set, reading_step(&planner, atom));
  }
  set->plans->steps.items[start].width = planner.width;
  set->plans->steps.items[last].is_tail = rule->head != GOAL;
  const ParseStep *tail = &set->plans->steps.items[last];
  for (uint32_t s = start; s < last; s++) {
    set->plans->steps.items[s].can_wait &= tail->kind == STEP_CALL && tail->stays && tail->is_tail;
  }
  set->plans->steps.items[last].can_wait = false;
  for (uint32_t i = 0; rule->head == GOAL && set->loops.count > 0 && i <= graph->link_count; i++) {
    add_step(set, (ParseStep){STEP_CLOSE, number, i < graph->link_count ? i : NONE});
  }
  add_step(set, (ParseStep){STEP_FINISH, number, NONE});
  arena_free(scratch);
  return start;
}

const IndexVec *plan_nonterminal(RuleSet *set, uint32_t nonterminal, uint64_t known) {
  if (!set->plans) {
    set->plans = NEW(set->arena, struct Plans);
  }
  const uint64_t key[] = {nonterminal, known};
  TableEntry *entry = table_insert(set->arena, &set->plans->starts, key, sizeof key, NULL);
  if (!entry->pointer) {
    const Nonterminal *own = &set->nonterminals.items[nonterminal];
    IndexVec *starts = NEW(set->arena, IndexVec);
    for (uint32_t r = 0; r < own->rule_count; r++) {
      vec_push(set->arena, starts, plan_rule(set, own->first_rule + r, known, NONE));
    }
    entry->pointer = starts;
  }
  return entry->pointer;
}

uint32_t plan_body(RuleSet *set, uint32_t loop) {
  TableEntry *entry = table_insert(set->arena, &set->plans->starts, &loop, sizeof loop, NULL);
  // The goal is planned first, so no body begins at step 0.
  if (entry->number == 0) {
    const Loop *own = &set->loops.items[loop];
    entry->number =
        plan_rule(set, own->rule, own->link < 64 ? (uint64_t)1 << own->link : 0, own->atom);
  }
  return (uint32_t)entry->number;
}
