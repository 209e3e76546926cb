// The order in which a pattern is placed.
#ifndef LGT_TYPES_SPLIT_PLAN_H
#define LGT_TYPES_SPLIT_PLAN_H

#include "types/split/sites.h"

typedef struct {
  uint32_t atom;
  Vertex anchor; // a vertex of the pattern that is placed by now, at `wanted->port`; or NONE
  const Wanted *wanted;
} PlanStep;

// The free links come first, then the atoms, then the links that only contexts mention.
typedef struct {
  const Graph *pattern;
  VEC(PlanStep) steps;
  IndexVec contexts;     // the atoms of the pattern that are contexts
  const uint32_t *slots; // for each vertex of the pattern, its place in that order
  uint32_t unattached;   // how many links only contexts mention
} Plan;

Plan plan_pattern(Splitter *splitter, const Graph *pattern);

#endif
