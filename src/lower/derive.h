// Spelling a template or a pattern with skeletons.
#ifndef LGT_LOWER_DERIVE_H
#define LGT_LOWER_DERIVE_H

#include "lower/skeleton.h"

// `graph` is congruent to the skeleton with the graphs of `parts` in its holes.
typedef struct Derivation {
  const Graph *graph;
  const Skeleton *skeleton; // or NULL, if none fits
  const struct Derivation **parts;
  const uint32_t *positions; // or NULL: link `i` of the skeleton is this link of the whole graph
  uint32_t disorder; // counts the parts that are neither spelt nor one atom with its links in order
} Derivation;

// Any atom but a constructor is opaque. For a template only eager skeletons count, and a term only
// if it holds one of them.
const Derivation *derive_in_any_order(Arena *arena, Skeletons *skeletons, const Graph *graph,
                                      bool is_template);

// If the graph is one atom with each link on a port of its own: the link on each port. Else NULL.
const uint32_t *lone_atom_positions(Arena *arena, const Graph *graph);

bool positions_are_in_order(const uint32_t *positions, uint32_t count);

#endif
