// Variables and binders in expressions.
#ifndef LGT_SYNTAX_RESOLVE_EXPRESSION_H
#define LGT_SYNTAX_RESOLVE_EXPRESSION_H

#include "syntax/resolver.h"

void introduce(Resolver *resolver, Binder *binder);
void resolve_expression(Resolver *resolver, Expr *expr);
// Leaves the definition's binders in scope.
void resolve_definition(Resolver *resolver, Definition *definition);

#endif
