// Elements: the values of type parameters in a graph. With an opaque atom in place of each, the
// graph can be matched by the productions of `tree<'a>`, whatever `'a` is.
#ifndef LGT_MATCH_ELEMENTS_H
#define LGT_MATCH_ELEMENTS_H

#include "match/match.h"

typedef struct {
  const Graph *rest;         // each element is a type atom, whose `Label.element` is its number
  IndexVec origins;          // the atom of the graph for each of the rest's; NONE for an element
  VEC(const Graph *) values; // by number, from 1
} Elements;

// An element is all that hangs on one of `pattern->elements`, if that has no other link.
Elements elements_take_out(Arena *arena, const Pattern *pattern, const Graph *graph);

// Turns a match of the rest into one of the graph, made in `arena`.
void elements_put_back(Arena *arena, const Elements *elements, const Pattern *pattern,
                       Match *match);

#endif
