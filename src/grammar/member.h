// Membership: whether a type derives a graph. It is exact for every grammar.
#ifndef LGT_GRAMMAR_MEMBER_H
#define LGT_GRAMMAR_MEMBER_H

#include "grammar/grammar.h"

// Free links correspond by position. The graph has no context, and no type atom but of a leaf.
bool graph_has_type(Arena *scratch, Grammar *grammar, const Graph *graph, TypeId type);

// Where a graph leaves a type that it does not belong to.
typedef struct {
  const char *reason; // one line, in the user's terms
  IndexVec atoms;     // the offending atoms; none where the fault is in the links
} Departure;

// The graph's links should be named, for the reason's sake.
Departure graph_departure(Arena *arena, Grammar *grammar, const Graph *graph, TypeId type);

#endif
