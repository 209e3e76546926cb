// The agenda is a stack, so the search is depth first and finds one derivation of an ambiguous
// graph without listing the others.
#include "grammar/parse/close.h"
#include "grammar/parse/scan.h"

// A scattered set of atoms takes time and room, so the fuel bounds both.
enum { RUNS_PER_STEP = 4 };

// So do the ties of a wide rule. The cost of a step covers this many.
enum { USUAL_TIES = 12 };

static uint64_t extra_ties(const TieVec *ties) {
  return ties->count > USUAL_TIES ? ties->count - USUAL_TIES : 0;
}

static const ParseStep *step_of(const Parsing *parsing, const Item *item) {
  return plan_step(parsing->request->rules, item->step);
}

// Where the slots of the item's rule begin among its ties.
static uint32_t first_slot(const Parsing *parsing, const Item *item) {
  return parsing->calls.items[item->call].link_count;
}

void parsing_note_fault(Parsing *parsing, const Item *item, AtomSet atoms, Fault fault) {
  Fault *best = parsing->request->fault;
  if (!best) {
    return;
  }
  fault.step = item->step;
  fault.progress = (uint64_t)parsing->calls.items[item->call].progress + atom_set_size(atoms);
  if (fault.progress > best->progress ||
      (fault.progress == best->progress && fault.kind > best->kind)) {
    fault.read = best->read;
    atom_set_copy(parsing->arena, &fault.read, atoms);
    *best = fault;
  }
}

Tie *parsing_copy_ties(Parsing *parsing, const Item *item) {
  parsing->ties.count = 0;
  vec_reserve(parsing->arena, &parsing->ties, (uint64_t)item->tie_count + 1);
  for (uint32_t i = 0; i < item->tie_count; i++) {
    parsing->ties.items[parsing->ties.count++] = item->ties[i];
  }
  parsing->work += extra_ties(&parsing->ties) / 4;
  return parsing->ties.items;
}

uint32_t parsing_record(Parsing *parsing, const Item *item, uint32_t taken, Vertex vertex) {
  EventVec *events = parsing->request->events;
  if (!events) {
    return NONE;
  }
  vec_push(parsing->arena, events, (Event){item->step, item->event, taken, vertex});
  return events->count - 1;
}

bool parsing_advance(Parsing *parsing, const Item *item, AtomSet atoms, uint32_t taken,
                     Item *next) {
  const Colouring *colouring = parsing->request->subject->colouring;
  const IndexVec *released = &step_of(parsing, item)->released;
  TieVec *ties = &parsing->ties;
  for (uint32_t i = 0; i < released->count; i++) {
    const uint32_t slot = first_slot(parsing, item) + released->items[i];
    const Tie tie = ties->items[slot];
    if (ties_release(ties->items, ties->count, slot) && tie.vertex != NONE &&
        (colouring->is_free[tie.vertex] ||
         tie.ends != vertex_degree(&colouring->incidence, tie.vertex))) {
      parsing_note_fault(parsing, item, atoms, (Fault){FAULT_SHARED, .vertex = tie.vertex});
      return false;
    }
  }
  parsing->work += extra_ties(ties);
  *next = (Item){item->call,          item->step + 1, ties->items,
                 ties->count,         atoms,          parsing_record(parsing, item, taken, NONE),
                 .loops = item->loops};
  return true;
}

bool parsing_is_new(Parsing *parsing, const Item *item, uint32_t *list) {
  const bool by_event = parsing->request->every_split && item->call == GOAL;
  parsing->work += 2; // a large chart is out of the cache
  return chart_add(parsing->arena, &parsing->chart, item, by_event, list);
}

