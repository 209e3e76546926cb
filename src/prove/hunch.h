// What the search for an induction believes about its goals, so that it spends nothing on one that
// is plainly false. A goal seems true while its least instance has the type.
#ifndef LGT_PROVE_HUNCH_H
#define LGT_PROVE_HUNCH_H

#include "base/fuel.h"
#include "kernel/certificate.h"

// A claim without copies that the kernel holds. A proof may use it as a production of its goal.
typedef struct {
  TypeId goal;
  const Graph *graph;
} Lemma;

typedef VEC(Lemma) LemmaVec;

typedef struct {
  bool seems_true, consulted;
  bool proved; // the kernel holds it
} Hunch;

// Start from `(Hunches){arena, grammar, fuel}`. They serve any number of searches.
typedef struct {
  Arena *arena;
  Grammar *grammar;
  Fuel *fuel;
  // Or NULL. Tries to settle a goal by other means, and notes the outcome in `hunch`.
  void (*consult)(void *data, const Claim *goal, Hunch *hunch);
  void *data;
  Table goals;        // from a canonical form and a type to a Hunch
  Table least_values; // by TypeId
} Hunches;

Hunch *hunch_about(Hunches *hunches, const Graph *graph, TypeId goal);

// The same, after a consultation if there has been none yet.
const Hunch *informed_hunch(Hunches *hunches, const Graph *graph, TypeId goal);

#endif
