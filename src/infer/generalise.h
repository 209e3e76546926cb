// The end of a `let`, at which the unknowns of its level are decided.
#ifndef LGT_INFER_GENERALISE_H
#define LGT_INFER_GENERALISE_H

#include "infer/open_type.h"

// Settles the unknowns from `first` on that belong to the current level, for a `let` whose values
// have these types. Returns the type parameters that it is polymorphic in; they get names that none
// of `taken` has.
IndexVec generalise(Solver *solver, uint32_t first, OpenVec types, IndexVec taken);

// Once the `let`'s own types have been read: takes those unknowns off the list, or hands them to
// the level around it. With `is_polymorphic`, each use of the `let` copies them instead.
void leave_level(Solver *solver, uint32_t first, bool is_polymorphic, bool is_read);

#endif
