// The productions that a goal leads to, with a number, a symbol, for each functor in them.
//
// A clause is a production of the grammar itself, or a part cut out of one. Parsing is easiest with
// one constructor to a clause, so the search asks for nested ones to be cut out.
#ifndef LGT_KERNEL_CLAUSE_H
#define LGT_KERNEL_CLAUSE_H

#include "kernel/claim.h"

// The first two symbols. A claim starts from a head that fits no hole, whose one hole is the goal.
enum { START_SYMBOL, GOAL_SYMBOL };

typedef struct {
  const Graph *graph;
  uint32_t head;           // a symbol: the type, or a context that has no other clause
  const uint32_t *symbols; // by atom
  TypeId type;             // these two say where it comes from
  const Graph *production;
} Clause;

// Only the functions below write to it.
typedef struct {
  Arena *arena;
  const Grammar *grammar;
  VEC(Atom) symbols;
  Table numbers;   // its keys are the symbols' Functors, in order
  IndexVec leaves; // the symbols that are leaf types
  VEC(Clause) list;
} Clauses;

Clauses *clauses_new(Arena *arena, const Grammar *grammar, TypeId goal);

// A cut lists atoms, which leave the graph for a clause of their own. A new atom takes their place,
// with the next number. The last cut takes all that is left.
typedef VEC(IndexVec) Cuts;

// Adds a production of the type that the symbol names: whole, if there are no cuts. Returns false,
// and adds no clause for the type, if there is no such production or the cuts are none of it.
bool clauses_add(Clauses *clauses, uint32_t symbol, uint32_t production, Cuts cuts);

#endif
