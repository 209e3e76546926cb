#include "grammar/parse/scan.h"

#include <assert.h>

// With more candidates than this, a scan takes one and leaves the rest for later.
enum { FEW_CANDIDATES = 8 };

// Places in ascending order: those of `ends` that have the right port, or else all of `places`.
typedef struct {
  const End *ends;
  const uint32_t *places;
  uint32_t count, port;
  Vertex vertex; // of the ends, or NONE
} Candidates;

typedef struct {
  Parsing *parsing;
  const Item *item;
  const ParseStep *step;
  const Subject *subject;
  uint32_t symbol, first_slot;
} Scan;

static const IndexVec *places_of_symbol(const Scan *scan) {
  Parsing *parsing = scan->parsing;
  const Subject *subject = scan->subject;
  const Colouring *colouring = subject->colouring;
  if (!parsing->of_symbol) {
    parsing->of_symbol =
        NEW_ARRAY(parsing->arena, IndexVec *, parsing->request->rules->symbols.count);
  }
  if (!parsing->of_symbol[scan->symbol]) {
    IndexVec *places = NEW(parsing->arena, IndexVec);
    for (uint32_t place = 0; place < subject->place_count; place = subject->twins_end[place]) {
      if (colour_has(colouring, colouring->colours[subject->atoms[place]], scan->symbol)) {
        vec_push(parsing->arena, places, place);
      }
    }
    parsing->of_symbol[scan->symbol] = places;
  }
  return parsing->of_symbol[scan->symbol];
}

// Those on the known vertex with the fewest ends. Where faults are wanted, those on the root come
// first, since that is where a reader expects the atom.
static Candidates find_candidates(const Scan *scan) {
  const Incidence *offered = &scan->subject->offered;
  Candidates best = {.count = NONE, .vertex = NONE};
  for (uint32_t p = scan->step->slot_count; p-- > 0;) {
    const uint32_t slot = scan->step->slots[p];
    const Vertex vertex = slot == NONE ? NONE : scan->item->ties[scan->first_slot + slot].vertex;
    if (vertex != NONE && vertex_degree(offered, vertex) < best.count &&
        !(scan->parsing->request->fault && best.count <= FEW_CANDIDATES)) {
      best = (Candidates){&offered->ends[offered->first[vertex]], NULL,
                          vertex_degree(offered, vertex), p, vertex};
    }
  }
  if (best.vertex == NONE) {
    const IndexVec *places = places_of_symbol(scan);
    best.places = places->items;
    best.count = places->count;
  }
  return best;
}

static uint32_t place_at(const Candidates *candidates, uint32_t index) {
  if (candidates->places) {
    return candidates->places[index];
  }
  assert(candidates->ends);
  return candidates->ends[index].atom;
}

// The first candidate from `index` on that the item has not used up, or `count`.
static uint32_t skip_taken(const Scan *scan, const Candidates *candidates, uint32_t index) {
  const uint32_t *twins_end = scan->subject->twins_end;
  while (index < candidates->count) {
    const uint32_t absent = atom_set_next_absent(scan->item->atoms, place_at(candidates, index));
    if (absent < twins_end[place_at(candidates, index)]) {
      break;
    }
    index++;
    for (uint32_t high = candidates->count; index < high;) {
      const uint32_t middle = index + (high - index) / 2;
      if (twins_end[place_at(candidates, middle)] <= absent) {
        index = middle + 1;
      } else {
        high = middle;
      }
    }
  }
  return index;
}

uint32_t parsing_first_left(Parsing *parsing, const Item *item, Vertex vertex) {
  const Scan scan = {parsing, item, .subject = parsing->request->subject};
  const Incidence *offered = &scan.subject->offered;
  const Candidates ends = {&offered->ends[offered->first[vertex]],
                           .count = vertex_degree(offered, vertex)};
  const uint32_t index = skip_taken(&scan, &ends, 0);
  return index < ends.count ? place_at(&ends, index) : NONE;
}

