// Finding the declared type that an exact type, or a pattern, belongs to. Declarations are looked
// up by the constructors in their productions, and those nearest to the code come first.
#ifndef LGT_INFER_DECLARED_H
#define LGT_INFER_DECLARED_H

#include "infer/open_type.h"

void index_declarations(Inference *inference);

// The narrowest declared type that holds the type, or NO_TYPE.
LinkedType widen_to_declared(Inference *inference, LinkedType type);

// The widest declaration that these patterns seem to be about, or NO_TYPE. Those that fit them as
// well are added to `rivals`.
LinkedType guess_declared(Solver *solver, OpenVec patterns, IndexVec *rivals);

// The declarations with these links, nearest first. Where `links.names` is NULL, with as many.
IndexVec declared_with(Inference *inference, Arena *arena, LinkList links);

// The one of those, or NO_TYPE if there are none or several.
LinkedType only_declared(Inference *inference, LinkList links);

// The order of the nearest declaration that has the same links, or else with the root last.
LinkList customary_links(Inference *inference, LinkList links);

// A type without a name in that order; where declarations disagree, in that of one that holds it.
LinkedType in_customary_order(Inference *inference, LinkedType type);

// A named member of a union that holds all the others, or else the union.
TypeId simplest_union(Inference *inference, TypeId type);

// The type that a variable is best known by, given that it has these values.
TypeId plain_name(Inference *inference, LinkedType type);

#endif
