// Matching with annotations (rule Mt-Ty): the search goes on until a split satisfies them.
#ifndef LGT_MATCH_ANNOTATED_H
#define LGT_MATCH_ANNOTATED_H

#include "graph/oracle.h"
#include "match/match.h"

// The first match of any pattern, or NULL if there is none or the oracle's fuel ran out. Free links
// correspond by position.
const Match *match_annotated(Arena *arena, TypeOracle oracle, const Pattern *pattern,
                             const Graph *graph);

// Whether each of `parts`, by hole, has the type that its hole is annotated with.
bool parts_have_types(Arena *scratch, const TypeOracle *oracle, const Pattern *pattern,
                      const Graph *const *parts);

#endif
