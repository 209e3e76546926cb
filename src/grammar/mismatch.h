// Why a graph does not belong to a type.
#ifndef LGT_GRAMMAR_MISMATCH_H
#define LGT_GRAMMAR_MISMATCH_H

#include "grammar/grammar.h"

typedef struct {
  const char *reason; // one line, in the user's terms
  IndexVec atoms;     // the offending atoms; none where the fault is in the links
} Mismatch;

// The graph's links should be named, for the reason's sake.
Mismatch graph_mismatch(Arena *arena, Grammar *grammar, const Graph *graph, TypeId type);

#endif
