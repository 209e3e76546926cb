// Symmetries of a pattern. Where two of its parts can change places, a search that has tried them
// in one order need not try the other.
#ifndef LGT_MATCH_SYMMETRY_H
#define LGT_MATCH_SYMMETRY_H

#include "graph/graph.h"

typedef struct Mirror Mirror;

// `ranks` orders the pattern's atoms other than contexts.
Mirror *mirror_new(Arena *arena, const Graph *pattern, const Incidence *incidence,
                   const uint32_t *ranks);

// Whether some symmetry exchanges the atoms `a` and `b`, and moves no free link and no atom that
// ranks before `a`. It may miss one, if the two parts are not written in the same order.
bool mirror_exchanges(Mirror *mirror, uint32_t a, uint32_t b);

#endif
