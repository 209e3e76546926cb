// The types of tuples and of `()`, which a program has only if it uses them.
#ifndef LGT_SYNTAX_TUPLE_TYPES_H
#define LGT_SYNTAX_TUPLE_TYPES_H

#include "syntax/resolver.h"

// The type of tuples of this many parts, or for none `unit`, declared at its first use. NULL if it
// is too late for that.
const TypeDecl *tuple_type(Resolver *resolver, uint32_t count);
Name tuple_constructor(const Resolver *resolver, uint32_t count);

// Lets inference find a type for a tuple of this many parts.
void note_tuple(Resolver *resolver, uint32_t count);
// The same if the term is `()`.
void note_unit(Resolver *resolver, const Term *term);

#endif
