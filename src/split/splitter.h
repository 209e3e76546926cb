// The state of the search, its shares of the fuel, and its questions to the prover.
#ifndef LGT_SPLIT_SPLITTER_H
#define LGT_SPLIT_SPLITTER_H

#include "kernel/cut/choices.h"
#include "split/split.h"

struct Splitter {
  Arena *arena;
  Grammar *grammar;
  Prover *prover;
  Fuel *fuel;
  Algebra *algebra;
  Table cases, readable, declared, narrowings;
};

// How much of the fuel a piece of work may spend.
typedef enum {
  EFFORT_GLANCE,   // it only makes a type easier to read, or finds a warning
  EFFORT_OPTIONAL, // it saves a test, or makes a result more exact
  EFFORT_GREAT,    // without it the program is likely to be rejected, but there is a way on
  EFFORT_ALL,
  EFFORT_BEYOND, // it is small, and has to be finished even if the fuel has run out
} Effort;

uint64_t effort_steps(const Splitter *splitter, Effort effort);

// Work goes between these two. The second returns whether the fuel was enough.
uint64_t effort_begin(Splitter *splitter, Effort effort);
bool effort_end(Splitter *splitter, uint64_t outer);

// Whether one type is proved to lie within another. If so, the kernel knows it.
bool prove_inclusion(Splitter *splitter, TypeId inner, TypeId outer, Effort effort);

// Likewise, whether all bindings from the tuples satisfy one condition, or those of a pattern.
bool prove_condition(Splitter *splitter, Condition condition, AlternativeVec tuples, Effort effort);
bool prove_conditions(Splitter *splitter, const PatternReading *reading, AlternativeVec tuples);

#endif
