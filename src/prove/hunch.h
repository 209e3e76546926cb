// What the search for an induction believes about its goals, so that it spends nothing on one that
// is plainly false. A goal seems true while its least instance has the type.
#ifndef LGT_PROVE_HUNCH_H
#define LGT_PROVE_HUNCH_H

#include "prove/certificate.h"
#include "prove/fuel.h"

// Start from `(Hunches){arena, grammar, fuel}`.
typedef struct {
  Arena *arena;
  Grammar *grammar;
  Fuel *fuel;
  Table goals;        // from a canonical form and a type to whether it seems true
  Table least_values; // by TypeId
} Hunches;

bool seems_true(Hunches *hunches, const Graph *graph, TypeId goal);
void note_false(Hunches *hunches, const Graph *graph, TypeId goal);

#endif
