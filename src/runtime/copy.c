// Everything is allocated first. Then each original lends its count to the number of
// its copy, and nothing can fail until it has that back.
#include "runtime/copy.h"

#include "runtime/atom_lists.h"

typedef struct {
  Heap *heap;
  const Walk *walk;
  Cell **atoms;
  Cell *net; // the copy of the header, or NULL
} Copy;

static Copy allocate_copies(Heap *heap, Arena *scratch, const Walk *walk) {
  Copy copy = {heap, walk, NEW_ARRAY(scratch, Cell *, walk->atoms.count), NULL};
  for (uint32_t i = 0; i < walk->atoms.count; i++) {
    copy.atoms[i] = atom_new(heap, walk->atoms.items[i]->shape, 0);
  }
  for (uint32_t i = 0; i < walk->hubs.count; i++) {
    const Cell *ends = heap->hubs.items[walk->hubs.items[i]].ends;
    const uint32_t hub = ends->flag ? NONE : hub_new(heap, ends->count);
    heap->hubs.items[walk->hubs.items[i]].other = hub;
  }
  return copy;
}

static void lend_counts(const Copy *copy) {
  for (uint32_t i = 0; i < copy->walk->atoms.count; i++) {
    copy->atoms[i]->count = copy->walk->atoms.items[i]->count;
    copy->walk->atoms.items[i]->count = i;
  }
}

static void return_counts(const Copy *copy) {
  for (uint32_t i = 0; i < copy->walk->atoms.count; i++) {
    copy->walk->atoms.items[i]->count = copy->atoms[i]->count;
  }
}

static PortEnd copied_end(const Copy *copy, PortEnd end) {
  const Cell *cell = end_cell(end);
  const CellVec *originals = &copy->walk->atoms;
  const bool inside = cell->count < originals->count && originals->items[cell->count] == cell;
  const Cell *copied = inside ? copy->atoms[cell->count] : copy->net;
  return copied ? end_of(copied, end_word(end)) : 0;
}

static Word copied_word(const Copy *copy, Word word) {
  if (is_end(word)) {
    return copied_end(copy, word);
  }
  if (is_hub(word)) {
    return hub_word(copy->heap->hubs.items[word_hub(word)].other, word_hub_place(word));
  }
  return retain(word);
}

static void fill_copies(const Copy *copy) {
  const Heap *heap = copy->heap;
  for (uint32_t i = 0; i < copy->walk->atoms.count; i++) {
    const Cell *atom = copy->walk->atoms.items[i];
    const FunctorInfo *functor = cell_functor(heap, atom);
    for (uint32_t w = 0; w < functor->arity + !functor->name; w++) {
      copy->atoms[i]->words[w] = copied_word(copy, atom->words[w]);
    }
  }
  for (uint32_t i = 0; i < copy->walk->hubs.count; i++) {
    const Hub *hub = &heap->hubs.items[copy->walk->hubs.items[i]];
    for (uint32_t e = 0; hub->other != NONE && e < hub->ends->count; e++) {
      Cell *ends = heap->hubs.items[hub->other].ends;
      ends->words[ends->count++] = copied_end(copy, hub->ends->words[e]);
    }
  }
}

void walk_copy(Heap *heap, const Walk *walk, PortEnd *ends, uint32_t end_count) {
  Arena *scratch = arena_new(heap->scratch);
  const Copy copy = allocate_copies(heap, scratch, walk);
  lend_counts(&copy);
  fill_copies(&copy);
  for (uint32_t i = 0; i < end_count; i++) {
    ends[i] = copied_end(&copy, ends[i]);
  }
  return_counts(&copy);
  arena_free(scratch);
}

Cell *net_copy(Heap *heap, const Cell *net) {
  Arena *scratch = arena_new(heap->scratch);
  const Walk walk = walk_net(heap, scratch, net);
  Copy copy = allocate_copies(heap, scratch, &walk);
  copy.net = net_new(heap, net->shape);
  copy.net->flag = net->flag;
  for (const Cell *list = lists_first(net); list; list = list_next(list)) {
    lists_insert(copy.net, list_new(heap, list_functor(list), list->count));
  }

  lend_counts(&copy);
  fill_copies(&copy);
  for (uint32_t i = 0; i < net->shape; i++) {
    copy.net->words[FIRST_LINK + i] = copied_word(&copy, net->words[FIRST_LINK + i]);
  }
  Cell *copied_list = lists_first(copy.net);
  for (const Cell *list = lists_first(net); list; list = list_next(list)) {
    for (uint32_t i = 0; i < list->count; i++) {
      list_add(copied_list, copy.atoms[list_atom(list, i)->count]);
    }
    copied_list = list_next(copied_list);
  }
  return_counts(&copy);

  arena_free(scratch);
  note_copy(heap, walk.atoms.count, word_pointer(net->words[NET_CAUSE]));
  return copy.net;
}

void note_copy(Heap *heap, uint64_t atoms, const void *cause) {
  heap->atoms_copied += atoms;
  if (atoms >= LARGE_COPY && heap->owner.note_large_copy) {
    heap->owner.note_large_copy(heap->owner.data, atoms, cause);
  }
}