static bool fuse(Parsing *parsing, const Item *item, AtomSet atoms, uint32_t a, uint32_t b) {
  Tie *ties = parsing->ties.items;
  const uint32_t first = first_slot(parsing, item);
  if (ties_fuse(ties, parsing->ties.count, first + a, first + b)) {
    return true;
  }
  const uint32_t atom = parsing->request->fault && step_of(parsing, item)->kind == STEP_START
                            ? parsing_first_atom_of_rule(parsing, item)
                            : NONE;
  const Fault fault = {atom == NONE ? FAULT_APART : FAULT_UNFUSED, .atom = atom,
                       .vertex = ties[first + a].vertex, .other = ties[first + b].vertex};
  parsing_note_fault(parsing, item, atoms, fault);
  return false;
}

void parsing_start_rule(Parsing *parsing, const Item *item) {
  const ParseStep *step = step_of(parsing, item);
  parsing_copy_ties(parsing, item);
  while (parsing->ties.count < first_slot(parsing, item) + step->width) {
    vec_push(parsing->arena, &parsing->ties, unused_tie(parsing->ties.count));
  }
  parsing->work += extra_ties(&parsing->ties) * step->slot_count / 64;
  for (uint32_t i = 0; i < step->slot_count; i++) {
    if (!fuse(parsing, item, item->atoms, i, step->slots[i])) {
      return;
    }
  }
  Item next;
  if (parsing_advance(parsing, item, item->atoms, NONE, &next)) {
    agenda_push(parsing->arena, &parsing->agenda, &next);
  }
}

// Whether the rule is a loop that can wait until its vertex is closed: it has none, or a known one.
static bool can_put_off(const Parsing *parsing, const Item *item, uint32_t rule) {
  const RuleSet *rules = parsing->request->rules;
  const uint32_t loop = rules->rules.items[rule].loop;
  const uint32_t link = loop == NONE ? NONE : rules->loops.items[loop].link;
  return loop != NONE &&
         (link == NONE || item->ties[first_slot(parsing, item) + link].vertex != NONE);
}

static void put_off(Parsing *parsing, Item *item, uint32_t loop) {
  const uint32_t link = parsing->request->rules->loops.items[loop].link;
  Vertex vertex = NONE;
  if (link == NONE) {
    item->loops |= 1U << loop;
  } else {
    const uint32_t slot = first_slot(parsing, item) + link;
    vertex = item->ties[slot].vertex;
    ties_attach(parsing->arguments.items, item->tie_count, slot, (Tie){NONE, .loops = 1U << loop});
  }
  item->event = parsing_record(parsing, item, PUT_OFF, vertex);
}

// Starts each rule of a nonterminal. The item's ties are to be `parsing->arguments`, in which its
// slots are the nonterminal's links.
static void start_rules(Parsing *parsing, Item item, uint32_t nonterminal) {
  RuleSet *rules = parsing->request->rules;
  TieVec *ties = &parsing->arguments;
  item.ties = ties->items;
  item.tie_count = ties->count;
  uint64_t known = 0;
  const uint32_t first = first_slot(parsing, &item);
  for (uint32_t i = 0; i < 64 && first + i < ties->count; i++) {
    known |= (uint64_t)(ties->items[first + i].vertex != NONE) << i;
  }
  const IndexVec *starts = plan_nonterminal(rules, nonterminal, known);
  const uint32_t first_rule = rules->nonterminals.items[nonterminal].first_rule;
  for (uint32_t r = 0; rules->loops.count > 0 && r < starts->count; r++) {
    item.step = starts->items[r];
    if (can_put_off(parsing, &item, first_rule + r)) {
      put_off(parsing, &item, rules->rules.items[first_rule + r].loop);
    }
  }
  parsing->work += starts->count;
  for (uint32_t r = starts->count; r-- > 0;) {
    item.step = starts->items[r];
    if (!can_put_off(parsing, &item, first_rule + r)) {
      parsing_start_rule(parsing, &item);
    }
  }
}

