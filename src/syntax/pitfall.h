// Text that parses, but not as its author probably meant. It may be right, so nothing is said about
// it until the checker or an engine finds an error there.
#ifndef LGT_SYNTAX_PITFALL_H
#define LGT_SYNTAX_PITFALL_H

#include "syntax/resolver.h"

// Records the hint for an error that this call or operation may yet cause.
void note_pitfall(Resolver *resolver, const Expr *expr);

// Gives an error the hint of the pitfall at its place, if there is one.
void suggest_for_pitfall(const Program *program, Diagnostics *diagnostics, Diagnostic *error);

#endif
