// What can be said of a piece of a graph, as one goal's clauses see it. The catalog gives each such
// statement a number. It vouches for their form alone, never for their truth.
#ifndef LGT_KERNEL_CATALOG_H
#define LGT_KERNEL_CATALOG_H

#include "kernel/chain.h"
#include "kernel/clause.h"

enum {
  SITE_HIDDEN = 1, // its vertex is local to the piece, so no other vertex can become the same
  SITE_CLOSED = 2, // its variable is in no item any more, so no other can become the same
};

// One way to cut a piece into partial derivations, of which only the items are kept: the head of
// each, and its holes, the atoms of clauses that nothing in the piece fills. The items' links are
// the derivations' variables. A site is a set of variables and of vertices of the piece that ports
// tie together. A graph has the goal type if one derivation covers it and each site ends up with at
// most one vertex and one variable.
typedef struct {
  uint32_t vertex_count, item_count, variable_count, site_count;
  const uint32_t *vertex_sites; // for each vertex that the piece's links are on
  const uint32_t *items;        // see `item_code`; a hole is under the last head before it
  const uint32_t *variables;    // of the items' links, end to end
  const uint32_t *variable_sites, *site_flags;
} Forest;

static inline uint32_t item_code(uint32_t symbol, bool is_hole) {
  return symbol * 2 + is_hole;
}

// A forest is written as these counts, and then its arrays in the order above.
enum { FOREST_VERTICES, FOREST_ITEMS, FOREST_PORTS, FOREST_VARIABLES, FOREST_HEADER };

// A piece has this description if it fuses its links as the shape says, and has all the forests.
typedef struct {
  uint32_t shape;
  uint32_t last; // where the next atom is a copy of the last: that value's description; else NONE
  IndexVec forests;
} Description;

// How two pieces meet in a step, once their own fusions are taken into account. Its arrays hold
// vertices of their union.
typedef struct {
  uint32_t number, vertex_count;
  IndexVec left, right; // where each vertex of a piece goes
  IndexVec visible;     // those that the result's links are on
  uint32_t shape;       // of the result
} Gluing;

// Only the functions below write to it.
typedef struct {
  Arena *arena;
  const Clauses *clauses;
  // True by definition: the descriptions of the empty piece, and of the one that a claim starts
  // from.
  const Description *nothing, *start;
  Table shapes; // its keys give the vertex of each link, numbered by first occurrence
  Table forests, gluings, terminals;
  IndexVec words, numbers; // work space
} Catalog;

Catalog *catalog_new(Arena *arena, const Clauses *clauses);

uint32_t catalog_add_forest(Catalog *catalog, IndexVec words);

static inline const Forest *catalog_forest(const Catalog *catalog, uint32_t forest) {
  return catalog->forests.entries.items[forest].constant;
}

// A terminal is the head of any symbol that it fits. This is true by definition too.
const Description *describe_terminal(Catalog *catalog, const Atom *atom, Fuel *fuel);

// NULL unless both are shapes with as many links as the step gives them.
const Gluing *catalog_glue(Catalog *catalog, const Step *step, uint32_t left, uint32_t right,
                           Fuel *fuel);

#endif
