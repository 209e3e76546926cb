// From constructors without braces to one template or pattern. A list is nested as deep as it is
// long, so the arguments wait on a stack of their own instead of the C stack.
#ifndef LGT_SYNTAX_RESOLVE_DATA_H
#define LGT_SYNTAX_RESOLVE_DATA_H

#include "syntax/resolver.h"

// One template for a SHORT_ATOM and all the atoms in it, after a `let` for each other argument.
Expr *data_template(Resolver *resolver, Expr *atom);

// Its annotations are resolved, but not its variables.
Template *data_pattern(Resolver *resolver, Expr *pattern);

#endif
