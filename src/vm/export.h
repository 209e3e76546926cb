// From the heap to a graph in normal form. A subterm is written out for each port that holds it.
#ifndef LGT_VM_EXPORT_H
#define LGT_VM_EXPORT_H

#include "runtime/heap.h"
#include "vm/bytecode.h"

// Function atoms point into their closures, so they are valid while the value is.
const Graph *heap_export(Heap *heap, Symbols *symbols, Arena *arena, Value value);

Label word_label(const Heap *heap, Word label);

// Finds the label of a value that has exactly one atom, whatever its links. It is borrowed.
bool only_label(Heap *heap, Symbols *symbols, Value value, Word *label);

#endif
