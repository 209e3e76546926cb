// Numbers for functors and for lists of link names, so that the machine compares them in one step.
// More are added while a program runs, for the values that enter it.
#ifndef LGT_LOWER_SYMBOLS_H
#define LGT_LOWER_SYMBOLS_H

#include "base/functors.h"
#include "graph/graph.h"

// The names of a value's free links, in the order in which the value holds them. The number is odd
// for a list of one name, since any two of those bind to each other.
typedef uint32_t Links;

// In the compiler: the names are known only at run time, where a register has them.
enum { LINKS_UNKNOWN = 0 };

// A functor that some pattern has to search for.
typedef struct {
  FunctorId functor;
  bool made; // the machine may have made an atom of it
} Marker;

typedef struct {
  Arena *arena;
  VEC(Marker) markers;
  Functors functors;
  struct Skeletons *skeletons;
  VEC(LinkList) link_lists;
  Table list_numbers, usual_orders;
  Links no_links, root_link;
  Word true_word, false_word, log_word;
} Symbols;

Symbols *symbols_new(Arena *arena, const Names *names);

FunctorId functor_of_atom(Symbols *symbols, const Atom *atom);

// The place of an atom's functor among the markers, or NONE.
uint32_t marker_of_atom(const Symbols *symbols, const Atom *atom);

// The word of a constructor, a number or a string. A float must come here before the program runs.
Word constant_word(Symbols *symbols, Label label);

Links links_of(Symbols *symbols, LinkList list);

// The same names in the first order in which this function saw them. Values that keep to it are
// never permuted when they are bound.
Links links_in_usual_order(Symbols *symbols, LinkList list);

static inline LinkList links_list(const Symbols *symbols, Links links) {
  return symbols->link_lists.items[(links >> 1) - 1];
}

// Whether a value with the links `given` binds to `wanted` as it is.
static inline bool links_fit(Links given, Links wanted) {
  return given == wanted || (given & wanted & 1);
}

// Whether two lists have the same names, in any order.
bool links_same_names(Symbols *symbols, Links a, Links b);

#endif
