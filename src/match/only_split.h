// Whether a placement leaves the contexts any choice.
#ifndef LGT_MATCH_ONLY_SPLIT_H
#define LGT_MATCH_ONLY_SPLIT_H

#include "graph/graph.h"

// Whether it is plain that `parts`, by the numbers of the contexts, are the only way to share out
// what the placement with this image leaves. False may also mean that it is hard to tell.
bool is_only_split(Arena *arena, const Graph *pattern, const Vertex *image,
                   const Graph *const *parts);

#endif
