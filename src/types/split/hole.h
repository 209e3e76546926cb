// Values with a hole. Their links are those of the whole, then those of the hole.
#ifndef LGT_TYPES_SPLIT_HOLE_H
#define LGT_TYPES_SPLIT_HOLE_H

#include "types/split/splitter.h"

// One link of a solid, or for NONE, all of the solid.
typedef struct {
  uint32_t solid, link;
} Reach;

typedef VEC(Reach) ReachVec;

// Adds what a reach covers of one solid atom in a rule of its solid: the ports on its link, or all.
void reach_into(const Splitter *splitter, Arena *arena, Reach reach, const Graph *rule,
                uint32_t atom, ReachVec *inner);

// The values of `whole` with one value of `hole` taken out, where their two links are one vertex.
Sort *sort_with_hole(Splitter *splitter, Reach whole, Reach hole);

// The graph that is all hole: it fuses each link with the hole's.
const Graph *only_hole(Arena *arena, uint32_t link_count);

#endif
