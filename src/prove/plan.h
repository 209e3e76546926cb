// The order in which the atoms of a graph are joined, and the joint that each step makes.
//
// The cost of a step grows quickly with the number of links that the piece so far has, so the
// order keeps that number low.
#ifndef LGT_PROVE_PLAN_H
#define LGT_PROVE_PLAN_H

#include "kernel/certificate.h"

// The vertices of a joint are numbered from 0 to `width` - 1, the left piece's links first.
typedef struct {
  uint32_t atom; // NONE in the last step
  uint32_t width;
  IndexVec start;  // the claim's links, in its first step
  IndexVec ports;  // of the atom
  IndexVec output; // the links of the joined piece
  bool starts_claim, in_claim, ends_claim;
  bool is_copy, is_copied; // the atom is the same value as the one before, or the one after
} Joint;

typedef struct {
  const uint32_t *order;
  const Joint *joints; // one more than there are atoms
} Plan;

// A production is given as a claim whose goal is NO_TYPE.
Plan plan_chain(Arena *arena, const Claim *claim);

#endif
