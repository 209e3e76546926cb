// The typing of operators and conditions. Each takes graphs of one atom, with any links.
#ifndef LGT_CORE_OPERATORS_H
#define LGT_CORE_OPERATORS_H

#include "core/typer.h"

// For a chain of operators, which may be as long as a program.
void type_operators(Typer *typer, CoreExpr *expr, Typing *typing);

// Adds the outcomes of `then`, and leaves the scope as it is for `else`.
void type_then(Typer *typer, CoreExpr *expr, Typing *typing);

// Requires a part of `whole` to be one atom of `string` or `bool`, on whatever links.
void require_atom(Typer *typer, CoreExpr *whole, CoreExpr *part, TypeId type);

#endif
