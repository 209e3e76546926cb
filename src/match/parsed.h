// Matching by parsing, for an annotated pattern that has many splits to choose from.
//
// The pattern's atoms and annotated holes are read as one production. For each part of the graph
// that it derives, the other contexts try to share out the rest.
#ifndef LGT_MATCH_PARSED_H
#define LGT_MATCH_PARSED_H

#include "graph/oracle.h"
#include "match/match.h"

typedef enum { SPLIT_FOUND, SPLIT_NONE, SPLIT_UNDECIDED } SplitOutcome;

// Visits splits in which every annotated hole has its type, until a visit returns true. `parts`
// goes by hole. Of splits that differ only in what those holes take from each other, it may visit
// just one. That matters to an annotated part; there it visits all, or else is undecided.
SplitOutcome parsed_match_each(Arena *scratch, const TypeOracle *oracle, const Pattern *pattern,
                               const Graph *graph, const Incidence *incidence, MatchVisitor visit,
                               void *data);

#endif
