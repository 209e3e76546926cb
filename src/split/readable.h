// From the types that cutting makes to fewer, as close to what the user wrote as they can be.
#ifndef LGT_SPLIT_READABLE_H
#define LGT_SPLIT_READABLE_H

#include "split/splitter.h"

// The declared types with this many links that the values of `subject` are made of.
IndexVec declared_within(Splitter *splitter, TypeId subject, uint32_t link_count);

// A type with the same values, which the kernel knows to hold them: one of those declared types if
// that is proved, perhaps with its links in another order.
TypeId readable_type(Splitter *splitter, TypeId type, TypeId subject);

// Gives a type that cutting made a description such as "<rest of tree>".
void describe_type(Splitter *splitter, TypeId type, const char *before, TypeId source,
                   const char *after);

// One tuple of readable types that holds all of these, of which there must be some.
Alternative joined_tuples(Splitter *splitter, AlternativeVec tuples, uint32_t width,
                          TypeId subject);

// Few tuples of readable types for the same bindings. If too many are left they are joined, which
// may add bindings.
AlternativeVec merged_tuples(Splitter *splitter, AlternativeVec tuples, uint32_t width,
                             TypeId subject);

#endif
