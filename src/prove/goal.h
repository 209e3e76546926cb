// The goal's grammar, indexed for parsing pieces of a graph.
//
// Its productions are clauses. One with terminals has one of them as its anchor, and joins a forest
// when that is read. A bare production has no terminal, and joins a forest only when some item
// could not stay in it otherwise.
#ifndef LGT_PROVE_GOAL_H
#define LGT_PROVE_GOAL_H

#include "kernel/certificate.h"

typedef struct Symbol Symbol;

typedef struct {
  uint32_t clause;
  const Graph *graph;
  const Symbol *head;
  const Symbol **atoms;
  bool bare;
  bool recursive; // bare, and its head is reachable from its atoms through bare productions
} Production;

typedef struct {
  const Production *production;
  uint32_t atom;
} Use;

// The links of an item that a neighbouring anchor is on, and that its root is on. Links from the
// 65th on are left out, which only keeps more forests alive.
typedef struct {
  uint64_t touched, rooted;
} Contact;

typedef VEC(Contact) ContactVec;
typedef VEC(Use) UseVec;

struct Symbol {
  Label label;
  uint32_t arity, id;
  ContactVec below; // as a hole: each anchor that could fill it
  ContactVec above; // as a head: each anchor of a production that it could fill a hole of
  VEC(const Production *) bare_productions;
  uint64_t outer_links; // those that are links of the goal itself, wherever it occurs
  bool has_bare_parts;  // one of those has atoms
  UseVec bare_uses;
  UseVec anchors; // where it is the anchor
};

typedef struct {
  ClauseVec clauses;
  VEC(Symbol *) symbols;
  Table by_functor;
  VEC(const Symbol *) leaves;
  const Symbol *start, *type; // the head that a claim starts from, and its hole
  // A production that breaks the paper's constraints even when cut into clauses, or NULL.
  const Graph *unrooted;
  TypeId unrooted_type;
  uint32_t most_deep; // the most atoms of one production that are not rooted on its anchor
} Goal;

const Goal *goal_new(Arena *arena, const Grammar *grammar, TypeId type);

// NULL if the goal's grammar does not mention it.
const Symbol *goal_symbol(const Goal *goal, Label label, uint32_t arity);

// The numbers of the symbols that a terminal atom fits.
IndexVec goal_readings(Arena *arena, const Grammar *grammar, const Goal *goal, const Atom *atom);

#endif
