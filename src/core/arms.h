// Rule Ty-Case, from the facts that the kernel has confirmed about the arms.
#ifndef LGT_CORE_ARMS_H
#define LGT_CORE_ARMS_H

#include "core/typer.h"

// Adds the outcomes of the arms, and leaves the scope as it is for `otherwise`.
void type_arms(Typer *typer, CoreExpr *expr, Typing *typing);

// Whether two patterns are the same but for the order of their free links.
bool same_pattern(Arena *scratch, const Pattern *a, const Pattern *b);

#endif
