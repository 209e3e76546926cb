// A forest under construction: the moves on it, backtracking, and its canonical form.
//
// See certificate.h for what a forest says. A move fails as soon as a site holds two vertices or
// two variables that can never become one.
#ifndef LGT_PROVE_DRAFT_H
#define LGT_PROVE_DRAFT_H

#include "prove/goal.h"
#include "prove/wiring.h"

// A vertex, a site or a variable. The first nodes are the vertices of the joined piece.
typedef struct {
  uint32_t variable, site;                    // parents in two union-finds
  uint32_t mentions;                          // of a variable, by items in use
  uint32_t vertices, variables, roots, flags; // of a site; `roots` counts atoms rooted on it
} Node;

typedef struct {
  const Symbol *symbol;  // NULL once it has been filled, or has filled a hole
  const uint32_t *ports; // variables, counted from `base`; NULL for 0, 1, 2...
  uint32_t base;
  uint32_t head; // the head that a hole is under; a head is under itself
} DraftItem;

// A forest is kept once, so that sets of them are sets of numbers.
typedef struct {
  Forest forest;
  uint32_t id;
  const Symbol **symbols;         // of its items
  uint64_t found_in, explored_in; // the last join that did either
  uint32_t explored_with;         // how many recursive productions that join then had left
  uint64_t gathered_in;           // the last gathering that gave it
  const Deduction *gathered_by;   // and how
} KnownForest;

typedef struct {
  uint64_t family, key;
  uint32_t item;
} Ranked;

typedef struct {
  Arena *arena;
  const Goal *goal;
  VEC(Node) nodes;
  VEC(DraftItem) items;
  VEC(Move) moves;
  VEC(unsigned char) saved;
  const uint32_t *links; // the node of each vertex that the piece's links are on
  uint32_t link_count;
  Table forests;
  IndexVec order; // after `draft_forest`, the item behind each item of the forest
  VEC(Ranked) ranked;
  VEC(uint64_t) families; // by head: the sum of its items' keys
  IndexVec words, numbers, sites;
} Draft;

typedef struct {
  uint32_t nodes, items, moves, saved;
} Checkpoint;

// Starts over with the wiring's vertices and a forest of its left piece, or the claim's own head.
// Returns false if no forest can come of it.
bool draft_lay_left(Draft *draft, const Wiring *wiring, const KnownForest *left);

// These put a piece on the vertices `at`, and return false if no forest can come of it.
bool draft_add_forest(Draft *draft, const KnownForest *known, const uint32_t *at, uint32_t count);
bool draft_add_terminal(Draft *draft, const Symbol *symbol, const uint32_t *at);

// Returns the new head. The production's atoms follow it.
uint32_t draft_add_production(Draft *draft, const Production *production);
bool draft_fill(Draft *draft, uint32_t hole, uint32_t head);

// A checkpoint can be restored many times, until it is dropped. The newest is dropped first.
Checkpoint draft_save(Draft *draft);
void draft_restore(Draft *draft, Checkpoint checkpoint);

static inline void draft_drop(Draft *draft, Checkpoint checkpoint) {
  draft->saved.count = checkpoint.saved;
}

KnownForest *draft_forest(Draft *draft);

static inline uint32_t draft_site(const Draft *draft, uint32_t node) {
  while (draft->nodes.items[node].site != node) {
    node = draft->nodes.items[node].site;
  }
  return node;
}

static inline uint32_t draft_variable(const Draft *draft, const DraftItem *item, uint32_t port) {
  uint32_t node = item->base + (item->ports ? item->ports[port] : port);
  while (draft->nodes.items[node].variable != node) {
    node = draft->nodes.items[node].variable;
  }
  return node;
}

#endif
