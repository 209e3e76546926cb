// Between the heap and graphs in normal form.
#ifndef LGT_RUNTIME_CONVERT_H
#define LGT_RUNTIME_CONVERT_H

#include "runtime/heap.h"

// The value holds its links in the order of the graph's. Their names are ignored.
Word heap_import(Heap *heap, const Graph *graph);

Value heap_import_named(Heap *heap, const Graph *graph);

// Function atoms point into their closures, so they are valid while the value is.
const Graph *heap_export(Heap *heap, Arena *arena, Value value);

Label word_label(const Heap *heap, Word label);

// A new reference.
Word label_word(Heap *heap, Label label);

// Finds the label of a value that has exactly one atom, whatever its links. It is borrowed.
bool only_label(Heap *heap, Value value, Word *label);

#endif
