// `case` and `if`, as guards.
#ifndef LGT_LOWER_LOWER_CASE_H
#define LGT_LOWER_LOWER_CASE_H

#include "lower/lowering.h"

// Adds a guard for each arm, and joins the links of their results into `*links`. Returns the
// expression that follows when all of them fail, or NULL where the program is stuck.
const CoreExpr *lower_guards(Lowering *lowering, const CoreExpr *expr, Links *links);

#endif
