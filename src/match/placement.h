// Placements: the first half of a match. A placement gives each atom of a pattern, contexts apart,
// an atom of the graph to itself, so that each link of the pattern falls on one vertex, free links
// fall on free links, and a link that no context mentions has its vertex to itself.
#ifndef LGT_MATCH_PLACEMENT_H
#define LGT_MATCH_PLACEMENT_H

#include "graph/graph.h"

typedef struct Placer Placer;

// Returns NULL where it is plain that no placement exists. With `break_symmetry`, placements that
// mirror an earlier one may be left out.
Placer *placer_new(Arena *arena, const Graph *pattern, const Graph *graph,
                   const Incidence *incidence, bool break_symmetry);

// Moves to the next placement. After the first, it leaves out those that agree with the current
// one on every atom that has been blamed since: with none blamed, there is no next.
bool placer_next(Placer *placer);

// Blames the atoms on a vertex of the pattern.
void placer_blame(Placer *placer, Vertex vertex);
void placer_blame_all(Placer *placer);

// For each vertex of the pattern, where it falls; NONE if only contexts mention it.
const Vertex *placer_image(const Placer *placer);

bool placer_has_taken(const Placer *placer, uint32_t atom);

// The atoms of the graph that are taken, in the order of the pattern's.
IndexVec placer_taken_atoms(Arena *arena, const Placer *placer);

#endif