static void open_call(Parsing *parsing, uint32_t nonterminal, const Vertex *links,
                      uint32_t progress) {
  const uint32_t count = parsing->request->rules->nonterminals.items[nonterminal].link_count;
  TieVec *ties = &parsing->arguments;
  ties->count = 0;
  for (uint32_t i = 0; i < 2 * count; i++) {
    vec_push(parsing->arena, ties, (Tie){links[i % count], 0, i % count});
  }
  const Item item = {parsing->calls.count, .event = NONE};
  vec_push(parsing->arena, &parsing->calls, (Call){count, NONE, NONE, progress});
  start_rules(parsing, item, nonterminal);
}

static bool divides_a_vertex(const Item *answer) {
  for (uint32_t i = 0; i < answer->tie_count; i++) {
    for (uint32_t j = 0; j < i; j++) {
      const Tie a = answer->ties[i];
      const Tie b = answer->ties[j];
      if (a.vertex == b.vertex && a.group != b.group && a.ends > 0 && b.ends > 0) {
        return true;
      }
    }
  }
  return false;
}

// Carries a waiting item over its call.
static void resume(Parsing *parsing, Item waiting, const Item *answer) {
  const Item *item = &waiting;
  waiting.loops |= answer->loops;
  parsing->work += 1 + (item->atoms.count + answer->atoms.count) / RUNS_PER_STEP;
  if (!atom_set_add(parsing->arena, &parsing->runs, item->atoms, answer->atoms,
                    parsing->request->subject->twins_end)) {
    return;
  }
  const AtomSet atoms = atom_set_of(&parsing->runs);
  if (step_of(parsing, item)->kind == STEP_CLOSE) {
    parsing_add_body(parsing, item, answer, atoms);
    return;
  }
  if (parsing->request->every_split && item->call == GOAL && divides_a_vertex(answer)) {
    *parsing->request->missed_splits = true;
  }
  const uint32_t *slots = step_of(parsing, item)->slots;
  Tie *ties = parsing_copy_ties(parsing, item);
  for (uint32_t i = 0; i < answer->tie_count; i++) {
    const Tie tie = answer->ties[i];
    const uint32_t slot = first_slot(parsing, item) + slots[i];
    if (tie.group != i) {
      if (!fuse(parsing, item, atoms, slots[i], slots[tie.group])) {
        return;
      }
    } else if (!ties_attach(ties, item->tie_count, slot, tie)) {
      const Fault fault = {FAULT_APART, .vertex = ties[slot].vertex, .other = tie.vertex};
      parsing_note_fault(parsing, item, atoms, fault);
      return;
    }
  }
  Item next;
  if (parsing_advance(parsing, item, atoms, answer->event, &next)) {
    agenda_push(parsing->arena,
                step_of(parsing, item)->can_wait ? &parsing->later : &parsing->agenda, &next);
  }
}

void parsing_await(Parsing *parsing, const Item *item, Call *call) {
  if (parsing_is_new(parsing, item, &call->waiting)) {
    for (uint32_t a = call->answers; a != NONE; a = parsing->chart.listed.items[a].next) {
      const Item answer = chart_item(&parsing->chart, a);
      resume(parsing, *item, &answer);
    }
  }
}

static void wait_for(Parsing *parsing, const Item *item, uint32_t callee) {
  const ParseStep *step = step_of(parsing, item);
  IndexVec *key = &parsing->key;
  key->count = 0;
  vec_push(parsing->arena, key, callee);
  for (uint32_t i = 0; i < step->slot_count; i++) {
    vec_push(parsing->arena, key, item->ties[first_slot(parsing, item) + step->slots[i]].vertex);
  }
  bool added = false;
  TableEntry *entry = table_insert(parsing->arena, &parsing->call_numbers, key->items,
                                   key->count * sizeof(uint32_t), &added);
  if (added) {
    entry->number = parsing->calls.count;
    open_call(parsing, callee, key->items + 1,
              parsing->calls.items[item->call].progress + atom_set_size(item->atoms));
  }
  parsing_await(parsing, item, &parsing->calls.items[entry->number]);
}

