// Shrinks a generated program that shows a fault, and keeps it typable.
//
// A generator writes each expression from a seed of its own. So one can be pruned, which gives it
// the least expression of its type, while all the others stay as they are.
#ifndef LGT_TESTS_SHRINKING_H
#define LGT_TESTS_SHRINKING_H

#include "support/random_graphs.h"

typedef VEC(uint64_t) SeedVec;

typedef struct {
  Dice dice;
  SeedVec pruned;
  SeedVec written; // the expressions that could be pruned, outermost first
} Pruner;

// Begins an expression, and sets `*depth` to 0 if it is pruned. To end the expression, assign the
// result to `pruner->dice.random`.
Random begin_expression(Pruner *pruner, uint32_t *depth);

typedef struct {
  // Each top-level definition must be one line.
  const char *(*generate)(Pruner *pruner, const void *data);
  // Returns what is wrong, or NULL. Two faults are the same if their first lines are.
  const char *(*judge)(Arena *arena, const char *program);
  const void *data;
} Property;

// Prints a small program with the same fault as the one that these dice give.
void print_shrunk(Dice dice, Property property);

#endif
