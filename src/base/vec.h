// Growable arrays in an arena. A cleared vector is empty; it must always grow in the same arena.
// The macros evaluate `vec` more than once.
#ifndef LGT_BASE_VEC_H
#define LGT_BASE_VEC_H

#include "base/arena.h"

// The absent index, for every kind of 32-bit number in the library.
#define NONE UINT32_MAX

#define VEC(Type)                                                                                  \
  struct {                                                                                         \
    Type *items; /* NOLINT(bugprone-macro-parentheses): a type cannot be bracketed */              \
    uint32_t count, capacity;                                                                      \
  }

typedef VEC(uint32_t) IndexVec;

// Returns `items` moved to a block with room for at least `needed`, and updates `capacity`.
void *vec_grow(Arena *arena, void *items, uint32_t *capacity, uint64_t needed, size_t item_size);

// Makes room for `extra` more items.
#define vec_reserve(arena, vec, extra)                                                             \
  ((uint64_t)(vec)->count + (extra) > (vec)->capacity                                              \
       ? (void)((vec)->items = vec_grow(arena, (void *)(vec)->items, &(vec)->capacity,             \
                                        (uint64_t)(vec)->count + (extra), sizeof *(vec)->items))   \
       : (void)0)

// The value may be a compound literal. Computing it must not push to the same vector.
#define vec_push(arena, vec, ...)                                                                  \
  (vec_reserve(arena, vec, 1), (vec)->items[(vec)->count] = (__VA_ARGS__), (void)(vec)->count++)

#define vec_pop(vec) ((vec)->items[--(vec)->count])
#define vec_last(vec) ((vec)->items[(vec)->count - 1])

// A short list, for a key or the like. It lasts as long as the block that it is written in.
#define WORDS(...)                                                                                 \
  ((IndexVec){(uint32_t[]){__VA_ARGS__}, sizeof((uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t)})

void index_append(Arena *arena, IndexVec *vec, IndexVec more);

// The first position of `index`, or NONE.
uint32_t index_position(IndexVec indices, uint32_t index);

// An array of `count` copies of `value`.
uint32_t *index_array(Arena *arena, size_t count, uint32_t value);

#endif
