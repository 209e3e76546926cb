// Which ports may lie on one link, in the values of a type. In a tree with parent pointers many
// ports meet at a node, but only one of them is ever the root of a `Node`.
#ifndef LGT_LOWER_NEIGHBOURS_H
#define LGT_LOWER_NEIGHBOURS_H

#include "grammar/grammar.h"

typedef struct Neighbours Neighbours;

// NULL if nothing is known. Nothing is said of the links inside a value of a type parameter.
const Neighbours *neighbours_of_type(Arena *arena, const Grammar *grammar, TypeId type);

// Whether two different ends like these may share a link. It errs towards yes.
bool neighbours_allow(const Neighbours *neighbours, const Atom *a, uint32_t a_port, const Atom *b,
                      uint32_t b_port);

#endif
