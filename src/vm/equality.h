// Congruence of values on the heap, for `=`.
#ifndef LGT_VM_EQUALITY_H
#define LGT_VM_EQUALITY_H

#include "vm/state.h"

// As `run_compare_graphs` (core/equality.h). It only reads the values. Terms are compared where
// they are, up to the first difference; where a net is met, both values are exported.
bool values_equal(Machine *machine, const CoreExpr *operation, Value left, Value right,
                  bool *congruent);

#endif
