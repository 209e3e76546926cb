#include "base/vec.h"

void *vec_grow(Arena *arena, void *items, uint32_t *capacity, uint64_t needed, size_t item_size) {
  // Large vectors grow by half, so that the memory limit is not spent on room never used.
  const uint64_t old = *capacity;
  uint64_t grown = old < 4 ? 4 : old + (old < 65536 ? old : old / 2);
  if (grown < needed || grown >= NONE) {
    grown = needed;
  }
  if (grown >= NONE || grown * item_size > SIZE_MAX / 2) {
    memory_fail(arena_memory(arena), FAILURE_SIZE);
  }
  void *moved = arena_resize(arena, items, (size_t)old * item_size, (size_t)grown * item_size);
  *capacity = (uint32_t)grown;
  return moved;
}

void index_append(Arena *arena, IndexVec *vec, IndexVec more) {
  for (uint32_t i = 0; i < more.count; i++) {
    vec_push(arena, vec, more.items[i]);
  }
}

uint32_t index_position(IndexVec indices, uint32_t index) {
  for (uint32_t i = 0; i < indices.count; i++) {
    if (indices.items[i] == index) {
      return i;
    }
  }
  return NONE;
}

uint32_t *index_array(Arena *arena, size_t count, uint32_t value) {
  uint32_t *array = NEW_ARRAY(arena, uint32_t, count);
  for (size_t i = 0; value != 0 && i < count; i++) {
    array[i] = value;
  }
  return array;
}
