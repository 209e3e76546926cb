// Carrying out a build plan.
#ifndef LGT_RUNTIME_BUILD_H
#define LGT_RUNTIME_BUILD_H

#include "runtime/heap.h"

// Takes over the inputs, and may overwrite them. A part with one owner is reused in place.
Word build_net(Heap *heap, const BuildPlan *plan, Word *inputs);

#endif
