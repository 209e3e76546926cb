// The search's side of a closure: for each description, the smallest piece that has it.
#ifndef LGT_PROVE_PIECE_H
#define LGT_PROVE_PIECE_H

#include "prove/join.h"
#include "prove/unfold.h"

typedef struct Stage Stage;

typedef struct Piece {
  const Shape *shape;
  KnownForest *const *forests; // those of its description
  uint32_t forest_count, last;
  uint64_t size; // in atoms
  // How it was made. A side without descriptions is NULL.
  const Stage *stage;
  const struct Piece *left, *right;
} Piece;

// The values of a type, or the results of a step.
typedef struct {
  DescriptionVec *descriptions; // in the certificate
  VEC(const Piece *) pieces;    // one for each
  VEC(Stage *) readers;
  bool complete; // no more can come, so it needs no readers
} Pool;

// A step of a chain.
struct Stage {
  const Graph *graph;
  const Unfolding *unfolding; // where the graph is a case of the claim
  const Joint *joint;
  const IndexVec *readings; // of a terminal, or NULL
  const Pool *lefts, *rights;
  Pool *results;
  Step *step;
};

// For a piece among the values of a type: its graph, or NULL if the fuel runs out.
const Graph *piece_value(Arena *arena, const Piece *piece, Fuel *fuel);

// For a piece that ends a case of the claim: the value of each nonterminal of the claim, and NULL
// for the other atoms. Returns NULL if the fuel runs out.
const Graph **piece_arguments(Arena *arena, const Piece *piece, Fuel *fuel);

#endif
