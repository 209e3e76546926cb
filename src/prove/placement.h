// The ways to lay the atoms of one graph, the frame, on those of another.
#ifndef LGT_PROVE_PLACEMENT_H
#define LGT_PROVE_PLACEMENT_H

#include "base/fuel.h"
#include "kernel/claim.h"

// Several vertices of the frame may share an image. An atom without a target is open.
typedef struct Placement {
  const Grammar *grammar;
  Fuel *fuel;
  const Graph *frame, *graph;
  // Each atom lies on one with its label, and links go anywhere. Otherwise links correspond, a
  // terminal lies on one that fits it, and a nonterminal lies on any or stays open.
  bool is_exact;
  bool (*visit)(struct Placement *placement); // returns true to end the search
  void *data;
  // The rest is filled in.
  Arena *scratch;
  Vertex *images;    // by vertex of the frame, or NONE
  uint32_t *targets; // by atom of the frame
  uint32_t *owners;  // by atom of the graph: the atom of the frame that has it, or NONE
  bool *decided;     // by atom of the frame
  IndexVec trail;    // the vertices of the frame, in the order in which they got images
} Placement;

// The searches recurse on atoms and links, so they leave larger graphs to the other methods.
enum { MOST_PLACED_ATOMS = 128, MOST_PLACED_ENDS = 512 };

static inline bool is_placeable(const Graph *graph) {
  return graph->atom_count <= MOST_PLACED_ATOMS &&
         (uint64_t)graph->port_count + graph->link_count <= MOST_PLACED_ENDS;
}

// Returns whether a visit ended the search.
bool place_atoms(Arena *arena, Placement *placement);

#endif
