// The backbone of a picture: a spanning forest, grown from the root link, that alone decides what
// stands before what. Back links, threads and express lanes are drawn across it, so a list stays a
// row and a tree a tree.
#ifndef LGT_TOOLS_DRAW_BACKBONE_H
#define LGT_TOOLS_DRAW_BACKBONE_H

#include "tools/draw/scene.h"

// A link from one leaf of a tree to the next.
typedef struct {
  End from;
  uint32_t to;
} LeafLink;

// At the top of a tree, the `atom` of an End is NONE. Inlined atoms are no part of the forest.
typedef struct {
  Vertex root;    // or NONE in a graph without free links
  IndexVec order; // the atoms of the forest, parents first
  End *parent;    // by vertex: the end that it hangs from
  // The rest are by atom.
  End *above;      // the end that it hangs from
  uint32_t *entry; // its own port on that link, or NONE
  uint32_t *depth; // the number of atoms above it
  // It shares its root with an atom elsewhere, as in a threaded tree, and so hangs from a second
  // junction of that link: a relay.
  bool *relayed;
  bool *chained;        // it is a leaf, and a link joins one of its cells to a cell of another
  bool *on_spine;       // it is a cell of a list
  uint32_t *spine_port; // the port that leads to the next cell, or NONE
  bool is_list;         // the graph reads best from left to right
  VEC(LeafLink) next_leaves;
} Backbone;

Backbone backbone_of(Arena *arena, const Scene *scene);

// The depth of what hangs from `end`.
static inline uint32_t depth_below(const Backbone *backbone, End end) {
  return end.atom == NONE ? 0 : backbone->depth[end.atom] + 1;
}

#endif
