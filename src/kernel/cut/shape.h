// The shape of a value says which of its free links are fused, and which sets of them are touched
// by no piece, by one, or by several. A piece is a group of atoms that holds together without the
// free links. A shape is kept as a graph with an atom for each piece, and at most two alike. Closed
// pieces, which touch no link, always count as several.
#ifndef LGT_KERNEL_CUT_SHAPE_H
#define LGT_KERNEL_CUT_SHAPE_H

#include "kernel/cut/algebra.h"

typedef struct {
  VEC(IndexVec) list; // for each piece, the vertices of the boundary that it touches, in order
  uint32_t *of_atom;
} GraphPieces;

// The boundary is the first `boundary` vertices. Each atom counts as connected.
GraphPieces graph_pieces(Algebra *algebra, const Graph *graph, uint32_t boundary);

// The notes on a type, with the shapes of its values.
TypeNotes *measured(Algebra *algebra, TypeId type);

// The shapes of the values of a graph. Equal shapes are one pointer.
GraphVec graph_shapes(Algebra *algebra, const Graph *graph);

bool has_values(Algebra *algebra, const Graph *graph);
bool has_closed_piece(GraphVec shapes);

// How many shapes the values of an atom have.
uint32_t shape_count(Algebra *algebra, const Graph *graph, uint32_t atom);

// The values of a type that have one of its shapes.
TypeId variant_type(Algebra *algebra, TypeId type, uint32_t shape);

// Adds the graph once for each variant of a type atom.
void add_variants(Algebra *algebra, const Graph *graph, uint32_t atom, GraphVec *graphs);

// For each vertex, the first that type atoms fuse with it in every value.
uint32_t *fused_vertices(Algebra *algebra, const Graph *graph);

// Adds graphs that together have the values of `graph`, and in which no value fuses `vertex` with
// more than `fused_vertices` says. They differ from `graph` only in the types of atoms.
void add_settled(Algebra *algebra, const Graph *graph, Vertex vertex, GraphVec *graphs);

// The same values, with what type atoms do in every value made plain: their fusions are carried
// out, and they let go of the links that they leave loose.
const Graph *with_cores(Algebra *algebra, const Graph *graph);

// `with_cores` of one atom of the type, as a type that is known to lie within it.
TypeId core_type(Algebra *algebra, TypeId type);

#endif
