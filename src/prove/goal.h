// An index of the goal's clauses, for parsing pieces of a graph.
//
// A clause with terminals has one of them as its anchor, and joins a forest when that is read. A
// bare clause has no terminal, and joins a forest only when some item could not stay otherwise.
#ifndef LGT_PROVE_GOAL_H
#define LGT_PROVE_GOAL_H

#include "kernel/catalog.h"

// An item's place in a clause: it fills the atom, or, where that is NONE, the clause fills it.
typedef struct {
  uint32_t clause, atom;
} Use;

typedef VEC(Use) UseVec;

// The links of an item that a neighbouring anchor is on, and that its root is on. Links from the
// 65th on are left out, which only keeps more forests alive.
typedef struct {
  uint64_t touched, rooted;
} Contact;

// What can become of a head, or of a hole, with some symbol.
typedef struct {
  VEC(Contact) contacts; // with the anchor of each clause that it can be joined with
  UseVec bare_uses;
  bool has_bare_neighbours; // one of those clauses has atoms
  UseVec anchors;           // of a head: the clauses that it is the anchor of
  uint64_t outer_links;     // those that are links of the goal itself, wherever it occurs
} ItemIndex;

typedef struct {
  const Clauses *clauses;
  ItemIndex *items;       // by `item_code`
  bool *is_recursive;     // by clause: it is bare, and leads to its own head through bare clauses
  const Clause *unrooted; // one that breaks the paper's constraints, or NULL
  uint32_t most_deep;     // the most atoms of one clause that are not rooted on its anchor
} Goal;

static inline uint64_t link_bit(uint32_t link) {
  return link < 64 ? (uint64_t)1 << link : 0;
}

// NULL if the fuel runs out.
const Goal *goal_new(Arena *parent, const Grammar *grammar, TypeId type, Fuel *fuel);

#endif
