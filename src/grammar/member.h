// Membership: whether a type derives a graph. It is exact for every grammar.
#ifndef LGT_GRAMMAR_MEMBER_H
#define LGT_GRAMMAR_MEMBER_H

#include "grammar/grammar.h"

// Free links correspond by position. The graph has no context, and no type atom but of a leaf.
bool graph_has_type(Arena *scratch, Grammar *grammar, const Graph *graph, TypeId type);

typedef enum { MEMBER_NO, MEMBER_YES, MEMBER_UNKNOWN } Membership;

// The same test, which an ambiguous grammar can make take exponential time, with a bound on its
// steps; 0 is no bound. `work` is raised by the steps taken.
Membership graph_has_type_within(Arena *scratch, Grammar *grammar, const Graph *graph, TypeId type,
                                 uint64_t budget, uint64_t *work);

// Where a graph leaves a type that it does not belong to.
typedef struct {
  const char *reason; // one line, in the user's terms
  IndexVec atoms;     // the offending atoms; none where the fault is in the links
} Departure;

// The graph's links should be named, for the reason's sake.
Departure graph_departure(Arena *arena, Grammar *grammar, const Graph *graph, TypeId type);

#endif
