// Errors for names that are not in scope, with what was probably meant.
#ifndef LGT_SYNTAX_UNKNOWN_NAME_H
#define LGT_SYNTAX_UNKNOWN_NAME_H

#include "syntax/resolver.h"

bool is_excused(const Resolver *resolver, Name name);
// `arity` is NONE for a bare variable.
void report_unknown_variable(Resolver *resolver, Name name, uint32_t arity, Span span);
void report_unknown_type(Resolver *resolver, const TypeExpr *type);

#endif
