#include "base/table.h"

#include <string.h>

uint64_t hash_bytes(const void *bytes, size_t size) {
  const unsigned char *at = bytes;
  uint64_t hash = size;
  for (; size >= 8; at += 8, size -= 8) {
    uint64_t word = 0;
    memcpy(&word, at, 8);
    hash = hash_mix(hash, word);
  }
  uint64_t rest = 0;
  while (size > 0) {
    rest = rest << 8 | at[--size];
  }
  return hash_mix(hash_mix(hash, rest), 0);
}

// The slot that holds the key, or the empty one where it belongs.
static uint32_t *probe(const Table *table, const void *key, size_t key_size, uint32_t hash) {
  const uint32_t mask = table->slot_count - 1;
  for (uint32_t i = hash & mask;; i = (i + 1) & mask) {
    uint32_t *slot = &table->slots[i];
    if (*slot == 0) {
      return slot;
    }
    const TableEntry *entry = &table->entries.items[*slot - 1];
    if (entry->hash == hash && entry->key_size == key_size &&
        (key_size == 0 || memcmp(entry->key, key, key_size) == 0)) {
      return slot;
    }
  }
}

static void grow(Arena *arena, Table *table) {
  if (table->slot_count > UINT32_MAX / 2) {
    memory_fail(arena_memory(arena), FAILURE_SIZE);
  }
  const uint32_t count = table->slot_count ? table->slot_count * 2 : 16;
  uint32_t *slots = NEW_ARRAY(arena, uint32_t, count);
  for (uint32_t e = 0; e < table->entries.count; e++) {
    uint32_t i = table->entries.items[e].hash & (count - 1);
    while (slots[i]) {
      i = (i + 1) & (count - 1);
    }
    slots[i] = e + 1;
  }
  arena_release(arena, table->slots, table->slot_count * sizeof(uint32_t));
  table->slots = slots;
  table->slot_count = count;
}

TableEntry *table_find(const Table *table, const void *key, size_t key_size) {
  if (table->slot_count == 0) {
    return NULL;
  }
  const uint32_t slot = *probe(table, key, key_size, (uint32_t)hash_bytes(key, key_size));
  return slot ? &table->entries.items[slot - 1] : NULL;
}

TableEntry *table_insert(Arena *arena, Table *table, const void *key, size_t key_size,
                         bool *added) {
  if (key_size >= NONE) {
    memory_fail(arena_memory(arena), FAILURE_SIZE);
  }
  if (table->entries.count >= table->slot_count / 2) {
    grow(arena, table);
  }
  const uint32_t hash = (uint32_t)hash_bytes(key, key_size);
  uint32_t *slot = probe(table, key, key_size, hash);
  if (added) {
    *added = *slot == 0;
  }
  if (*slot == 0) {
    const char *copy = arena_string(arena, key, key_size);
    vec_push(arena, &table->entries,
             (TableEntry){.key = copy, .key_size = (uint32_t)key_size, .hash = hash});
    *slot = table->entries.count;
  }
  return &table->entries.items[*slot - 1];
}
