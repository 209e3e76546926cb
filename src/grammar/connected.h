// A type parameter stands only for types whose values are connected to their link. Otherwise a
// pattern in polymorphic code could hand a loose part of one element to the wrong context.
#ifndef LGT_GRAMMAR_CONNECTED_H
#define LGT_GRAMMAR_CONNECTED_H

#include "grammar/grammar.h"

// Whether every atom of every value is connected to a free link.
bool type_is_connected(Grammar *grammar, TypeId type);

#endif
