// Links between the ports of a net.
//
// An *end* names a port: a cell and a word of it. The ports of a link form a ring, each holding the
// end of the next, so a link with two ends is two pointers at each other and a loose one points at
// itself. Past MAX_RING ends a link becomes a *hub*, an array of its ends; each port then holds the
// hub's number and its own place there, so that it can leave, or be compared, in constant time.
#ifndef LGT_RUNTIME_LINKS_H
#define LGT_RUNTIME_LINKS_H

#include "runtime/heap.h"

enum { MAX_RING = 8 };

typedef Word PortEnd;

static inline bool is_link(Word word) {
  return word & 2;
}

static inline bool is_end(Word word) {
  return (word & 3) == 2;
}

static inline bool is_hub(Word word) {
  return (word & 3) == 3;
}

// An end has the address of its port, and the number of that word in its cell.
static inline PortEnd end_of(const Cell *cell, uint32_t word) {
  return pointer_word(&cell->words[word]) << 16 | (Word)word << 2 | 2;
}

static inline uint32_t end_word(PortEnd end) {
  return (uint32_t)end >> 2 & 0x1ffff;
}

static inline Word *end_port(PortEnd end) {
  return word_pointer(end >> 19 << 3);
}

static inline Cell *end_cell(PortEnd end) {
  return (Cell *)(end_port(end) - end_word(end)) - 1;
}

static inline Word hub_word(uint32_t hub, uint32_t place) {
  return (Word)place << 32 | (Word)hub << 2 | 3;
}

static inline uint32_t word_hub(Word word) {
  return (uint32_t)word >> 2;
}

static inline uint32_t word_hub_place(Word word) {
  return (uint32_t)(word >> 32);
}

static inline Cell *hub_ends(const Heap *heap, Word word) {
  return heap->hubs.items[word_hub(word)].ends;
}

// A new hub with room for `count` ends, and none in it.
uint32_t hub_new(Heap *heap, uint32_t count);

ALWAYS_INLINE void link_pair(PortEnd a, PortEnd b) {
  *end_port(a) = b;
  *end_port(b) = a;
}

// The port of the ring that holds `end`.
ALWAYS_INLINE Word *ring_previous(PortEnd end, PortEnd next) {
  Word *port = end_port(next);
  while (*port != end) {
    port = end_port(*port);
  }
  return port;
}

// The new port `to` takes the place of `from`, be that on a link or as the holder of a subterm.
ALWAYS_INLINE void link_move(Heap *heap, PortEnd to, PortEnd from) {
  Word word = *end_port(from);
  if (LIKELY(is_end(word))) {
    *ring_previous(from, word) = to;
    word = *end_port(from);
  } else if (is_hub(word)) {
    hub_ends(heap, word)->words[word_hub_place(word)] = to;
  }
  *end_port(to) = word;
}

// The ports that the rest of these take are on links: they hold no subterm.

// Takes a port off its link. Returns another end of the link, or 0. It never fails.
PortEnd link_leave(Heap *heap, PortEnd end);

// Puts the new port `added` on the link of `end`.
void link_add(Heap *heap, PortEnd added, PortEnd end);

// Costs the number of ends on the smaller link.
void link_fuse(Heap *heap, PortEnd a, PortEnd b);

// The rest of these take any port. A subterm counts as one end.

uint32_t link_degree(const Heap *heap, PortEnd end);

// Equal for two ports exactly when they are on one link.
Word link_identity(PortEnd end);

ALWAYS_INLINE bool link_is_same(PortEnd a, PortEnd b) {
  const Word word = *end_port(a);
  if (!is_end(word)) {
    return a == b || (is_hub(word) && (uint32_t)*end_port(b) == (uint32_t)word);
  }
  PortEnd end = word;
  while (end != a && end != b) {
    end = *end_port(end);
  }
  return end == b;
}

// Goes through the ends of a link, which must not change meanwhile. A subterm has none.
typedef struct {
  const Cell *hub;
  uint32_t left;      // of a hub
  PortEnd next, last; // of a ring
} LinkCursor;

static inline LinkCursor link_cursor(const Heap *heap, PortEnd end) {
  const Word word = *end_port(end);
  if (is_hub(word)) {
    return (LinkCursor){.hub = hub_ends(heap, word), .left = hub_ends(heap, word)->count};
  }
  return (LinkCursor){.next = is_end(word) ? word : 0, .last = end};
}

// Returns 0 after the last.
static inline PortEnd link_next(LinkCursor *cursor) {
  if (cursor->hub) {
    return cursor->left > 0 ? cursor->hub->words[--cursor->left] : 0;
  }
  const PortEnd end = cursor->next;
  cursor->next = end == 0 || end == cursor->last ? 0 : *end_port(end);
  return end;
}

#endif
