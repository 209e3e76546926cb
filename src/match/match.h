// The complete matcher: a pattern matches a graph when some substitution makes them congruent.
#ifndef LGT_MATCH_MATCH_H
#define LGT_MATCH_MATCH_H

#include "graph/pattern.h"

typedef struct {
  // For each variable, its graph; the links are unnamed, in the context's order.
  const Graph **parts;
  // The atoms of the graph that the pattern's own atoms took, outside any annotated part.
  IndexVec placed;
} Match;

// Finds the first match, heeding no annotation, and fills in `match`, whose `parts` must have room.
// Free links correspond by position, so align the graph with the pattern first (`graph_aligned`).
bool match_plain(Arena *arena, const Pattern *pattern, const Graph *graph, Match *match);

// Returns true to end the search. The match is valid only during the visit.
typedef bool (*MatchVisitor)(void *data, const Match *match);

// Visits every match, perhaps more than once, and returns whether a visit ended the search. Here
// `pattern` is any graph with contexts numbered below `context_count`, and `parts` goes by those
// numbers. The matches can be exponentially many, and each costs the size of the graph.
bool match_each(Arena *scratch, const Graph *pattern, uint32_t context_count, const Graph *graph,
                MatchVisitor visit, void *data);

// The same matches one at a time. Each is valid until the next is asked for; NULL ends them.
// With `spares_arguments`, a part that floats goes to no context that is just an argument, as `n`
// is in `{N(n), rest}`, if the pattern has any other.
typedef struct Enumeration Enumeration;
Enumeration *enumeration_new(Arena *arena, const Graph *pattern, uint32_t context_count,
                             const Graph *graph, bool spares_arguments);
const Match *enumeration_next(Enumeration *each);

#endif
