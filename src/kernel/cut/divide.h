// The second half of cutting: all the ways to give what a placement leaves to the contexts.
#ifndef LGT_KERNEL_CUT_DIVIDE_H
#define LGT_KERNEL_CUT_DIVIDE_H

#include "kernel/cut/place.h"
#include "kernel/facts.h"

typedef struct {
  AlternativeVec tuples; // by context; they hold the bindings of every match
  bool is_total;         // wherever the atoms fit, the rest divides
  bool is_unique;        // and in one way only
  bool enters_parameter;
} Cut;

// The links of `rest` are the first slots: the attached ones at least. The others may fall
// anywhere, and then the result is neither total nor unique.
Cut divide_rest(Algebra *algebra, const CutPlan *plan, const Graph *rest);

// `rest` with more slots on these vertices. A number past them is a new, loose vertex.
const Graph *rest_with_slots(Algebra *algebra, const Graph *rest, IndexVec vertices);

// Adds what the pattern does with the values of a graph. Start from EMPTY_CUT.
#define EMPTY_CUT ((Cut){.is_total = true, .is_unique = true})
void add_cut(Algebra *algebra, const CutPlan *plan, const Graph *graph, Cut *cut);

// Whether a rest whose type atoms are cores has a piece that no contexts can take, wherever the
// remaining links fall. It is certain if each type atom has one shape.
bool cannot_divide(Algebra *algebra, const CutPlan *plan, const Graph *rest);

#endif
