// A pattern in normal form.
#ifndef LGT_GRAPH_PATTERN_H
#define LGT_GRAPH_PATTERN_H

#include "graph/graph.h"

typedef struct Pattern Pattern;

// A context, or an annotated part. A part is matched like one context of its type, whose graph
// `inner` must then match.
typedef struct {
  uint32_t variable;    // a context's place among the pattern's contexts, or NONE
  const Pattern *inner; // of a part, with the hole's ports as its free links; NULL for a context
  TypeId type;          // the annotation, or NO_TYPE
  const uint32_t *type_ports; // for each link of the type, its port on the hole
} Hole;

struct Pattern {
  const Graph *graph; // each LABEL_CONTEXT atom is numbered by its hole
  const Hole *holes;
  uint32_t hole_count;
  uint32_t variable_count; // of the whole pattern, parts included
};

bool pattern_has_annotations(const Pattern *pattern);

// The pattern without its annotations, each context numbered by its variable.
const Graph *pattern_plain_graph(Arena *arena, const Pattern *pattern);

#endif
