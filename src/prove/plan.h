// The order in which a chain takes the atoms of a graph. The cost of a step grows quickly with the
// number of links that the piece so far has, so the order keeps that number low.
#ifndef LGT_PROVE_PLAN_H
#define LGT_PROVE_PLAN_H

#include "kernel/chain.h"

// A production is given as a claim whose goal is NO_TYPE. Each copy must have the number of one
// atom among them; they come one after the other.
IndexVec plan_chain(Arena *parent, const Claim *claim, Fuel *fuel);

#endif
