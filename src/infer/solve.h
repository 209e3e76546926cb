// From open types to types of the grammar. An unknown that has not been decided otherwise is the
// union of what flows into it. Where that mentions the unknown itself, the union is recursive.
#ifndef LGT_INFER_SOLVE_H
#define LGT_INFER_SOLVE_H

#include "infer/open_type.h"

// A function alone comes out with any links. NO_TYPE where nothing flows.
LinkedType solve(Solver *solver, OpenType *type);

// The type with one link for a type argument.
TypeId solve_argument(Solver *solver, OpenType *type);

// The solution as a binder with these links has it: by their names if it has them, or else by
// position. NO_TYPE if it has another number.
TypeId solution_on_links(Solver *solver, LinkedType type, LinkList links);

// The upper bounds of an unknown that are not unknowns, however far downstream.
OpenVec demands_on(Solver *solver, OpenType *unknown);

// Whether only unknowns of the current level or deeper can change it.
bool is_self_contained(Solver *solver, OpenType *type);

// The solution so far, with an opaque type for each unknown that may still get values.
LinkedType tentative(Solver *solver, OpenType *type);

// Whether it holds a function that fits no arrow until its place has decided its instance.
bool has_undecided_function(Solver *solver, OpenType *type);

#endif
