// From the heap to a graph in normal form. A subterm is written out for each port that holds it.
#ifndef LGT_VM_EXPORT_H
#define LGT_VM_EXPORT_H

#include "runtime/heap.h"
#include "vm/bytecode.h"

// Function atoms point into their closures, so they are valid while the value is.
const Graph *heap_export(Heap *heap, Symbols *symbols, Arena *arena, Value value);

// That of a box does not say what it holds.
Label word_label(const Heap *heap, Word label);

#endif
