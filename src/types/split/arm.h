// One arm of a `case`: its pattern, its annotations, and what it leaves to the later arms.
#ifndef LGT_TYPES_SPLIT_ARM_H
#define LGT_TYPES_SPLIT_ARM_H

#include "types/split/divide.h"

// An annotation, as the claim that it makes. The contexts are numbered as the arm's variables.
typedef struct {
  const Graph *part;
  TypeId type;
} Condition;

// A pattern whose free links are in the order of the subject's.
typedef struct {
  TypeId subject;
  const Pattern *annotated;
  const Graph *flat; // without the annotations
  VEC(Condition) conditions;
  bool has_otherwise; // in its `case`
} ArmPattern;

// What depends only on the pattern and on the values that reach it, and so is worked out once.
typedef struct {
  ArmSplit split;   // but for its pattern
  Union *remainder; // NULL if the subject is too hard to refine
  bool exact;       // the remainder has no value that the arm takes
  bool unambiguous;
  bool sampled; // small values have been tried, and none has two matches
} ArmResult;

// What lies behind a CaseSplit.
typedef struct {
  CaseSplit split;
  ArmPattern *patterns;
  ArmResult **results; // NULL for an arm with other links
} CaseDetail;

static inline const CaseDetail *case_detail(const CaseSplit *split) {
  return (const CaseDetail *)split;
}

// annotation.c

// Whether all bindings from these types are proved to satisfy the annotations.
bool types_satisfy(Splitter *splitter, const ArmPattern *pattern, Alternative types);
bool tuples_satisfy(Splitter *splitter, const ArmPattern *pattern, TupleVec tuples);

// The bindings of the matches that satisfy the annotations (rule Mt-Ty).
TupleVec cut_annotated(Splitter *splitter, const ArmPattern *pattern, const Union *values);

// The annotations of the contexts as their types, or NULL if some context has none.
Alternative written_types(Splitter *splitter, const ArmPattern *pattern);

// remainder.c

// Sets the remainder of `result`, whose flags are set.
void subtract_arm(Splitter *splitter, const ArmPattern *pattern, const Plan *plan, Union *values,
                  ArmResult *result);

// example.c

// Whether one of the first `arm_count` arms takes a graph.
bool earlier_arm_matches(Splitter *splitter, const CaseSplit *split, uint32_t arm_count,
                         const Graph *value);

// Whether a graph has the subject's type and none of the first `arm_count` arms takes it.
bool value_reaches(Splitter *splitter, const CaseSplit *split, uint32_t arm_count,
                   const Graph *value);

// Whether these values of the variables are known to satisfy the annotations.
bool values_satisfy(Splitter *splitter, const ArmPattern *pattern, const Graph *const *values);

// A type of values that the arms from `first` up to `end` are sure to match; NO_TYPE for none.
TypeId matched_type(Splitter *splitter, const CaseSplit *split, uint32_t first, uint32_t end);

// Up to `most` of the smallest values of a type.
GraphVec small_values(Splitter *splitter, TypeId type, uint32_t most);

// `graph` with the subject's link names, and with its int and string atoms made first,
// first + step...
const Graph *with_literals(Splitter *splitter, const CaseSplit *split, const Graph *graph,
                           uint32_t first, uint32_t step);

// Adds a copy of the graph to a diagnostic.
void add_exhibit(Diagnostics *diagnostics, Diagnostic *diagnostic, const char *label,
                 const Graph *graph);

// coverage.c

void report_coverage(Splitter *splitter, Diagnostics *diagnostics, const Expr *expr,
                     const CaseSplit *split);

// ambiguity.c

void report_ambiguity(Splitter *splitter, Diagnostics *diagnostics, const Arm *arm,
                      const CaseSplit *split, uint32_t index);

#endif
