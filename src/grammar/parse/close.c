// One call lists the bodies that fit on the vertex. Its answers are filed by their first atom
// there, and an item takes only those that begin with the first atom that it has left. Detached
// bodies are on the vertex NONE, which stands for the whole graph.
#include "grammar/parse/close.h"

#include "grammar/parse/scan.h"

enum { KEY_OF_BODIES, KEY_OF_FILE };

// The number of the call with this key. It has been `added` if it is new.
static uint32_t find_call(Parsing *parsing, const Item *item, const uint32_t key[3], bool *added) {
  TableEntry *entry =
      table_insert(parsing->arena, &parsing->closing_calls, key, 3 * sizeof(uint32_t), added);
  if (*added) {
    entry->number = parsing->calls.count;
    const uint32_t progress =
        parsing->calls.items[item->call].progress + atom_set_size(item->atoms);
    vec_push(parsing->arena, &parsing->calls, (Call){1, NONE, NONE, progress, true});
  }
  return (uint32_t)entry->number;
}

// The call that holds just those answers of `bodies` that begin at a place.
static Call *file_of(Parsing *parsing, const Item *item, uint32_t bodies, uint32_t place) {
  bool added = false;
  const uint32_t number =
      find_call(parsing, item, (uint32_t[]){KEY_OF_FILE, bodies, place}, &added);
  return &parsing->calls.items[number];
}

static void start_body(Parsing *parsing, uint32_t call, uint32_t loop, Vertex vertex) {
  RuleSet *rules = parsing->request->rules;
  const Loop *own = &rules->loops.items[loop];
  TieVec *ties = &parsing->arguments;
  ties->count = 0;
  for (uint32_t i = 0; i <= rules->rules.items[own->rule].graph->link_count; i++) {
    vec_push(parsing->arena, ties, i == 0 || i - 1 == own->link ? (Tie){vertex} : unused_tie(i));
  }
  parsing_start_rule(
      parsing, &(Item){call, plan_body(rules, loop), ties->items, ties->count, .event = NONE});
}

static uint32_t call_bodies(Parsing *parsing, const Item *item, Tie tie) {
  bool added = false;
  const uint32_t call =
      find_call(parsing, item, (uint32_t[]){KEY_OF_BODIES, tie.vertex, tie.loops}, &added);
  for (uint32_t loop = 0; added && loop < parsing->request->rules->loops.count; loop++) {
    if (tie.loops >> loop & 1) {
      start_body(parsing, call, loop, tie.vertex);
    }
  }
  return call;
}

Call *parsing_file_body(Parsing *parsing, const Item *answer) {
  const Incidence *offered = &parsing->request->subject->offered;
  const Vertex vertex = answer->ties[0].vertex;
  if (vertex == NONE) {
    return file_of(parsing, answer, answer->call, answer->atoms.runs[0].start);
  }
  uint32_t low = offered->first[vertex];
  // A body always has an end on the vertex, so some run holds one.
  for (const Run *run = answer->atoms.runs;; run++) {
    for (uint32_t high = offered->first[vertex + 1]; low < high;) {
      const uint32_t middle = low + (high - low) / 2;
      if (offered->ends[middle].atom < run->start) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    if (offered->ends[low].atom < run->end) {
      return file_of(parsing, answer, answer->call, offered->ends[low].atom);
    }
  }
}

// NONE for the step that runs the detached bodies.
static uint32_t closed_slot(const Parsing *parsing, const Item *item) {
  const ParseStep *step = plan_step(parsing->request->rules, item->step);
  return step->released.count > 0
             ? parsing->calls.items[item->call].link_count + step->released.items[0]
             : step->atom;
}

void parsing_add_body(Parsing *parsing, const Item *item, const Item *body, AtomSet atoms) {
  Item next = *item;
  Tie *ties = parsing_copy_ties(parsing, item);
  const uint32_t slot = closed_slot(parsing, item);
  if (slot != NONE) {
    ties_attach(ties, item->tie_count, slot, body->ties[0]);
  }
  next.ties = ties;
  next.atoms = atoms;
  next.event = parsing_record(parsing, item, body->event, body->ties[0].vertex);
  agenda_push(parsing->arena, &parsing->agenda, &next);
}

static bool is_last_of_group(const Item *item, uint32_t slot) {
  for (uint32_t i = 0; i < item->tie_count; i++) {
    if (i != slot && item->ties[i].group == item->ties[slot].group) {
      return false;
    }
  }
  return true;
}

// The first place that the loops on `tie` have to take now, or NONE.
static uint32_t first_to_take(Parsing *parsing, const Item *item, uint32_t slot, Tie tie) {
  if (tie.loops == 0) {
    return NONE;
  }
  const Subject *subject = parsing->request->subject;
  if (slot == NONE) {
    const uint32_t place = atom_set_next_absent(item->atoms, 0);
    return place < subject->place_count ? subject_first_twin(subject, place) : NONE;
  }
  const bool is_goal_link = slot < parsing->calls.items[item->call].link_count;
  return is_goal_link || is_last_of_group(item, slot)
             ? parsing_first_left(parsing, item, tie.vertex)
             : NONE;
}

void parsing_close(Parsing *parsing, const Item *item) {
  const uint32_t slot = closed_slot(parsing, item);
  const Tie tie = slot == NONE ? (Tie){NONE, .loops = item->loops} : item->ties[slot];
  const uint32_t place = first_to_take(parsing, item, slot, tie);
  if (place == NONE) {
    Item next;
    parsing_copy_ties(parsing, item);
    if (parsing_advance(parsing, item, item->atoms, NONE, &next)) {
      agenda_push(parsing->arena, &parsing->agenda, &next);
    }
    return;
  }
  const Fault fault = {FAULT_STRAY, .atom = parsing->request->subject->atoms[place],
                       .vertex = tie.vertex};
  parsing_note_fault(parsing, item, item->atoms, fault);
  const uint32_t bodies = call_bodies(parsing, item, tie);
  parsing_await(parsing, item, file_of(parsing, item, bodies, place));
}
