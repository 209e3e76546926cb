// Matching with annotations (rule Mt-Ty): the search goes on until a split satisfies them.
#ifndef LGT_GRAMMAR_TYPED_MATCH_H
#define LGT_GRAMMAR_TYPED_MATCH_H

#include "grammar/grammar.h"
#include "match/match.h"

// As `match_first`, for any pattern. `grammar` may be NULL if the pattern has no annotation.
const Match *typed_match_first(Arena *arena, Grammar *grammar, const Pattern *pattern,
                               const Graph *graph);

// Visits every match, perhaps more than once, until `visit` returns true; returns whether it did.
// A match is valid during its visit.
bool typed_match_each(Arena *scratch, Grammar *grammar, const Pattern *pattern, const Graph *graph,
                      bool (*visit)(void *data, const Match *match), void *data);

// Whether each annotated hole of the pattern, not counting those inside parts, has its type in
// `parts`.
bool parts_have_types(Arena *scratch, Grammar *grammar, const Pattern *pattern,
                      const Graph *const *parts);

#endif
