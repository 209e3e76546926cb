// Unions of forms, and tuples of them: the types of contexts while they are worked out.
#ifndef LGT_TYPES_SPLIT_UNION_H
#define LGT_TYPES_SPLIT_UNION_H

#include "types/split/splitter.h"

// The same forms give the same pointer, which lives as long as the splitter.
typedef struct {
  uint32_t id, count;
  const uint32_t *forms; // their numbers, in order
  TypeId type;           // with the same values, or NO_TYPE if none has been made
  bool compared;         // with the declared types
} Union;

Union *union_of_forms(Splitter *splitter, const GraphVec *forms);

// The forms with these numbers, which are used up, and some more.
Union *union_extended(Splitter *splitter, IndexVec numbers, const GraphVec *forms);

// The values of a graph over sorts.
Union *union_of_graph(Splitter *splitter, const Graph *graph);

// The values of a type. The number of links matters for an arrow that accepts any.
Union *union_of_type(Splitter *splitter, TypeId type, uint32_t link_count);

// Notes that a type has the values of this union.
void union_set_type(Splitter *splitter, Union *values, TypeId type);

const Graph *union_form(const Splitter *splitter, const Union *values, uint32_t index);

// Whether `outer` has every form of `inner`.
bool union_has_forms(const Union *outer, const Union *inner);

// A union, never empty, for each context of a pattern.
typedef Union *const *Tuple;
typedef VEC(Tuple) TupleVec;

// An arm's body is checked once for each alternative. More than this are joined into one.
enum { MOST_ALTERNATIVES = 64 };

// Fewer tuples for the same bindings: those that differ in one place become one. If too many are
// left they are joined, which may add bindings.
TupleVec tuples_merge(Splitter *splitter, TupleVec tuples, uint32_t width);

// One tuple that holds all of these, of which there must be some.
Tuple tuples_join(Splitter *splitter, TupleVec tuples, uint32_t width);

#endif
