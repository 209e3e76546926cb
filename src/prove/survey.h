// What the search sees in a draft: which items can wait for the rest of the graph, which are stuck
// and must move, and in which order a forest lists them.
#ifndef LGT_PROVE_SURVEY_H
#define LGT_PROVE_SURVEY_H

#include "kernel/draft.h"
#include "prove/goal.h"

// What a join knows of its step.
enum {
  JOIN_TERMINAL = 1,     // the right piece is one
  JOIN_IN_CLAIM = 2,     // rather than in a production
  JOIN_ENDS_CLAIM = 4,   // nothing more will come
  JOIN_UNIQUE_ROOTS = 8, // assume that no vertex is the root of two atoms
};

static inline const ItemIndex *item_index(const Goal *goal, const Draft *draft, uint32_t item) {
  return &goal->items[item_code(draft->items.items[item].symbol, !draft_is_head(draft, item))];
}

// Whether the rest of the graph could still supply the anchor next to the item.
bool can_wait(const Goal *goal, const Draft *draft, uint32_t item);

typedef struct {
  uint32_t size;      // the items in use, but for the claim's own head
  uint32_t deep;      // holes rooted on no vertex yet
  uint32_t stuck;     // the stuck item with fewest moves, or NONE
  uint32_t rivals[2]; // two holes that want a root on the same site, or NONE
  bool hopeless;      // the draft is part of no derivation of the goal
  uint64_t work;      // in links and items looked at
} Survey;

// Start from `(Surveyor){arena, goal}`.
typedef struct {
  Arena *arena;
  const Goal *goal;
  IndexVec order, by_node; // the second and the next are work space
  VEC(uint64_t) keys;
} Surveyor;

Survey survey_items(Surveyor *surveyor, const Draft *draft, uint32_t flags);

// Sorts the items in use into `order`, by what the piece's links can see of them. A tie can give
// one forest two numbers, which costs a little time and no more.
void order_items(Surveyor *surveyor, const Draft *draft);

#endif
