// Arrays. As a graph, an array is the atom `Array` on a box that holds a difference list. No
// pattern searches inside a box, so the heap may keep that box as a *vector*: a counted cell with
// the elements side by side.
#ifndef LGT_RUNTIME_VECTOR_H
#define LGT_RUNTIME_VECTOR_H

#include "runtime/heap.h"

static inline bool is_vector(Word word) {
  return is_kind(word, CELL_SEQUENCE) && word_cell(word)->flag;
}

// Whether a value of an array type has the form that the functions below need.
ALWAYS_INLINE bool is_flat_array(Word word) {
  return is_kind(word, CELL_TERM) && is_vector(word_cell(word)->words[0]);
}

ALWAYS_INLINE Cell *array_vector(Word array) {
  return word_cell(word_cell(array)->words[0]);
}

ALWAYS_INLINE bool array_has_one_owner(Word array) {
  return word_cell(array)->count == 1 && array_vector(array)->count == 1;
}

ALWAYS_INLINE uint32_t vector_length(const Cell *vector) {
  return (uint32_t)vector->words[VECTOR_LENGTH];
}

// Whether an integer's word is a position in the vector.
ALWAYS_INLINE bool vector_has(const Cell *vector, Word position) {
  return (uint64_t)word_integer(position) < vector->words[VECTOR_LENGTH];
}

ALWAYS_INLINE Word *vector_at(Cell *vector, Word position) {
  return &vector->words[VECTOR_ITEMS + word_integer(position)];
}

// Takes over the element. The vector has room for it.
static inline void vector_add(Cell *vector, Word element) {
  vector->words[VECTOR_ITEMS + vector->words[VECTOR_LENGTH]++] = element;
}

// An array without elements. `functor` is that of `Array`.
Word flat_array_new(Heap *heap, FunctorId functor, uint64_t room);

// Takes over an array, and returns it with one owner and with room for `extra` more elements.
Word array_owned(Heap *heap, Word array, uint32_t extra);

#endif
