// The types that a type leads to.
#ifndef LGT_GRAMMAR_REACH_H
#define LGT_GRAMMAR_REACH_H

#include "grammar/grammar.h"

// Whether to go on to a type that a production has.
typedef bool (*TypeFilter)(void *data, const Graph *production, TypeId type);

typedef struct {
  IndexVec types; // breadth first, so mostly before those that they use
  Table positions;
} Reach;

// The first is `type` itself. A NULL filter lets every type pass.
Reach types_reached(Arena *arena, const Grammar *grammar, TypeId type, TypeFilter follows,
                    void *data);

// The position of a type among those reached, or NONE.
uint32_t reach_position(const Reach *reach, TypeId type);

#endif
