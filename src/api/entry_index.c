// A digital search tree: each node has a key, and the next bit of a key's hash chooses the child.
#include "api/entry_index.h"

typedef struct IndexNode {
  size_t references;
  struct IndexNode *children[2];
  Heading heading;
  uint32_t position, variant;
  PastEntry *entry;
} IndexNode;

// A chain of uses can be as long as the session, so this does not recurse.
void past_entry_release(PastEntry *entry) {
  PastEntry *dead = entry && --entry->references == 0 ? entry : NULL;
  while (dead) {
    entry = dead;
    dead = entry->next_dead;
    for (uint32_t i = 0; i < entry->uses.count; i++) {
      PastEntry *used = entry->uses.items[i];
      if (--used->references == 0) {
        used->next_dead = dead;
        dead = used;
      }
    }
    for (uint32_t i = 0; i < entry->known.entries.count; i++) {
      const KnownValue *known = entry->known.entries.items[i].pointer;
      lgt_value_free(known->value);
    }
    arena_free(entry->arena);
  }
}

static IndexNode *retain(IndexNode *node) {
  if (node) {
    node->references++;
  }
  return node;
}

static void release(lgt_state *state, IndexNode *node) {
  if (node && --node->references == 0) {
    release(state, node->children[0]);
    release(state, node->children[1]);
    past_entry_release(node->entry);
    node->children[0] = state->spare_index_nodes;
    state->spare_index_nodes = node;
  }
}

EntryIndex entry_index_copy(EntryIndex index) {
  retain(index.root);
  return index;
}

void entry_index_release(lgt_state *state, EntryIndex *index) {
  release(state, index->root);
  index->root = NULL;
}

static IndexNode *new_node(lgt_state *state, IndexNode contents) {
  IndexNode *node = state->spare_index_nodes;
  if (node) {
    state->spare_index_nodes = node->children[0];
  } else {
    node = NEW(state->arena, IndexNode);
  }
  *node = contents;
  node->references = 1;
  node->entry->references++;
  retain(node->children[0]);
  retain(node->children[1]);
  return node;
}

static uint64_t path_to(Heading heading, uint32_t position) {
  return hash_mix(hash_mix(heading.kind, heading.name ? heading.name->id << 3 : 0), position);
}

static bool has_key(const IndexNode *node, Heading heading, uint32_t position) {
  return node->heading.kind == heading.kind && node->heading.name == heading.name &&
         node->position == position;
}

static const IndexNode *find_node(const EntryIndex *index, Heading heading, uint32_t position) {
  const IndexNode *node = index->root;
  for (uint64_t path = path_to(heading, position); node && !has_key(node, heading, position);
       path >>= 1) {
    node = node->children[path & 1];
  }
  return node;
}

PastEntry *entry_index_find(const EntryIndex *index, Heading heading, uint32_t position) {
  const IndexNode *node = find_node(index, heading, position);
  return node ? node->entry : NULL;
}

// The index is whole after each allocation, so a failure leaves it as it was.
void entry_index_file(lgt_state *state, EntryIndex *index, Heading heading, uint32_t variant,
                      PastEntry *entry) {
  uint32_t position = 0;
  for (const IndexNode *node;
       (node = find_node(index, heading, position)) && node->variant != variant;) {
    position++;
  }
  IndexNode **place = &index->root;
  for (uint64_t path = path_to(heading, position); *place; path >>= 1) {
    IndexNode *node = *place;
    if (node->references > 1) {
      *place = new_node(state, *node);
      node->references--;
      node = *place;
    }
    if (has_key(node, heading, position)) {
      entry->references++;
      past_entry_release(node->entry);
      node->entry = entry;
      return;
    }
    place = &node->children[path & 1];
  }
  *place = new_node(state, (IndexNode){.heading = heading, position, variant, entry});
}

static void list_below(Arena *arena, const IndexNode *node, PastEntries *entries) {
  for (; node; node = node->children[1]) {
    vec_push(arena, entries, node->entry);
    list_below(arena, node->children[0], entries);
  }
}

void entry_index_list(Arena *arena, const EntryIndex *index, PastEntries *entries) {
  list_below(arena, index->root, entries);
}
