#include "runtime/string.h"

#include <string.h>

// As a name, a string has a length of 32 bits.
static Cell *string_with_room(Heap *heap, uint64_t length, uint64_t room) {
  if (length > INT32_MAX) {
    memory_fail(arena_memory(heap->arena), FAILURE_SIZE);
  }
  return sequence_new(heap, STRING_BYTES + (room + sizeof(Word) - 1) / sizeof(Word));
}

static void append(Cell *cell, Bytes bytes) {
  memcpy((char *)&cell->words[STRING_BYTES] + cell->words[STRING_LENGTH], bytes.start,
         bytes.length);
  cell->words[STRING_LENGTH] += bytes.length;
}

Word long_string_new(Heap *heap, Bytes bytes) {
  Cell *cell = string_with_room(heap, bytes.length, bytes.length);
  append(cell, bytes);
  return cell_word(cell);
}

Word string_join(Heap *heap, Word left, Word right) {
  const Bytes first = string_bytes(&left);
  const Bytes second = string_bytes(&right);
  const uint64_t length = (uint64_t)first.length + second.length;
  if (length <= MAX_SHORT_STRING) {
    char bytes[MAX_SHORT_STRING];
    memcpy(bytes, first.start, first.length);
    memcpy(bytes + first.length, second.start, second.length);
    return short_string_word(bytes, (size_t)length);
  }
  Cell *owned = is_counted(left) && word_cell(left)->count == 1 ? word_cell(left) : NULL;
  if (owned && length <= INT32_MAX &&
      length <= (uint64_t)(sequence_words(owned->shape) - STRING_BYTES) * sizeof(Word)) {
    append(owned, second);
    return left;
  }
  Cell *cell = string_with_room(heap, length, owned ? length + first.length / 2 : length);
  heap->atoms_copied += first.length / sizeof(Word);
  append(cell, first);
  append(cell, second);
  release(heap, left);
  return cell_word(cell);
}

int string_order(Word a, Word b) {
  const Bytes first = string_bytes(&a);
  const Bytes second = string_bytes(&b);
  const int order = memcmp(first.start, second.start,
                           first.length < second.length ? first.length : second.length);
  return order ? order : (first.length > second.length) - (first.length < second.length);
}
