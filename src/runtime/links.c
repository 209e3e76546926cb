#include "runtime/links.h"

// A hub turns back into a ring well below the size at which it was made, so that a link whose size
// wavers does not change its form at every step.
enum { SMALLEST_HUB = 4 };

uint32_t hub_new(Heap *heap, uint32_t count) {
  if (heap->free_hub == NONE) {
    if (heap->hubs.count >> 30) {
      memory_fail(arena_memory(heap->arena), FAILURE_SIZE);
    }
    vec_push(heap->arena, &heap->hubs, (Hub){NULL, NONE});
    heap->free_hub = heap->hubs.count - 1;
  }
  const uint32_t hub = heap->free_hub;
  heap->hubs.items[hub].ends = array_new(heap, count);
  heap->free_hub = heap->hubs.items[hub].other;
  return hub;
}

static void hub_free(Heap *heap, uint32_t hub) {
  array_free(heap, heap->hubs.items[hub].ends);
  heap->hubs.items[hub] = (Hub){NULL, heap->free_hub};
  heap->free_hub = hub;
}

static void hub_add(Heap *heap, uint32_t hub, PortEnd end) {
  Cell *ends = heap->hubs.items[hub].ends;
  ends = heap->hubs.items[hub].ends = array_grow(heap, ends, ends->count, ends->count + 1ULL);
  *end_port(end) = hub_word(hub, ends->count);
  ends->words[ends->count++] = end;
}

// Moves every end of a link to a hub.
static void hub_absorb(Heap *heap, uint32_t hub, PortEnd end) {
  const Word word = *end_port(end);
  LinkCursor cursor = link_cursor(heap, end);
  for (PortEnd next = link_next(&cursor); next; next = link_next(&cursor)) {
    hub_add(heap, hub, next);
    heap->atoms_visited += is_hub(word);
  }
  if (is_hub(word)) {
    hub_free(heap, word_hub(word));
  }
}

static uint32_t hub_of(Heap *heap, PortEnd end) {
  if (!is_hub(*end_port(end))) {
    hub_absorb(heap, hub_new(heap, 2 * MAX_RING), end);
  }
  return word_hub(*end_port(end));
}

static PortEnd hub_leave(Heap *heap, Word word) {
  Cell *ends = hub_ends(heap, word);
  const PortEnd last = ends->words[--ends->count];
  ends->words[word_hub_place(word)] = last;
  *end_port(last) = word;
  const PortEnd other = ends->words[0];
  if (ends->count < SMALLEST_HUB) {
    for (uint32_t i = 0; i < ends->count; i++) {
      *end_port(ends->words[i]) = ends->words[(i + 1) % ends->count];
    }
    hub_free(heap, word_hub(word));
  }
  return other;
}

PortEnd link_leave(Heap *heap, PortEnd end) {
  const Word next = *end_port(end);
  if (is_hub(next)) {
    return hub_leave(heap, next);
  }
  *ring_previous(end, next) = next;
  return next == end ? 0 : next;
}

uint32_t link_degree(const Heap *heap, PortEnd end) {
  const Word word = *end_port(end);
  if (!is_end(word)) {
    return is_hub(word) ? hub_ends(heap, word)->count : 2;
  }
  uint32_t degree = 1;
  for (PortEnd next = word; next != end; next = *end_port(next)) {
    degree++;
  }
  return degree;
}

void link_add(Heap *heap, PortEnd added, PortEnd end) {
  if (is_end(*end_port(end)) && link_degree(heap, end) < MAX_RING) {
    *end_port(added) = *end_port(end);
    *end_port(end) = added;
  } else {
    hub_add(heap, hub_of(heap, end), added);
  }
}

void link_fuse(Heap *heap, PortEnd a, PortEnd b) {
  if (link_is_same(a, b)) {
    return;
  }
  const uint32_t degree_a = link_degree(heap, a);
  const uint32_t degree_b = link_degree(heap, b);
  const Word next_a = *end_port(a);
  const Word next_b = *end_port(b);
  if (is_end(next_a) && is_end(next_b) && degree_a + degree_b <= MAX_RING) {
    *end_port(a) = next_b;
    *end_port(b) = next_a;
  } else {
    hub_absorb(heap, hub_of(heap, degree_a < degree_b ? b : a), degree_a < degree_b ? a : b);
  }
}

Word link_identity(PortEnd end) {
  const Word word = *end_port(end);
  if (!is_end(word)) {
    return is_hub(word) ? (uint32_t)word : end;
  }
  PortEnd least = end;
  for (PortEnd next = word; next != end; next = *end_port(next)) {
    least = next < least ? next : least;
  }
  return least;
}
