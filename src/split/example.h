// Real values for what the facts claim. Whatever a user is shown has passed the membership test and
// the complete matcher.
#ifndef LGT_SPLIT_EXAMPLE_H
#define LGT_SPLIT_EXAMPLE_H

#include "split/splitter.h"

// Whether one of the first `arm_count` arms is known to match a graph.
bool arm_matches(Splitter *splitter, const CaseFacts *facts, uint32_t arm_count,
                 const Graph *value);

// Whether a graph is known to have the subject's type, and to match none of the first `arm_count`
// arms.
bool value_reaches(Splitter *splitter, const CaseFacts *facts, uint32_t arm_count,
                   const Graph *value);

// Whether these values of the variables are known to satisfy the annotations.
bool values_satisfy(Splitter *splitter, const PatternReading *reading, const Graph *const *values);

// `matched_type`, with the prover's help for the annotations; NO_TYPE also if the fuel runs out.
TypeId proved_matched_type(Splitter *splitter, const CaseFacts *facts, uint32_t first,
                           uint32_t end);

// Up to `most` of the smallest values of a type.
GraphVec small_values(Splitter *splitter, TypeId type, uint32_t most);

// `graph` with the subject's link names, and with its numbers and strings made first, first +
// step...
const Graph *with_literals(Splitter *splitter, const CaseFacts *facts, const Graph *graph,
                           uint32_t first, uint32_t step);

// A value that no arm takes, like one of the `most` smallest of a type; or NULL.
const Graph *missed_value(Splitter *splitter, const CaseFacts *facts, TypeId type, uint32_t most);

#endif