// Goes on with the rules of the callee in the item's own call.
static void jump(Parsing *parsing, const Item *item, uint32_t callee) {
  const ParseStep *step = step_of(parsing, item);
  const uint32_t first = first_slot(parsing, item);
  TieVec *ties = &parsing->arguments;
  ties->count = 0;
  for (uint32_t i = 0; i < first + step->slot_count; i++) {
    vec_push(parsing->arena, ties, item->ties[i < first ? i : first + step->slots[i - first]]);
  }
  ties_regroup(ties->items, ties->count);
  const uint32_t event = parsing_record(parsing, item, NONE, NONE);
  start_rules(parsing,
              (Item){item->call, .atoms = item->atoms, .event = event, .loops = item->loops},
              callee);
}

// A call in last place can be a jump. That shares no work with other callers, but it spares the
// answers a climb through every level of a recursion. So it is a jump where it may have many
// answers, and also where no jump has been before, in which case nothing need be kept at all.
static void take_call(Parsing *parsing, const Item *item) {
  const ParseStep *step = step_of(parsing, item);
  const uint32_t callee = parsing->request->rules->rules.items[step->rule].callees[step->atom];
  bool is_first = false;
  bool many_answers = step->stays;
  for (uint32_t i = 0; step->is_tail && i < step->slot_count; i++) {
    const Vertex vertex = item->ties[first_slot(parsing, item) + step->slots[i]].vertex;
    if (vertex == NONE) {
      many_answers = true;
    } else if (!parsing->jumped[vertex]) {
      parsing->jumped[vertex] = is_first = true;
    }
  }
  if (!step->is_tail || !(is_first || many_answers)) {
    wait_for(parsing, item, callee);
  } else if (is_first || parsing_is_new(parsing, item, NULL)) {
    jump(parsing, item, callee);
  }
}

// Returns whether the answer ends the search.
static bool finish(Parsing *parsing, const Item *item) {
  Call *call = &parsing->calls.items[item->call];
  const Item answer = {item->call,  NONE,        item->ties,          call->link_count,
                       item->atoms, item->event, .loops = item->loops};
  if (call->lists_bodies && answer.atoms.count == 0) {
    return false;
  }
  call = call->lists_bodies ? parsing_file_body(parsing, &answer) : call;
  if (!parsing_is_new(parsing, &answer, &call->answers)) {
    return false;
  }
  for (uint32_t w = call->waiting; w != NONE; w = parsing->chart.listed.items[w].next) {
    resume(parsing, chart_item(&parsing->chart, w), &answer);
  }
  return item->call == GOAL && parsing->request->accept(parsing->request->data, &answer);
}

bool parse_subject(Arena *arena, const ParseRequest *request) {
  Parsing parsing = {
      .arena = arena,
      .request = request,
      .jumped = NEW_ARRAY(arena, bool, request->subject->colouring->graph->vertex_count),
  };
  open_call(&parsing, GOAL, request->links, 0);
  bool accepted = false;
  while (!accepted && (parsing.agenda.words.count > 0 || parsing.later.words.count > 0) &&
         fuel_charge(request->fuel, parsing.work)) {
    memory_poll(arena_memory(arena));
    const Item item =
        agenda_pop(arena, parsing.agenda.words.count > 0 ? &parsing.agenda : &parsing.later);
    parsing.work = 1 + item.atoms.count / RUNS_PER_STEP;
    const ParseStepKind kind = step_of(&parsing, &item)->kind;
    if (kind == STEP_SCAN) {
      parsing_scan(&parsing, &item);
    } else if (kind == STEP_CALL) {
      take_call(&parsing, &item);
    } else if (kind == STEP_CLOSE) {
      parsing_close(&parsing, &item);
    } else {
      accepted = finish(&parsing, &item);
    }
  }
  return accepted;
}
