// A division in progress. An atom of the frame is open if it does not lie on just one atom.
#ifndef LGT_PROVE_DIVIDER_H
#define LGT_PROVE_DIVIDER_H

#include "prove/division.h"
#include "prove/embedding.h"

typedef struct {
  Arena *arena;
  const Grammar *grammar;
  Fuel *fuel;
  DivisionVisitor visit;
  void *data;
  Embedding embedding;
  bool *decided;       // by atom of the frame
  bool *fuses;         // by atom of the frame: its part fuses the ports that share an image
  bool *is_image;      // by vertex of the graph
  uint32_t *groups;    // a union-find over the graph's atoms, joined by vertices that are no image
  uint32_t *end_links; // by port of the graph: the link of its part that it is on, or NONE
  uint32_t *firsts;    // work space, by vertex of the graph
  uint32_t *fused;     // work space, by vertex of the frame
} Divider;

static inline bool is_open(const Divider *divider, uint32_t atom) {
  return divider->embedding.targets[atom] == NONE;
}

static inline Vertex port_image(const Divider *divider, uint32_t atom, uint32_t port) {
  return divider->embedding.images[atom_ports(divider->embedding.frame, atom)[port]];
}

static inline uint32_t first_port_on(const Divider *divider, uint32_t atom, Vertex image) {
  for (uint32_t p = 0; p < divider->embedding.frame->atoms[atom].arity; p++) {
    if (port_image(divider, atom, p) == image) {
      return p;
    }
  }
  return NONE;
}

// Once each vertex has an image and each atom an owner: visits each way to build the parts.
bool finish_division(Divider *divider);

#endif
