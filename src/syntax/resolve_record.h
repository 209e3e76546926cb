// Named arguments: `Rect (w = 1, h = 2)`, `s.w` and `(s with w = 3)`. The last two are a `case`
// without `otherwise`, so that its coverage proves that the value has the field.
#ifndef LGT_SYNTAX_RESOLVE_RECORD_H
#define LGT_SYNTAX_RESOLVE_RECORD_H

#include "syntax/resolver.h"

// Puts the named arguments of an atom in their places. Returns false if they are not named.
bool settle_named_arguments(Resolver *resolver, Expr *expr, bool is_pattern);

// Whether a list in parentheses is `(s with w = …)`. With a variable `with` in scope it is not.
bool is_update(const Resolver *resolver, const ShortForm *list);

void expand_update(Resolver *resolver, Expr *expr);
void expand_field(Resolver *resolver, Expr *expr);

#endif
