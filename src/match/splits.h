// The matches of any pattern, one at a time, for a guard to try.
#ifndef LGT_MATCH_SPLITS_H
#define LGT_MATCH_SPLITS_H

#include "match/annotated.h"

typedef struct Splits Splits;

// The pattern and the graph must live as long as the arena. Free links correspond by position.
Splits *splits_new(Arena *arena, TypeOracle oracle, const Pattern *pattern, const Graph *graph);

// The next match, valid until another is asked for, or NULL. The first is that of
// `match_annotated`, and comes only once. Each costs at least the size of the graph. Unless an
// annotation decides it, the others spare arguments (see `enumeration_new`).
const Match *splits_next(Splits *splits);

#endif
