// The last resort: random instances of doubling size, for a counterexample that is too large to
// reach in order of size. One that is found is shrunk, but need not end as the smallest.
#ifndef LGT_PROVE_PROBE_H
#define LGT_PROVE_PROBE_H

#include "prove/instance.h"

// A counterexample, or NULL. The random numbers have a fixed seed.
const Graph **probe_instances(Arena *arena, Grammar *grammar, const Claim *claim, Fuel *fuel);

#endif
