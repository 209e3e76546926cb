#include "runtime/walk.h"

#include "runtime/atom_lists.h"

void walk_add_link(Heap *heap, Walk *walk, PortEnd end) {
  const Word word = *end_port(end);
  if (is_end(word)) {
    for (PortEnd next = word; next != end; next = *end_port(next)) {
      walk_add_atom(walk, end_cell(next));
    }
  } else if (is_hub(word) && hub_ends(heap, word)->mark == 0) {
    vec_push(walk->arena, &walk->hubs, word_hub(word));
    hub_ends(heap, word)->mark = walk->mark;
  } else if (is_hub(word) && hub_ends(heap, word)->mark != walk->mark) {
    walk->collided = true;
  }
}

Cell *walk_step(Heap *heap, Walk *walk, bool *done) {
  *done = false;
  if (walk->next_atom < walk->atoms.count) {
    if (++heap->atoms_visited % 4096 == 0) {
      memory_poll(arena_memory(walk->arena));
    }
    return walk->atoms.items[walk->next_atom++];
  }
  if (walk->next_hub == walk->hubs.count) {
    *done = true;
    return NULL;
  }
  const Cell *ends = heap->hubs.items[walk->hubs.items[walk->next_hub]].ends;
  walk_add_atom(walk, end_cell(ends->words[walk->next_end]));
  if (++walk->next_end == ends->count) {
    walk->next_hub++;
    walk->next_end = 0;
  }
  return NULL;
}

void walk_finish(Heap *heap, Walk *walk) {
  for (bool done = false; !done;) {
    const Cell *atom = walk_step(heap, walk, &done);
    for (uint32_t p = 0, arity = atom ? cell_functor(heap, atom)->arity : 0; p < arity; p++) {
      walk_add_link(heap, walk, end_of(atom, p));
    }
  }
}

void walk_add_free_links(Heap *heap, Walk *walk, const Cell *net) {
  for (uint32_t i = 0; i < net->shape; i++) {
    walk_add_link(heap, walk, end_of(net, FIRST_LINK + i));
  }
}

void walk_add_lists(Walk *walk, const Cell *net) {
  for (const Cell *list = lists_first(net); list; list = list_next(list)) {
    for (uint32_t i = 0; i < list->count; i++) {
      walk_add_atom(walk, list_atom(list, i));
    }
  }
}

void walk_unmark(const Heap *heap, const Walk *walk) {
  for (uint32_t i = 0; i < walk->atoms.count; i++) {
    walk->atoms.items[i]->mark = 0;
  }
  for (uint32_t i = 0; i < walk->hubs.count; i++) {
    heap->hubs.items[walk->hubs.items[i]].ends->mark = 0;
  }
}

Walk walk_net(Heap *heap, Arena *arena, const Cell *net) {
  Walk walk = {.arena = arena, .mark = 1};
  walk_add_free_links(heap, &walk, net);
  walk_finish(heap, &walk);
  walk_add_lists(&walk, net);
  walk_finish(heap, &walk);
  walk_unmark(heap, &walk);
  return walk;
}
