// `=` and `!=` on anything but two numbers or two strings.
#ifndef LGT_CORE_EQUALITY_H
#define LGT_CORE_EQUALITY_H

#include "core/run.h"

// Whether an operator compares its operands as graphs. Each label is that of an operand's only
// atom, or of a context if it has not just one.
bool compares_graphs(const CoreExpr *operation, Label left, Label right);

// Sets `*congruent`. Returns false after reporting that an operand is a function, or that the two
// are alike but for the functions in them. So any other difference decides, wherever it is.
bool run_compare_graphs(Arena *scratch, const Run *run, const CoreExpr *operation,
                        const Graph *left, const Graph *right, bool *congruent);

#endif
