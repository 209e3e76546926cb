// The pieces of a form: what holds together when the vertices of its free links are taken away.
#ifndef LGT_TYPES_SPLIT_PIECES_H
#define LGT_TYPES_SPLIT_PIECES_H

#include "types/split/splitter.h"

typedef struct {
  IndexVec vertices; // the vertices of free links that it touches, each once
  bool many;         // it is a class of a solid that may stand for several pieces
} Piece;

// A unit is an atom, or one class of the pieces of a solid.
typedef struct {
  VEC(Piece) list;
  const uint32_t *first_unit; // by atom, and one more
  const uint32_t *of_unit;
} Pieces;

Pieces form_pieces(const Splitter *splitter, Arena *arena, const Graph *form);

#endif
