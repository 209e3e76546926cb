// A chain takes a graph atom by atom. Each step joins one more to the piece so far, which keeps as
// its links the vertices that are still needed.
#ifndef LGT_KERNEL_CHAIN_H
#define LGT_KERNEL_CHAIN_H

#include "base/fuel.h"
#include "kernel/claim.h"

// Its vertices are numbered from 0 to `width` - 1.
typedef struct {
  uint32_t atom; // NONE in the last step
  uint32_t width;
  IndexVec left, right, result; // the links of the piece so far, of the atom, and of both together
  bool is_copy, is_copied;      // the atom has the same value as the one before, or the one after
} Step;

// There is one step more than atoms. A production is given as a claim whose goal is NO_TYPE. Its
// chain starts without links and ends with the production's; that of a claim starts with the
// claim's links and ends without any. Returns NULL unless `order` lists each atom once and the fuel
// suffices.
const Step *chain_steps(Arena *arena, const Claim *claim, IndexVec order, Fuel *fuel);

#endif
