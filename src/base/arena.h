// Arenas: memory that is freed all at once.
//
// Arenas form a tree, and freeing one frees those below it. A function takes the arena for its
// result, and makes a child of it for scratch work. If a failure unwinds past the child's
// `arena_free`, the child simply goes with its parent.
#ifndef LGT_BASE_ARENA_H
#define LGT_BASE_ARENA_H

#include "base/memory.h"

typedef struct Arena Arena;

Arena *arena_new_root(Memory *memory);
Arena *arena_new(Arena *parent);

// Does nothing for NULL.
void arena_free(Arena *arena);

// Gives `arena` a new parent, so that work which succeeded outlives its scratch space.
void arena_adopt(Arena *parent, Arena *arena);

Memory *arena_memory(const Arena *arena);

// `count` cleared items, aligned to 8 bytes. Never NULL, even for none.
void *arena_array(Arena *arena, size_t count, size_t item_size);

void *arena_copy(Arena *arena, const void *items, size_t count, size_t item_size);

// Moves a block of this arena (or NULL) to a new size. New bytes are not cleared. A large block
// is resized in place where the allocator can, so growing vectors waste little.
void *arena_resize(Arena *arena, void *block, size_t old_size, size_t new_size);

// Frees a large block early; a small one stays until its arena goes.
void arena_release(Arena *arena, void *block, size_t size);

// A copy of `length` bytes, with a terminating zero.
char *arena_string(Arena *arena, const char *bytes, size_t length);

#define NEW(arena, Type) ((Type *)arena_array(arena, 1, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_array(arena, count, sizeof(Type)))
#define COPY_ARRAY(arena, Type, items, count)                                                      \
  ((Type *)arena_copy(arena, items, count, sizeof(Type)))

#endif
