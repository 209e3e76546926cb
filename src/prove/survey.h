// Which items of a draft can wait for the rest of the graph, and which are stuck and must move.
#ifndef LGT_PROVE_SURVEY_H
#define LGT_PROVE_SURVEY_H

#include "prove/join.h"

static inline bool is_head(const Draft *draft, uint32_t item) {
  return draft->items.items[item].head == item;
}

static inline bool can_fill(const Draft *draft, uint32_t hole, uint32_t head) {
  const DraftItem *items = draft->items.items;
  return items[hole].symbol == items[head].symbol && is_head(draft, head) &&
         !is_head(draft, hole) && items[hole].head != head;
}

// Whether the rest of the graph could still supply the anchor next to the item.
bool can_wait(const Draft *draft, uint32_t index);

typedef struct {
  uint32_t size;      // the items in use, but for the claim's own head
  uint32_t deep;      // holes rooted on no vertex yet
  uint32_t stuck;     // the stuck item with fewest moves, or NONE
  uint32_t rivals[2]; // two holes that want a root on the same site, or NONE
  bool hopeless;      // the draft is part of no derivation of the goal
} Survey;

Survey survey_items(Joiner *joiner);

#endif
