// One step of HyperLMNtal (rules R1 to R4), kept plain so that it can judge the fast engine.
#ifndef LGT_MATCH_REWRITE_H
#define LGT_MATCH_REWRITE_H

#include "graph/graph.h"

// Returns true to end the search. The result is valid only during the visit.
typedef bool (*RewriteVisitor)(void *data, const Graph *result);

// Visits every graph that one application of `left -> right` gives, perhaps more than once, and
// returns whether a visit ended the search. The two sides name their links, and those of `right`
// are among those of `left`. Each result has the links of `graph`, begins with the atoms of
// `right`, and costs its size.
bool rewrite_each(Arena *scratch, const Graph *left, const Graph *right, const Graph *graph,
                  RewriteVisitor visit, void *data);

// The atoms of `graph` that `left` takes in the first application that `rewrite_each` visits.
IndexVec rewrite_first_match(Arena *arena, const Graph *left, const Graph *graph);

#endif
