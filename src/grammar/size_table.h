// The inside of a Sampler: the sizes that each type, and each run of holes in a production, can
// have.
#ifndef LGT_GRAMMAR_SIZE_TABLE_H
#define LGT_GRAMMAR_SIZE_TABLE_H

#include "grammar/sample.h"

enum {
  // The sizes of a type are periodic from some point on, so a sum can nearly always be made with a
  // small term on one side. Trying only this many on each keeps the table linear.
  SMALL_SIZES = 64,
};

typedef struct {
  VEC(bool) has;  // by size
  IndexVec small; // the first few that it has
} Sizes;

// The holes of a production from one of them on. The last has no `rest`.
typedef struct Holes {
  uint32_t atom, kind; // of the first
  struct Holes *rest;
  Sizes *sizes;
  bool first_recurs, recurs; // the first, or any of them, leads back to the production's own type
} Holes;

typedef struct {
  const Graph *production;
  uint32_t own_atoms;
  Holes *holes; // or NULL
} Choice;

typedef struct {
  TypeId type;
  Sizes *sizes;
  VEC(Choice) choices;
} Kind;

struct Sampler {
  Arena *arena;
  Grammar *grammar;
  VEC(Kind) kinds; // the first is the sampled type
  VEC(Holes *) sums;
  uint32_t tabled; // the sizes below this
  uint32_t least, greatest;
};

static inline bool choice_has_size(const Choice *choice, uint32_t size) {
  return choice->holes ? size >= choice->own_atoms &&
                             choice->holes->sizes->has.items[size - choice->own_atoms]
                       : size == choice->own_atoms;
}

// Lists, up to `most`, the sizes for the first hole that leave a size for the rest, and that are
// small on one side.
uint32_t small_splits(const Sampler *sampler, const Holes *holes, uint32_t size, uint32_t *splits,
                      uint32_t most);

#endif
