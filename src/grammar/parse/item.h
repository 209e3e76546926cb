// Items: partial derivations, and the two places where the parser keeps them.
#ifndef LGT_GRAMMAR_PARSE_ITEM_H
#define LGT_GRAMMAR_PARSE_ITEM_H

#include "grammar/parse/atom_set.h"
#include "grammar/parse/ties.h"

typedef VEC(Tie) TieVec;

// A view: it does not own its ties or its atoms.
typedef struct {
  uint32_t call; // the call that it will answer
  uint32_t step; // the next one to take; NONE in an answer
  // The links of the call come first, and then the slots of the rule.
  const Tie *ties;
  uint32_t tie_count;
  AtomSet atoms;
  uint32_t event;  // how it came about, where the parser keeps a record
  uint32_t cursor; // the first candidate that a scan has not tried
  uint32_t loops;  // a bit for each loop with a detached body that it has passed (loops.h)
} Item;

// A stack of items. A cleared one is empty.
typedef struct {
  IndexVec words;
  IndexVec popped; // holds the last item taken off
} Agenda;

void agenda_push(Arena *arena, Agenda *agenda, const Item *item);

// The item stays valid until the next pop.
Item agenda_pop(Arena *arena, Agenda *agenda);

typedef struct {
  const void *words;
  uint32_t size, event;
  uint32_t next; // on the same list, or NONE
} Listed;

// Items without repeats, and lists of some of them. A cleared chart is empty.
typedef struct {
  Table table;
  VEC(Listed) listed;
  IndexVec key;
} Chart;

// Returns false if the chart has the item's like. Items that differ only in their events are alike,
// unless `by_event`. The item is put before `*list` unless that is NULL; one on a list is like none
// but those on the same list.
bool chart_add(Arena *arena, Chart *chart, const Item *item, bool by_event, uint32_t *list);

// The item stays valid as long as the chart.
Item chart_item(const Chart *chart, uint32_t number);

#endif
