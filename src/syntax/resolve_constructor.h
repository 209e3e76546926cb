// Which arguments a constructor takes from the operand that follows it.
#ifndef LGT_SYNTAX_RESOLVE_CONSTRUCTOR_H
#define LGT_SYNTAX_RESOLVE_CONSTRUCTOR_H

#include "syntax/resolver.h"

const Constructors *known_constructors(Resolver *resolver);
// For a resolver that goes on in the next entry of a prompt.
void add_own_constructors(Resolver *resolver);

// Whether some production has the constructor with this many arguments before its root.
bool is_declared_with(Resolver *resolver, Name constructor, uint32_t count);

// Makes an EXPR_SHORT a SHORT_ATOM, or the other kind of expression that it stands for.
void settle_short_form(Resolver *resolver, Expr *expr, bool is_pattern);

#endif
