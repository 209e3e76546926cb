// Templates and patterns in the making, and the random choices that shape them.
#ifndef LGT_TESTS_SKETCH_H
#define LGT_TESTS_SKETCH_H

#include "base/random.h"
#include "base/text.h"
#include "graph/graph.h"

// What all the choices for one program share.
typedef struct {
  Arena *arena;
  Names *names;
  Random random;
  uint32_t wildness; // in percent: how often a graph departs from a tree with two-ended links
  uint32_t next_name;
} Dice;

uint32_t roll(Dice *dice, uint32_t bound);
bool chance(Dice *dice, uint32_t percent);
bool wild(Dice *dice);
const char *fresh_name(Dice *dice, const char *prefix);

typedef enum { ITEM_ATOM, ITEM_CONTEXT, ITEM_FUSION } ItemKind;

typedef struct {
  ItemKind kind;
  const char *name;
  IndexVec ports;
} Item;

typedef struct {
  LinkList free; // these are the links from 0 on; the others are local
  uint32_t link_count;
  VEC(Item) items;
} Sketch;

Sketch sketch_new(LinkList free);
Sketch sketch_copy(Dice *dice, const Sketch *sketch);

// The item is valid until the next is added. Its ports are all on link 0.
Item *sketch_add(Dice *dice, Sketch *sketch, ItemKind kind, const char *name, uint32_t arity);
void sketch_fuse(Dice *dice, Sketch *sketch, uint32_t a, uint32_t b);

// Adds random atoms to the contexts already there, and links everything up.
void sketch_wire(Dice *dice, Sketch *sketch, uint32_t atom_count);

// One small change, which makes a pattern miss or a rebuilt graph differ.
void sketch_mutate(Dice *dice, Sketch *sketch);

// The text in braces. It has all the free links, if only as loose ones.
const char *sketch_text(Dice *dice, const Sketch *sketch);

#endif
