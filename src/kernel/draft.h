// A forest under construction, and the moves on it. The search tries moves on a draft of its own,
// and the checker replays those that led somewhere.
#ifndef LGT_KERNEL_DRAFT_H
#define LGT_KERNEL_DRAFT_H

#include "kernel/catalog.h"

// A vertex, a site or a variable. The first nodes are the vertices of the gluing.
typedef struct {
  uint32_t variable, site;             // parents in two union-finds
  uint32_t mentions;                   // of a variable, by items in use
  uint32_t vertices, variables, flags; // of a site
  uint32_t roots; // of a site: a search may count the atoms rooted on it, to give up at two
} Node;

typedef struct {
  uint32_t symbol; // NONE once it has been filled, or has filled a hole
  uint32_t arity;
  uint32_t head; // the head that a hole is under; a head is under itself
  uint32_t base;
  const uint32_t *variables; // counted from `base`
} Item;

// Start from `(Draft){catalog}`.
typedef struct {
  Catalog *catalog;
  const Gluing *gluing;
  VEC(Node) nodes;
  VEC(Item) items;
  IndexVec words, numbers; // work space
} Draft;

// Starts over with the gluing's vertices and no items.
void draft_begin(Draft *draft, const Gluing *gluing);

// Adds a forest of the piece whose vertices are `at`. This and `draft_fill` return false if a site
// now has two vertices or two variables that can never become one, which spoils the draft.
bool draft_add_forest(Draft *draft, uint32_t forest, IndexVec at);

// Adds the head of a clause, and then its atoms as holes. Returns the head.
uint32_t draft_add_clause(Draft *draft, uint32_t clause);

static inline bool draft_is_head(const Draft *draft, uint32_t item) {
  return draft->items.items[item].head == item;
}

static inline bool draft_can_fill(const Draft *draft, uint32_t hole, uint32_t head) {
  const Item *items = draft->items.items;
  return items[hole].symbol == items[head].symbol && items[hole].symbol != NONE &&
         draft_is_head(draft, head) && !draft_is_head(draft, hole) && items[hole].head != head;
}

// Puts the partial derivation under `head` into a hole that it can fill.
bool draft_fill(Draft *draft, uint32_t hole, uint32_t head);

// The forest with the items in this order, which must have each head before its own holes and list
// just the items in use. NONE if it does not.
uint32_t draft_forest(Draft *draft, IndexVec order);

static inline uint32_t draft_site(const Draft *draft, uint32_t node) {
  while (draft->nodes.items[node].site != node) {
    node = draft->nodes.items[node].site;
  }
  return node;
}

static inline uint32_t draft_variable(const Draft *draft, const Item *item, uint32_t port) {
  uint32_t node = item->base + item->variables[port];
  while (draft->nodes.items[node].variable != node) {
    node = draft->nodes.items[node].variable;
  }
  return node;
}

#endif
