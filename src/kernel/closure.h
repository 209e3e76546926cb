// The second kind of certificate: for each type of a claim, a set of descriptions that is closed
// under its productions. Shapes and forests are numbers in a catalog.
#ifndef LGT_KERNEL_CLOSURE_H
#define LGT_KERNEL_CLOSURE_H

#include "kernel/catalog.h"

// Adds a clause to a draft or, if `hole` is not NONE, fills that hole with `head`.
typedef struct {
  uint32_t clause;
  uint32_t hole, head;
} Move;

// From a forest of each of two pieces to one of their union. Items are numbered: those of the left
// forest, those of the right, then those that the moves add.
typedef struct {
  VEC(Move) moves;
  IndexVec order; // of the items that are left
} Deduction;

typedef struct {
  uint32_t left, right; // positions among the forests of two descriptions
  const Deduction *deduction;
} Reason;

typedef struct {
  uint32_t left, right, result; // positions among the descriptions of each
  uint32_t reason_count;
  const Reason *reasons; // one for each forest of the result
} Transition;

typedef VEC(Description) DescriptionVec;

typedef struct {
  DescriptionVec results; // unused in the last step of a production, which ends in its type's
  VEC(Transition) transitions;
} StepTable;

typedef struct {
  IndexVec order;
  VEC(StepTable) tables; // one for each step
} Chain;

typedef struct {
  TypeId type;
  DescriptionVec values; // each value of the type has one of these
  VEC(Chain) chains;     // one for each production
} TypeSummary;

// A claim is covered by a chain, or by a case for each production of one of its atoms.
typedef struct Cover {
  uint32_t atom; // NONE for a chain
  Chain chain;
  VEC(struct Cover) cases;
} Cover;

typedef struct {
  VEC(TypeSummary *) types; // it may leave out those of a closure that the checker has accepted
  Cover cover;
} Closure;

// It serves all closures over one catalog, and keeps what it has confirmed of them.
typedef struct ClosureChecker ClosureChecker;

ClosureChecker *closure_checker_new(Catalog *catalog);

// The claim must be valid.
bool check_closure(Arena *scratch, ClosureChecker *checker, const Grammar *grammar,
                   const Claim *claim, const Closure *closure, Fuel *fuel);

#endif
