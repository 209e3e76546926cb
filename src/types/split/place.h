// The first half of cutting: all the ways to put a pattern's atoms and links on a form.
#ifndef LGT_TYPES_SPLIT_PLACE_H
#define LGT_TYPES_SPLIT_PLACE_H

#include "types/split/plan.h"

typedef struct {
  // What is left when the pattern's atoms are taken out. Its links are the pattern's vertices, by
  // slot.
  const Graph *rest;
  // The first search that was needed, or NULL; and its solid, counted among those of the form.
  Search *search;
  uint32_t solid;
  uint32_t atoms_at; // the same for those that differ only in links that only contexts mention
  bool guessed;      // a literal of the pattern fell on `int` or `string`
  bool rivalled;     // the same value may have another placement
} Placement;

typedef struct {
  VEC(Placement) list;
  bool enters_parameter;
} Placements;

// Each placement on each value of the form is one on a value of some `rest`, and conversely. Where
// several links are mentioned only by contexts, some that have no division are left out.
Placements place_pattern(Splitter *splitter, const Plan *plan, const Graph *form);

// Whether a value of a type parameter may lie on a vertex of a form, or for NONE, anywhere in it.
bool form_has_parameter(Splitter *splitter, const Graph *form, Vertex vertex);

#endif
