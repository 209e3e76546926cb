// The part of the closure checker that confirms one step of a chain.
#ifndef LGT_KERNEL_CHECK_STEP_H
#define LGT_KERNEL_CHECK_STEP_H

#include "kernel/certificate.h"

typedef struct {
  Arena *arena;
  const Grammar *grammar;
  const ClauseVec *clauses;
  Confirmed *confirmed;
  Table values; // from a TypeId to its DescriptionVec, for the types of this closure
} ClosureChecker;

// One step of a chain. Its vertices are numbered from 0, the left piece's links first.
typedef struct {
  const DescriptionVec *lefts, *rights, *results; // the first two are NULL for a side without any
  uint32_t width, left_count;
  IndexVec start, ports, output;
  const Atom *terminal;
  TypeId goal;
  bool is_copy, is_copied; // the atom is the same value as the one before, or the one after
} Seam;

// Whether each pair of descriptions has a transition, and each transition holds.
bool check_closure_step(const ClosureChecker *checker, const Seam *seam, const Step *step);

#endif
