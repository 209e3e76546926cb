// From a graph in normal form to the heap. Whatever can be a subterm becomes one.
#ifndef LGT_VM_IMPORT_H
#define LGT_VM_IMPORT_H

#include "runtime/heap.h"
#include "vm/bytecode.h"

// The value holds its links in the order of the graph's. Their names are ignored.
Word heap_import(Heap *heap, Symbols *symbols, const Graph *graph);

Value heap_import_named(Heap *heap, Symbols *symbols, const Graph *graph);

// A new reference to any label but a box.
Word label_word(Heap *heap, Symbols *symbols, Label label);

#endif
