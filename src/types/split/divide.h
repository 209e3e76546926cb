// The second half of cutting: all the ways to give what a placement leaves to the contexts.
#ifndef LGT_TYPES_SPLIT_DIVIDE_H
#define LGT_TYPES_SPLIT_DIVIDE_H

#include "types/split/place.h"
#include "types/split/union.h"

// It is the same for every value of the form.
typedef enum { WAYS_NONE, WAYS_ONE, WAYS_MANY } Ways;

// `rest` is that of a Placement.
Ways count_divisions(Splitter *splitter, const Plan *plan, const Graph *rest);

TupleVec list_divisions(Splitter *splitter, const Plan *plan, const Graph *rest);

// What a pattern does with the values of a union.
typedef struct {
  TupleVec tuples; // they hold the bindings of every match
  bool always_splits;
  bool unambiguous; // no value has two matches
  bool deep;        // some match lies at any depth
  bool enters_parameter;
} Cut;

Cut cut_union(Splitter *splitter, const Plan *plan, const Union *values);

#endif
