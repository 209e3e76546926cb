// A piece of a graph, as the abstraction keeps it: by how it was made.
#ifndef LGT_PROVE_PIECE_H
#define LGT_PROVE_PIECE_H

#include "base/fuel.h"
#include "graph/graph.h"

typedef struct Piece {
  uint64_t size;  // in atoms
  uint64_t roots; // which of the first 64 vertices of its shape an atom is known to be rooted on
  // It is `left`, with `right` in the place of one more atom of the graph. A terminal, and the
  // start of a chain, have no graph.
  const Graph *graph;
  uint32_t atom;
  const struct Piece *left, *right;
} Piece;

// For a piece among the values of a type: its graph, or NULL if the fuel runs out.
const Graph *piece_value(Arena *arena, const Piece *piece, Fuel *fuel);

// For a piece that ends a chain: the value of each nonterminal of its graph, and NULL for the other
// atoms. Returns NULL if the fuel runs out.
const Graph **piece_arguments(Arena *arena, const Piece *piece, Fuel *fuel);

#endif
