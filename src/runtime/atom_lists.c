#include "runtime/atom_lists.h"

uint64_t lists_size(const Cell *net) {
  uint64_t size = 0;
  for (const Cell *list = lists_first(net); list; list = list_next(list)) {
    size += list->count;
  }
  return size;
}

// The word that points to the list of a functor, or to where that list would be.
static Word *list_holder(Cell *net, FunctorId functor) {
  Word *holder = &net->words[NET_LISTS];
  while (*holder && list_functor(word_pointer(*holder)) < functor) {
    holder = &((Cell *)word_pointer(*holder))->words[LIST_NEXT];
  }
  return holder;
}

static Word *holder_of_atom(Cell *net, const Cell *atom) {
  Word *holder = list_holder(net, atom->shape);
  return *holder && list_functor(word_pointer(*holder)) == atom->shape ? holder
                                                                       : list_holder(net, FLOATING);
}

Cell *list_new(Heap *heap, FunctorId functor, uint64_t count) {
  Cell *list = array_new(heap, LIST_ATOMS + count);
  list->words[LIST_NEXT] = 0;
  list->words[LIST_FUNCTOR] = functor;
  list->words[LIST_CHECKED] = 0;
  return list;
}

static void list_put(Cell *list, uint32_t place, Cell *atom) {
  list->words[LIST_ATOMS + place] = pointer_word(atom);
  atom->count = place;
}

void list_add(Cell *list, Cell *atom) {
  atom->flag = true;
  list_put(list, list->count++, atom);
}

void list_swap(Cell *list, uint32_t a, uint32_t b) {
  Cell *first = list_atom(list, a);
  list_put(list, a, list_atom(list, b));
  list_put(list, b, first);
}

void lists_insert(Cell *net, Cell *list) {
  Word *holder = list_holder(net, list_functor(list));
  list->words[LIST_NEXT] = *holder;
  *holder = pointer_word(list);
}

// Only the list of floating atoms can be missing.
static Cell *make_room(Heap *heap, Word *holder, uint64_t extra) {
  Cell *list = word_pointer(*holder);
  list = list ? array_grow(heap, list, LIST_ATOMS + list->count, LIST_ATOMS + list->count + extra)
              : list_new(heap, FLOATING, extra);
  *holder = pointer_word(list);
  return list;
}

void lists_add(Heap *heap, Cell *net, Cell *atom) {
  list_add(make_room(heap, holder_of_atom(net, atom), 1), atom);
}

void lists_remove(Heap *heap, Cell *net, Cell *atom) {
  Word *holder = holder_of_atom(net, atom);
  Cell *list = word_pointer(*holder);
  if (atom->count < list->words[LIST_CHECKED]) {
    list_swap(list, atom->count, (uint32_t)--list->words[LIST_CHECKED]);
  }
  list->count--;
  list_put(list, atom->count, list_atom(list, list->count));
  atom->flag = false;
  if (list->count == 0 && list_functor(list) == FLOATING) {
    *holder = 0;
    array_free(heap, list);
  }
}

static void free_lists(Heap *heap, Cell *net) {
  for (Cell *list = lists_first(net), *next = NULL; list; list = next) {
    next = list_next(list);
    array_free(heap, list);
  }
  net->words[NET_LISTS] = 0;
}

void lists_merge(Heap *heap, Cell *net, Cell *other) {
  const bool alike = net_is_indexed(net) == net_is_indexed(other);
  Cell *kept = alike && lists_size(other) > lists_size(net) ? other : net;
  Cell *emptied = kept == net ? other : net;
  if (!net_is_indexed(kept) && lists_size(emptied) > 0) {
    make_room(heap, &kept->words[NET_LISTS], lists_size(emptied));
  }
  for (const Cell *list = lists_first(emptied); list; list = list_next(list)) {
    for (uint32_t i = 0; i < list->count; i++) {
      lists_add(heap, kept, list_atom(list, i));
    }
    heap->atoms_visited += list->count;
  }
  free_lists(heap, emptied);
  net->words[NET_LISTS] = kept->words[NET_LISTS];
  other->words[NET_LISTS] = 0;
}

void lists_copy_coverage(Heap *heap, Cell *net, const Cell *other) {
  for (const Cell *list = lists_first(other); list && list_functor(list) != FLOATING;
       list = list_next(list)) {
    lists_insert(net, list_new(heap, list_functor(list), 0));
  }
}

void lists_clear(Heap *heap, Cell *net) {
  for (const Cell *list = lists_first(net); list; list = list_next(list)) {
    for (uint32_t i = 0; i < list->count; i++) {
      list_atom(list, i)->flag = false;
    }
  }
  free_lists(heap, net);
}

void lists_renumber(const Cell *net) {
  for (const Cell *list = lists_first(net); list; list = list_next(list)) {
    for (uint32_t i = 0; i < list->count; i++) {
      list_atom(list, i)->count = i;
    }
  }
}
