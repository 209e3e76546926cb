// The edges of a figure, as DOT.
//
// Atoms stand on every other rank, so that a junction fits between two without moving them. Each
// edge is written from the earlier rank to the later, whichever way its arrow points, and those of
// one node in the order in which they leave it: that way Graphviz keeps them from crossing.
#ifndef LGT_TOOLS_DRAW_EDGES_H
#define LGT_TOOLS_DRAW_EDGES_H

#include "tools/draw/figure.h"

// One end of an edge.
typedef struct {
  enum {
    AT_ATOM, // one of its ports
    AT_NAME,
    AT_BOX, // an atom as a whole; the edge is unseen
    AT_JUNCTION,
    AT_RELAY,
  } kind;
  uint32_t index; // of the atom, the free link, the vertex, or the atom that hangs from the relay
  uint32_t port;
  const char *side; // a compass point, or NULL
} Terminal;

typedef struct {
  Terminal tail, head;
  bool across; // it is no part of the backbone
  bool ranked; // its tail must stand before its head
} Edge;

typedef struct {
  Arena *arena;
  Text *dot;
  const Figure *figure;
  const Graph *graph;
  const Backbone *backbone;
  VEC(Edge) edges;
} Wiring;

static inline bool terminal_is_root(const Wiring *wiring, Terminal end) {
  return end.kind == AT_ATOM && end_is_root(wiring->graph, (End){end.index, end.port});
}

void wiring_add_terminal(const Wiring *wiring, Terminal end);
void wiring_add_edges(const Wiring *wiring);

#endif
