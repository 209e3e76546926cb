// The types of tuples, `()`, lists and options, which a program gets if it uses their short forms.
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

// The same for `Cons` or `Some` outside braces, unless the program has a type with it.
void note_constructor(Resolver *resolver, Name name);

#endif
