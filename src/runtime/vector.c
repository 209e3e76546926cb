#include "runtime/vector.h"

#include "runtime/copy.h"

Word flat_array_new(Heap *heap, FunctorId functor, uint64_t room) {
  Cell *vector = sequence_new(heap, VECTOR_ITEMS + room);
  vector->flag = true;
  vector->words[VECTOR_LENGTH] = 0;
  Cell *term = cell_new(heap, CELL_TERM, functor, 1);
  term->words[0] = cell_word(vector);
  heap->atoms_allocated++;
  return cell_word(term);
}

Word array_owned(Heap *heap, Word array, uint32_t extra) {
  Cell *old = array_vector(array);
  const uint64_t length = vector_length(old);
  const bool is_owned = array_has_one_owner(array);
  if (is_owned && VECTOR_ITEMS + length + extra <= sequence_words(old->shape)) {
    return array;
  }
  const uint64_t room = length + extra + (extra ? length / 2 : 0);
  const Word moved = flat_array_new(heap, word_cell(array)->shape, room);
  for (uint32_t i = 0; i < length; i++) {
    const Word element = old->words[VECTOR_ITEMS + i];
    vector_add(array_vector(moved), is_owned ? element : retain(element));
  }
  if (is_owned) {
    old->words[VECTOR_LENGTH] = 0;
  } else {
    note_copy(heap, length, NULL);
  }
  release(heap, array);
  return moved;
}
