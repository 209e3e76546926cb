// Rule Ty-Prod read backwards: the ways to divide a graph among the atoms of a production.
//
// The graph's own type atoms stay whole. A part may fuse its links, which is how a local link of
// the production turns out to be some other link; so no fusion has to be eliminated first.
#ifndef LGT_PROVE_DIVISION_H
#define LGT_PROVE_DIVISION_H

#include "base/fuel.h"
#include "prove/placement.h"

typedef struct {
  const Graph *graph;      // NULL for a constructor or a literal of the frame
  const uint32_t *origins; // the number of each of its atoms in the whole graph
} Part;

// Gets a part for each atom of the frame. Returns true to end the search.
typedef bool (*DivisionVisitor)(void *data, const Part *parts);

// Returns whether a visit ended the search. The parts of that visit are then left in `arena`.
bool divide_graph(Arena *arena, const Grammar *grammar, Fuel *fuel, const Graph *frame,
                  const Graph *graph, DivisionVisitor visit, void *data);

// The converse: visits each way to find `pattern` inside the graph and to put an atom of `type` in
// its place. The visitor gets two parts: the pattern, and the graph with that atom last.
bool fold_graph(Arena *arena, Fuel *fuel, const Graph *pattern, TypeId type, const Graph *graph,
                DivisionVisitor visit, void *data);

#endif
