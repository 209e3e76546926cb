// Regions: the connected pieces of what a placement leaves, each of which must go to one context.
//
// An anchor is a vertex on which a link of some context falls. Regions meet only at anchors, and a
// region can go to a context only if that context has a link on every anchor the region touches.
#ifndef LGT_MATCH_REGIONS_H
#define LGT_MATCH_REGIONS_H

#include "graph/graph.h"

// A graph with some atoms taken. A vertex that is no anchor has either all its atoms taken or none.
typedef struct {
  const Graph *graph;
  const Incidence *incidence;
  bool (*is_taken)(const void *data, uint32_t atom);
  const void *data;
} Remainder;

typedef struct Regions Regions;

Regions *regions_new(Arena *arena, Remainder remainder, uint32_t context_count);

// Forgets the anchors and regions, in time proportional to what was walked.
void regions_reset(Regions *regions);

// Notes that a link of `context` falls on `vertex`. The anchor keeps the first `tag` it is given.
void regions_anchor(Regions *regions, Vertex vertex, uint32_t context, uint32_t tag);

// The tag of the anchor on `vertex`, or NONE.
uint32_t regions_tag_at(const Regions *regions, Vertex vertex);

// Returns whether each region can go to some context. If one cannot, `tags` are those of two
// anchors that it touches.
bool regions_assign(Regions *regions, uint32_t tags[2]);

// After a failure: the vertices of a connected set of atoms that no one context can take.
IndexVec regions_stuck_vertices(Arena *arena, Regions *regions);

// After a success: the context of an atom that is not taken.
uint32_t regions_owner(Regions *regions, uint32_t atom);

#endif
