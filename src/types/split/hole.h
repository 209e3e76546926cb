// Values with a hole. Their links are those of the whole, then those of the hole.
#ifndef LGT_TYPES_SPLIT_HOLE_H
#define LGT_TYPES_SPLIT_HOLE_H

#include "types/split/splitter.h"

// The values of the solid `whole` with one value of the solid `hole` taken out.
Sort *sort_with_hole(Splitter *splitter, const Sort *whole, const Sort *hole);

// The graph that is all hole: it fuses each link with the hole's.
const Graph *only_hole(Arena *arena, uint32_t link_count);

#endif
