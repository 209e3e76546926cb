// The shape of a form: which free links are fused, which are loose, and which share a piece.
#ifndef LGT_TYPES_SPLIT_SHAPE_H
#define LGT_TYPES_SPLIT_SHAPE_H

#include "types/split/splitter.h"

typedef struct {
  IndexVec touched;        // the vertices of free links that have an atom
  VEC(PieceClass) classes; // in order; their links are positions in `touched`
} Shape;

// Returns false if the form touches more links than a solid can have.
bool find_shape(const Splitter *splitter, Arena *arena, const Graph *form, Shape *shape);

// Equal for two forms of a sort exactly when they have one shape.
IndexVec shape_key(Arena *arena, const Sort *sort, const Graph *form, const Shape *shape);

#endif
