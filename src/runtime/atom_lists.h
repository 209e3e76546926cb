// The lists that a net keeps of some of its atoms, with constant-time removal.
//
// The list of *floating* atoms holds at least one of each part that no free link may reach, unless
// another list does. It is cautious: to list an atom costs a word, and to find out costs a walk.
//
// Each other list holds all the atoms of one functor, for patterns that have to search for it. The
// net then *covers* that functor: no subterm in it holds such an atom, or a net (index.h).
#ifndef LGT_RUNTIME_ATOM_LISTS_H
#define LGT_RUNTIME_ATOM_LISTS_H

#include "runtime/heap.h"

// A list is an array. The lists are in order of functor, so FLOATING comes last. The first
// LIST_CHECKED atoms of a list are those at which no rewriting rule applies.
enum { LIST_NEXT, LIST_FUNCTOR, LIST_CHECKED, LIST_ATOMS };

#define FLOATING ((FunctorId)NONE)

static inline Cell *lists_first(const Cell *net) {
  return word_pointer(net->words[NET_LISTS]);
}

static inline Cell *list_next(const Cell *list) {
  return word_pointer(list->words[LIST_NEXT]);
}

static inline FunctorId list_functor(const Cell *list) {
  return (FunctorId)list->words[LIST_FUNCTOR];
}

static inline Cell *list_atom(const Cell *list, uint32_t place) {
  return word_pointer(list->words[LIST_ATOMS + place]);
}

// The list of a functor, or NULL.
static inline Cell *lists_find(const Cell *net, FunctorId functor) {
  Cell *list = lists_first(net);
  while (list && list_functor(list) != functor) {
    list = list_next(list);
  }
  return list;
}

static inline bool net_is_indexed(const Cell *net) {
  return lists_first(net) && list_functor(lists_first(net)) != FLOATING;
}

uint64_t lists_size(const Cell *net);

// An empty list with room for `count` atoms, which belongs to no net yet.
Cell *list_new(Heap *heap, FunctorId functor, uint64_t count);

// Adds an atom to a list that has room for it.
void list_add(Cell *list, Cell *atom);

// Exchanges two places of a list.
void list_swap(Cell *list, uint32_t a, uint32_t b);

void lists_insert(Cell *net, Cell *list);

// Lists an atom under its functor, if the net covers that, and otherwise as floating.
void lists_add(Heap *heap, Cell *net, Cell *atom);

// Never fails.
void lists_remove(Heap *heap, Cell *net, Cell *atom);

// Moves the lists of `other` into those of `net`. Either they cover the same functors, or `net`
// covers none, and then a failure leaves both as they were.
void lists_merge(Heap *heap, Cell *net, Cell *other);

// Gives a net that has no lists an empty list for each functor that `other` covers.
void lists_copy_coverage(Heap *heap, Cell *net, const Cell *other);

// Frees the lists. The caller knows that the free links reach every atom.
void lists_clear(Heap *heap, Cell *net);

// Tells each listed atom its place again, after `count` has been used for something else.
void lists_renumber(const Cell *net);

#endif
