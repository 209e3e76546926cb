// Sharing out: the second half of a match. The contexts take what the placement has left, and
// supply a fusion wherever two links of the pattern fall on one vertex.
#ifndef LGT_MATCH_SHARING_H
#define LGT_MATCH_SHARING_H

#include "match/cut.h"
#include "match/placement.h"
#include "match/regions.h"

typedef struct Sharing Sharing;

// The contexts are the pattern's LABEL_CONTEXT atoms, and there must be one.
Sharing *sharing_new(Arena *arena, const Graph *pattern, Remainder remainder);

// Returns whether the contexts can share out the remainder. `image` says where each vertex of the
// pattern falls, with NONE for one that may fall anywhere. `fused` is NULL, or gives for each the
// least vertex that is already fused with it. A vertex that no context mentions is ignored: it must
// have all the ends on its image.
bool sharing_find(Sharing *sharing, const Vertex *image, const uint32_t *fused);

// What the placer's current placement leaves of the graph.
Remainder placement_remainder(const Graph *graph, const Incidence *incidence, const Placer *placer);

// Moves the placer on to the first placement whose remainder can be shared out, if there is one.
bool sharing_find_placement(Sharing *sharing, Placer *placer);

// After a success: stores the graph of each context in `parts`, at the context's number.
void sharing_cut(Arena *arena, Sharing *sharing, const Cutter *cutter, const Graph **parts);

#endif
