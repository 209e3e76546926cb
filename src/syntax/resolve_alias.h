// Other names for types. Each use of one is replaced by a copy of the type that it stands for.
#ifndef LGT_SYNTAX_RESOLVE_ALIAS_H
#define LGT_SYNTAX_RESOLVE_ALIAS_H

#include "syntax/resolver.h"

// Returns whether the alias can be used.
bool resolve_alias(Resolver *resolver, const TypeDecl *alias, Span use);

// Replaces a use of an alias, whose arguments are resolved. Returns false after an error.
bool expand_alias(Resolver *resolver, TypeExpr *use);

#endif
