// The first half of cutting: all the ways to put a pattern's atoms on the values of a graph.
#ifndef LGT_KERNEL_CUT_PLACE_H
#define LGT_KERNEL_CUT_PLACE_H

#include "kernel/cut/site.h"

typedef struct {
  uint32_t atom;
  uint32_t port; // one whose vertex is placed by now, or NONE
  Wanted wanted;
} CutStep;

// The vertices of a pattern are numbered as they are placed, and then called slots: first the free
// links, then those of atoms, then the links that only contexts mention.
typedef struct {
  uint32_t id;
  const Graph *pattern;
  VEC(CutStep) steps;
  const uint32_t *slots; // by vertex
  uint32_t attached;     // how many slots are free links or lie on atoms
  const Graph *contexts; // the contexts alone, in the order of their numbers; link i is slot i
} CutPlan;

// The contexts of `pattern` are numbered from 0. Equal graphs give one pointer.
const CutPlan *cut_plan(Algebra *algebra, const Graph *pattern);

typedef struct {
  const Graph *rest; // without the pattern's atoms; its links are the attached slots
  // The first atom of the graph that had to be split by shape or looked into, or NONE; in the
  // second case, the step that did so and the link at which it looked.
  uint32_t opened, step, link;
  bool is_guessed; // a literal fell on `int` or `string`
} Placement;

typedef struct {
  VEC(Placement) list;
  bool enters_parameter;
} Placements;

// Each placement on each value of the graph is one on a value of some `rest`, and conversely.
Placements list_placements(Algebra *algebra, const CutPlan *plan, const Graph *graph);

// The atom that a step must take, as far as a glance at a graph shows: it has no choice. `vertex`
// is that of the step's port. NONE if there is no such atom, and UNSURE_ATOM if there may be
// others.
#define UNSURE_ATOM (NONE - 1)
uint32_t only_candidate(Algebra *algebra, const CutPlan *plan, const CutStep *step,
                        const Graph *graph, Vertex vertex);

// False only if there is no placement. It builds nothing, since a `case` with many arms asks this
// for each arm and each value that is left.
bool may_place(Algebra *algebra, const CutPlan *plan, const Graph *graph);

#endif
