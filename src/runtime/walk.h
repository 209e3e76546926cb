// Walks over the atoms of a net. A walk does not enter subterms.
#ifndef LGT_RUNTIME_WALK_H
#define LGT_RUNTIME_WALK_H

#include "runtime/links.h"

// The mark of an atom that every walk keeps off.
enum { PLACED_MARK = 63 };

// A walk marks what it has found. It takes one atom, or one end of a hub, at a step, so that
// several can advance in turn and a large hub holds up none of the others.
typedef struct {
  Arena *arena;
  unsigned mark;
  bool collided; // it has met another walk
  CellVec atoms;
  IndexVec hubs;
  uint32_t next_atom, next_hub, next_end;
} Walk;

static inline void walk_add_atom(Walk *walk, Cell *atom) {
  if (atom->kind == CELL_ATOM && atom->mark == 0) {
    vec_push(walk->arena, &walk->atoms, atom);
    atom->mark = walk->mark;
  } else if (atom->kind == CELL_ATOM && atom->mark != walk->mark && atom->mark != PLACED_MARK) {
    walk->collided = true;
  }
}

// Adds what is on the link of a port.
void walk_add_link(Heap *heap, Walk *walk, PortEnd end);

// The next atom whose links are still to be added, or NULL. `*done` tells NULL for good from a
// step that was spent on a hub.
Cell *walk_step(Heap *heap, Walk *walk, bool *done);

// Adds all that the walk can reach.
void walk_finish(Heap *heap, Walk *walk);

void walk_add_free_links(Heap *heap, Walk *walk, const Cell *net);
void walk_add_lists(Walk *walk, const Cell *net);

// Clears the marks, and keeps what was found.
void walk_unmark(const Heap *heap, const Walk *walk);

// Every atom and hub of a net, unmarked.
Walk walk_net(Heap *heap, Arena *arena, const Cell *net);

#endif
