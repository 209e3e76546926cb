// The links of types inside templates, and the variables of patterns.
#ifndef LGT_SYNTAX_RESOLVE_PATTERN_H
#define LGT_SYNTAX_RESOLVE_PATTERN_H

#include "syntax/resolver.h"

// Returns whether the template's links are to be relied on.
bool resolve_type_sites(Resolver *resolver, Template *template);
// Makes the binders of the pattern, and leaves them in scope.
void resolve_pattern(Resolver *resolver, Arm *arm);

#endif
