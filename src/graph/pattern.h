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

// A port of a constructor that holds a value of a type parameter.
typedef struct {
  Name constructor;
  uint32_t arity, port;
  TypeId parameter;
} ElementPort;

struct Pattern {
  const Graph *graph; // each LABEL_CONTEXT atom is numbered by its hole
  const Hole *holes;
  uint32_t hole_count;
  uint32_t variable_count; // of the whole pattern, parts included
  // What hangs on these ports of the subject is matched as one opaque atom of the parameter's type.
  // Only the outermost pattern has any.
  struct {
    const ElementPort *items;
    uint32_t count;
  } elements;
};

bool pattern_has_annotations(const Pattern *pattern);

// The pattern without its annotations, each context numbered by its variable.
const Graph *pattern_plain_graph(Arena *arena, const Pattern *pattern);

// Whether the atoms of a graph with contexts can be placed on any value in at most one way.
bool pattern_has_one_placement(Arena *scratch, const Graph *pattern);

// Whether it also has at most one split, in a value whose every atom can be reached from a free
// link. With at most one context, that holds for every value.
bool pattern_is_rigid(Arena *scratch, const Graph *pattern);

// NULL for an atom that is no hole.
static inline const Hole *pattern_hole(const Pattern *pattern, uint32_t atom) {
  const Label label = pattern->graph->atoms[atom].label;
  return label.kind == LABEL_CONTEXT ? &pattern->holes[label.context] : NULL;
}

#endif
