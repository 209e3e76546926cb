// The roster of a net: lists of some of its atoms, with constant-time removal.
//
// The list of *pins* holds at least one atom of each part that no free link may reach, unless
// another list does. Pinning is cautious: it costs a word, where finding out would cost a walk.
//
// Each other list holds all the atoms of one functor, for patterns that have to search for it. The
// net then *covers* that functor: no unit in it holds such an atom, or a net (index.h).
#ifndef LGT_RUNTIME_ROSTER_H
#define LGT_RUNTIME_ROSTER_H

#include "runtime/heap.h"

// A list is an array. The lists are in order of functor, so the pins come last. The first
// LIST_CHECKED atoms of a list are those at which no rewriting rule applies.
enum { LIST_NEXT, LIST_FUNCTOR, LIST_CHECKED, LIST_ATOMS };

#define PINS ((FunctorId)NONE)

static inline Cell *roster_first(const Cell *net) {
  return word_pointer(net->words[NET_ROSTER]);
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
static inline Cell *roster_find(const Cell *net, FunctorId functor) {
  Cell *list = roster_first(net);
  while (list && list_functor(list) != functor) {
    list = list_next(list);
  }
  return list;
}

static inline bool roster_is_index(const Cell *net) {
  return roster_first(net) && list_functor(roster_first(net)) != PINS;
}

uint64_t roster_size(const Cell *net);

// An empty list with room for `count` atoms, which belongs to no net yet.
Cell *list_new(Heap *heap, FunctorId functor, uint64_t count);

// Adds an atom to a list that has room for it.
void list_add(Cell *list, Cell *atom);

// Exchanges two places of a list.
void list_swap(Cell *list, uint32_t a, uint32_t b);

void roster_insert_list(Cell *net, Cell *list);

// Lists an atom under its functor, if the net covers that, and otherwise pins it.
void roster_add(Heap *heap, Cell *net, Cell *atom);

// Never fails.
void roster_remove(Heap *heap, Cell *net, Cell *atom);

// Moves the roster of `other` into that of `net`. Either they cover the same functors, or `net`
// covers none, and then a failure leaves both as they were.
void roster_merge(Heap *heap, Cell *net, Cell *other);

// Gives a net that has no roster an empty list for each functor that `other` covers.
void roster_copy_coverage(Heap *heap, Cell *net, const Cell *other);

// Empties the roster. The caller knows that the free links reach every atom.
void roster_clear(Heap *heap, Cell *net);

// Tells each listed atom its place again, after `count` has been used for something else.
void roster_renumber(const Cell *net);

#endif
