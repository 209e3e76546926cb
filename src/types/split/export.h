// From unions back to types of the grammar, as close to what the user wrote as they can be.
#ifndef LGT_TYPES_SPLIT_EXPORT_H
#define LGT_TYPES_SPLIT_EXPORT_H

#include "types/split/union.h"

// No graph with more atoms than this is built just to be tried out.
enum { LARGEST_SAMPLE = 10000 };

// A type with the values of a union that is not empty. If one has to be made, it is called after
// `source`, with `role` in front.
TypeId union_type(Splitter *splitter, Union *values, const char *role, TypeId source);

// As `union_type`, but it first looks for a declared type with the same values, among those that
// `subject` is made of.
TypeId union_readable_type(Splitter *splitter, Union *values, TypeId subject);

// A new type with these productions, which may mention sorts.
TypeId type_of_graphs(Splitter *splitter, const GraphVec *graphs, const char *role, TypeId source);

// One atom, whose port i is the free link ports[i].
const Graph *graph_of_ports(Arena *arena, Label label, const uint32_t *ports, uint32_t count);

// The type whose link ports[i] is link i of `type`.
TypeId type_with_ports(Splitter *splitter, TypeId type, const uint32_t *ports, uint32_t count);

// `graph` with each context, numbered i, made a type atom of types[i].
const Graph *graph_with_types(Arena *arena, const Graph *graph, const TypeId *types);

// `graph` with a least value for each type atom, or NULL if one has none of a useful size.
const Graph *least_instance(Splitter *splitter, const Graph *graph);

// Whether the graph is one atom, with the free links as its ports.
bool graph_is_one_atom(const Graph *graph);

// Membership can take exponential time in an ambiguous grammar, so this may answer no for a member.
bool is_known_member(Splitter *splitter, const Graph *graph, TypeId type);

// Whether the claim that `graph` has the type `goal` is proved.
bool is_proved(Prover *prover, const Graph *graph, TypeId goal);

#endif
