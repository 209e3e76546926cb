#include "base/arena.h"

#include <string.h>

// With LGT_SEPARATE_BLOCKS every allocation is a block of its own, so that a sanitizer sees
// overruns and a test can fail each one.
#ifdef LGT_SEPARATE_BLOCKS
enum { LARGEST_SMALL_SIZE = 0 };
#else
enum { LARGEST_SMALL_SIZE = 2048 };
#endif

enum { ALIGNMENT = 8, FIRST_CHUNK_SIZE = 768, LARGEST_CHUNK_SIZE = 64 * 1024 };

// Precedes each chunk of small allocations, and each large allocation.
typedef struct Block {
  _Alignas(ALIGNMENT) struct Block *next;
  struct Block *previous;
  size_t size; // with this header
} Block;

struct Arena {
  Memory *memory;
  Arena *parent, *first_child, *next_sibling, *previous_sibling;
  Block *blocks;
  char *room; // the unused end of the newest chunk
  size_t room_size, chunk_size;
  // Most arenas are small and brief: this makes them cost a single allocation.
  _Alignas(ALIGNMENT) char first_chunk[FIRST_CHUNK_SIZE];
};

static void attach(Arena *parent, Arena *arena) {
  arena->parent = parent;
  arena->previous_sibling = NULL;
  arena->next_sibling = parent ? parent->first_child : NULL;
  if (arena->next_sibling) {
    arena->next_sibling->previous_sibling = arena;
  }
  if (parent) {
    parent->first_child = arena;
  }
}

static void detach(Arena *arena) {
  if (arena->next_sibling) {
    arena->next_sibling->previous_sibling = arena->previous_sibling;
  }
  if (arena->previous_sibling) {
    arena->previous_sibling->next_sibling = arena->next_sibling;
  } else if (arena->parent) {
    arena->parent->first_child = arena->next_sibling;
  }
}

static Arena *create(Memory *memory, Arena *parent) {
  Arena *arena = memory_resize(memory, NULL, 0, sizeof(Arena));
  arena->memory = memory;
  arena->first_child = NULL;
  arena->blocks = NULL;
  arena->room = arena->first_chunk;
  arena->room_size = FIRST_CHUNK_SIZE;
  arena->chunk_size = 2048;
  attach(parent, arena);
  return arena;
}

Arena *arena_new_root(Memory *memory) {
  return create(memory, NULL);
}

Arena *arena_new(Arena *parent) {
  return create(parent->memory, parent);
}

static void free_childless(Arena *arena) {
  detach(arena);
  for (Block *block = arena->blocks; block;) {
    Block *next = block->next;
    memory_release(arena->memory, block, block->size);
    block = next;
  }
  memory_release(arena->memory, arena, sizeof(Arena));
}

void arena_free(Arena *arena) {
  for (Arena *at = arena; at;) {
    while (at->first_child) {
      at = at->first_child;
    }
    Arena *next = at == arena ? NULL : at->parent;
    free_childless(at);
    at = next;
  }
}

void arena_adopt(Arena *parent, Arena *arena) {
  detach(arena);
  attach(parent, arena);
}

Memory *arena_memory(const Arena *arena) {
  return arena->memory;
}

// Allocates or resizes a block, and points its neighbours at its new place.
static void *place_block(Arena *arena, Block *old, size_t size) {
  if (size > SIZE_MAX - sizeof(Block)) {
    memory_fail(arena->memory, FAILURE_SYSTEM_MEMORY);
  }
  const bool is_new = old == NULL;
  Block *block = memory_resize(arena->memory, old, is_new ? 0 : old->size, sizeof(Block) + size);
  if (is_new) {
    *block = (Block){.next = arena->blocks};
  }
  block->size = sizeof(Block) + size;
  if (block->next) {
    block->next->previous = block;
  }
  *(block->previous ? &block->previous->next : &arena->blocks) = block;
  return block + 1;
}

static void *allocate(Arena *arena, size_t size) {
  if (size > LARGEST_SMALL_SIZE) {
    return place_block(arena, NULL, size);
  }
  size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  if (size > arena->room_size) {
    if (arena->chunk_size < LARGEST_CHUNK_SIZE) {
      arena->chunk_size *= 2;
    }
    arena->room = place_block(arena, NULL, arena->chunk_size);
    arena->room_size = arena->chunk_size;
  }
  void *block = arena->room;
  arena->room += size;
  arena->room_size -= size;
  return block;
}

static size_t total_size(Arena *arena, size_t count, size_t item_size) {
  if (count > 0xffff && item_size > SIZE_MAX / count) {
    memory_fail(arena->memory, FAILURE_SYSTEM_MEMORY);
  }
  return count * item_size;
}

void *arena_array(Arena *arena, size_t count, size_t item_size) {
  const size_t size = total_size(arena, count, item_size);
  return memset(allocate(arena, size), 0, size);
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t item_size) {
  const size_t size = total_size(arena, count, item_size);
  void *copy = allocate(arena, size);
  return size ? memcpy(copy, items, size) : copy;
}

void *arena_resize(Arena *arena, void *block, size_t old_size, size_t new_size) {
  if (old_size > LARGEST_SMALL_SIZE && new_size > LARGEST_SMALL_SIZE) {
    return place_block(arena, (Block *)block - 1, new_size);
  }
  void *moved = allocate(arena, new_size);
  if (old_size && new_size) {
    memcpy(moved, block, old_size < new_size ? old_size : new_size);
  }
  arena_release(arena, block, old_size);
  return moved;
}

void arena_release(Arena *arena, void *block, size_t size) {
  if (size <= LARGEST_SMALL_SIZE) {
    return;
  }
  Block *header = (Block *)block - 1;
  if (header->next) {
    header->next->previous = header->previous;
  }
  *(header->previous ? &header->previous->next : &arena->blocks) = header->next;
  memory_release(arena->memory, header, header->size);
}

char *arena_string(Arena *arena, const char *bytes, size_t length) {
  char *copy = allocate(arena, length + 1);
  if (length) {
    memcpy(copy, bytes, length);
  }
  copy[length] = '\0';
  return copy;
}