static bool take_place(const Scan *scan, uint32_t place, Item *next) {
  Parsing *parsing = scan->parsing;
  const Item *item = scan->item;
  const Colouring *colouring = scan->subject->colouring;
  const uint32_t atom = scan->subject->atoms[place];
  if (!colour_has(colouring, colouring->colours[atom], scan->symbol)) {
    const FunctorUses *uses =
        parsing->request->rules->rules.items[scan->step->rule].usages[scan->step->atom];
    if (uses && uses == colouring->usages[atom]) {
      parsing_note_fault(parsing, item, item->atoms, (Fault){FAULT_TERM, .atom = atom});
    }
    return false;
  }
  Tie *ties = parsing_copy_ties(parsing, item);
  for (uint32_t p = 0; p < scan->step->slot_count; p++) {
    const uint32_t slot = scan->step->slots[p];
    const Vertex vertex = atom_ports(colouring->graph, atom)[p];
    if (slot != NONE &&
        !ties_attach(ties, item->tie_count, scan->first_slot + slot, (Tie){vertex, 1})) {
      const Fault fault = {FAULT_ASTRAY, .atom = atom, .port = p,
                           .other = ties[scan->first_slot + slot].vertex};
      parsing_note_fault(parsing, item, item->atoms, fault);
      return false;
    }
  }
  const Run one = {place, place + 1};
  return atom_set_add(parsing->arena, &parsing->runs, item->atoms, (AtomSet){&one, 1},
                      scan->subject->twins_end) &&
         parsing_advance(parsing, item, atom_set_of(&parsing->runs), place, next);
}

uint32_t parsing_first_atom_of_rule(const Parsing *parsing, const Item *item) {
  const RuleSet *rules = parsing->request->rules;
  const Subject *subject = parsing->request->subject;
  const ParseStep *start = plan_step(rules, item->step);
  const ParseStep *step = start + 1;
  while (step->kind == STEP_CLOSE) {
    step++;
  }
  const ParseRule *rule = &rules->rules.items[step->rule];
  if (step->kind != STEP_SCAN || step->slot_count == 0 || start->slot_count == 0) {
    return NONE;
  }
  const Vertex root = item->ties[item->tie_count - 1].vertex;
  for (uint32_t e = 0; root != NONE && e < vertex_degree(&subject->offered, root); e++) {
    const End end = subject->offered.ends[subject->offered.first[root] + e];
    if (end.port + 1 == step->slot_count &&
        colour_has(subject->colouring, subject->colouring->colours[subject->atoms[end.atom]],
                   rule_symbol(rule, step->atom))) {
      return subject->atoms[end.atom];
    }
  }
  return NONE;
}

void parsing_scan(Parsing *parsing, const Item *item) {
  const RuleSet *rules = parsing->request->rules;
  const ParseStep *step = plan_step(rules, item->step);
  const Scan scan = {parsing,
                     item,
                     step,
                     parsing->request->subject,
                     rule_symbol(&rules->rules.items[step->rule], step->atom),
                     parsing->calls.items[item->call].link_count};
  const Candidates candidates = find_candidates(&scan);
  bool found = item->cursor > 0;
  for (uint32_t i = skip_taken(&scan, &candidates, item->cursor); i < candidates.count;
       i = skip_taken(&scan, &candidates, i + 1)) {
    parsing->work++;
    Item next;
    if ((candidates.ends && candidates.ends[i].port != candidates.port) ||
        !take_place(&scan, place_at(&candidates, i), &next)) {
      continue;
    }
    // Items multiply only where a scan has a second outcome, so the first need not be looked up.
    // Nor need one that a call will look up.
    if (found && step[1].kind != STEP_CALL && !parsing_is_new(parsing, &next, NULL)) {
      continue;
    }
    found = true;
    if (candidates.count - i > FEW_CANDIDATES) {
      Item later = *item;
      later.cursor = i + 1;
      agenda_push(parsing->arena, &parsing->agenda, &later);
      agenda_push(parsing->arena, &parsing->agenda, &next);
      return;
    }
    agenda_push(parsing->arena, &parsing->agenda, &next);
  }
  if (!found) {
    parsing_note_fault(parsing, item, item->atoms,
                       (Fault){FAULT_MISSING, .vertex = candidates.vertex});
  }
}
