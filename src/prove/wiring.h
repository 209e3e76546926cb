// How two pieces meet at a joint, once their own fusions are taken into account.
#ifndef LGT_PROVE_WIRING_H
#define LGT_PROVE_WIRING_H

#include "prove/plan.h"

// What a piece shows of itself, apart from its forests.
typedef struct {
  uint32_t link_count, vertex_count;
  const uint32_t *links;    // the vertex of each, numbered by first occurrence
  const uint32_t *has_root; // for each vertex, whether an atom is known to be rooted on it
} Shape;

// Its numbers are vertices of the union of the two pieces.
typedef struct {
  uint32_t id; // equal wirings are kept once
  uint32_t vertex_count, left_count, right_count, link_count, reading_count;
  const uint32_t *left;     // where each vertex of the left piece goes, or each link of the claim
  const uint32_t *right;    // likewise, or each port of a terminal
  const uint32_t *links;    // the vertices that stay visible
  const uint32_t *has_root; // for each vertex
  const uint32_t *readings; // where it adds a terminal: the symbols that this fits
  bool adds_terminal, roots_clash, starts_claim, in_claim, ends_claim;
  Shape result;
} Wiring;

// Start from `(Wirings){.arena = arena}`.
typedef struct {
  Arena *arena;
  bool tracks_roots; // otherwise no vertex is ever known to have a root
  Table known;
  IndexVec words, work;
} Wirings;

// `left` is NULL in a first step. `readings` is NULL unless the joint adds a terminal, and `right`
// unless it adds a nonterminal.
const Wiring *wire_pieces(Wirings *wirings, const Joint *joint, const Shape *left,
                          const Shape *right, const IndexVec *readings);

#endif
