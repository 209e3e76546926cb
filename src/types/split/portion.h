// Taking some of the pieces of a form, as the value of one context.
#ifndef LGT_TYPES_SPLIT_PORTION_H
#define LGT_TYPES_SPLIT_PORTION_H

#include "types/split/pieces.h"

typedef enum { TAKE_NONE, TAKE_ALL, TAKE_SOME } Take;

typedef struct {
  const uint32_t *takes; // a Take for each piece
  // For each vertex of a free link, the number of vertices that it becomes. Each end on it may go
  // to any of them. They are numbered consecutively.
  const uint32_t *copies;
  const Vertex *links; // of the portion, among those vertices
  uint32_t link_count;
} Portion;

// Adds graphs, in the job's arena, that together have the values of this portion of a form.
void carve_portion(Splitter *splitter, const Graph *form, const Pieces *pieces,
                   const Portion *portion, GraphVec *graphs);

#endif
