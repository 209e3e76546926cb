// Copying the atoms of a net.
#ifndef LGT_RUNTIME_COPY_H
#define LGT_RUNTIME_COPY_H

#include "runtime/walk.h"

// A copy with one owner. Subterms are shared with the original.
Cell *net_copy(Heap *heap, const Cell *net);

// Copies the atoms that a walk has found, and its hubs but for flagged ones. Each of `ends` becomes
// the same port of the copy. The caller must wire every port whose link leads outside.
void walk_copy(Heap *heap, const Walk *walk, PortEnd *ends, uint32_t end_count);

// Counts a copy and reports it if it is large.
void note_copy(Heap *heap, uint64_t atoms, const void *cause);

#endif
