// Telling a list from a tree, by its shape and the names of its atoms.
#ifndef LGT_TOOLS_DRAW_SPINE_H
#define LGT_TOOLS_DRAW_SPINE_H

#include "tools/draw/scene.h"

typedef struct {
  Vertex root;    // that of _X, or else of the free link that leads furthest
  VEC(End) cells; // the atoms from there on, each with the port that leads to the next, or NONE
  bool is_list;   // what else hangs from them are elements, not more of the same
} Spine;

// The graph must have a free link.
Spine spine_of(Arena *arena, const Scene *scene);

#endif
