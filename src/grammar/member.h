// Membership: whether a type derives a graph. It is exact for every grammar, but an ambiguous one
// can make it take exponential time.
//
// Free links correspond by position. The graph has no context, and no type atom but of a leaf.
#ifndef LGT_GRAMMAR_MEMBER_H
#define LGT_GRAMMAR_MEMBER_H

#include "base/fuel.h"
#include "grammar/grammar.h"

typedef enum { MEMBER_NO, MEMBER_YES, MEMBER_UNKNOWN } Membership;

// Unknown once the fuel has run out. NULL is no bound.
Membership graph_has_type_within(Arena *scratch, Grammar *grammar, const Graph *graph, TypeId type,
                                 Fuel *fuel);

// What one question about a graph may cost outside a check, as when a program runs.
Fuel membership_budget(Memory *memory, const Graph *graph);

// Unwinds with FAILURE_SEARCH if that budget is not enough.
bool graph_has_type(Arena *scratch, Grammar *grammar, const Graph *graph, TypeId type);

// Whether a box that holds `content` belongs to the TYPE_BOX `box`. It has a budget of its own, and
// takes C stack for each box that it finds inside another.
bool box_has_type(Grammar *grammar, const Graph *content, TypeId box);

#endif
