// Hash tables from byte strings to a number or a pointer. A cleared table is empty.
//
// Entries stay in the order of their insertion, so that nothing depends on hashes or addresses,
// and an entry's index can serve as the number of its key.
#ifndef LGT_BASE_TABLE_H
#define LGT_BASE_TABLE_H

#include "base/vec.h"

typedef struct {
  const void *key; // a copy that never moves, aligned to 8 bytes
  uint32_t key_size, hash;
  union {
    uint64_t number;
    void *pointer;
    const void *constant;
  };
} TableEntry;

typedef struct {
  VEC(TableEntry) entries;
  uint32_t *slots; // an entry's index plus one, or 0
  uint32_t slot_count;
} Table;

// The entry for a key, or NULL. It stays valid until the next insertion. A struct used as a key
// must have no padding.
TableEntry *table_find(const Table *table, const void *key, size_t key_size);

// The entry for a key; a new one has a cleared value. `added` may be NULL.
TableEntry *table_insert(Arena *arena, Table *table, const void *key, size_t key_size, bool *added);

// For a table that serves as a set. Returns whether the key is new.
static inline bool table_add(Arena *arena, Table *table, const void *key, size_t key_size) {
  bool added = false;
  table_insert(arena, table, key, key_size, &added);
  return added;
}

static inline TableEntry *table_find_words(const Table *table, IndexVec key) {
  return table_find(table, key.items, key.count * sizeof *key.items);
}

static inline TableEntry *table_insert_words(Arena *arena, Table *table, IndexVec key) {
  return table_insert(arena, table, key.items, key.count * sizeof *key.items, NULL);
}

static inline uint32_t table_index(const Table *table, const TableEntry *entry) {
  return (uint32_t)(entry - table->entries.items);
}

static inline uint64_t hash_mix(uint64_t hash, uint64_t value) {
  hash = (hash ^ value) * 0x9e3779b97f4a7c15U + 0x632be59bd9b4e019U;
  return hash ^ (hash >> 32);
}

uint64_t hash_bytes(const void *bytes, size_t size);

#endif
