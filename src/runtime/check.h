// The invariants of the heap, checked from the outside. A debug build does so as it runs.
#ifndef LGT_RUNTIME_CHECK_H
#define LGT_RUNTIME_CHECK_H

#include "runtime/heap.h"

// With `idle`, nothing is running, so each cell must also be reachable from the roots and have
// exactly the count of its references.
bool heap_check(Heap *heap, bool idle);

#endif
