// Recovery from a failure in the middle of an operation, when nothing records who owns what. The
// heap finds what the roots reach, counts its references anew and frees the rest.
#ifndef LGT_RUNTIME_COLLECT_H
#define LGT_RUNTIME_COLLECT_H

#include "runtime/heap.h"

// Nothing may be running. It needs no free memory, and gives back the chunks that it empties.
void heap_collect(Heap *heap);

// Adds `change` to a cell's count for each reference that a root or another cell has to it.
void heap_count_references(Heap *heap, int32_t change);

// Clears what an unfinished walk has left on the heap.
void heap_clear_marks(Heap *heap);

#endif
