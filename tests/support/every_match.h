// Every match of an annotated pattern, by plain enumeration: the judge of the annotated matcher.
#ifndef LGT_TESTS_EVERY_MATCH_H
#define LGT_TESTS_EVERY_MATCH_H

#include "grammar/grammar.h"
#include "match/match.h"

// Visits every match, perhaps more than once, until `visit` returns true; returns whether it did.
bool typed_match_each(Arena *scratch, Grammar *grammar, const Pattern *pattern, const Graph *graph,
                      MatchVisitor visit, void *data);

#endif
