// Pattern inference: the types of a pattern's contexts, found by cutting the pattern's atoms out of
// the grammar of the subject. docs/patterns.md describes the method.
#ifndef LGT_TYPES_SPLIT_H
#define LGT_TYPES_SPLIT_H

#include "base/diagnostic.h"
#include "graph/pattern.h"
#include "prove/claim.h"
#include "syntax/ast.h"

// Keeps what it has worked out about types and patterns. Every result lives as long as `arena`.
// It is re-entrant through `Grammar.arrow_fits`.
typedef struct Splitter Splitter;

// A prover with a kernel and fuel of its own. `steps` is for each claim; 0 means the default.
Prover *prover_with_fuel(Arena *arena, Grammar *grammar, uint64_t steps, Progress progress);

// Gives the claim all the fuel of such a prover.
const Verdict *prove_with_full_fuel(Prover *prover, const Claim *claim);

// `fuel` is the prover's. More than the default raises the budget for each arm too.
Splitter *splitter_new(Arena *arena, Grammar *grammar, Prover *prover, uint64_t fuel);

// A type for each variable of a pattern (Arm.variables), with links in the order of the context's
// ports. A context that is a structure with a hole gets a type made for it.
typedef const TypeId *Alternative;
typedef VEC(Alternative) AlternativeVec;

typedef enum {
  ARM_POSSIBLE,
  ARM_OTHER_LINKS,      // the pattern's free links are not the subject's
  ARM_NO_MATCH,         // no value of the subject has this shape
  ARM_ANNOTATIONS_FAIL, // some have the shape, but none satisfies the annotations
  ARM_TAKEN_EARLIER,    // earlier arms take every value that this one matches
  ARM_TOO_HARD,         // the budget ran out, and the contexts have no types: an error
} ArmReach;

// All of it speaks only of the values that no earlier arm takes.
typedef struct {
  ArmReach reach;
  // The bindings of every match lie in one of these. There are some exactly for ARM_POSSIBLE.
  AlternativeVec alternatives;
  Alternative joined; // each variable's union over the alternatives; NULL where there are none
  // As in Arm. Where a `case` is checked more than once, a flag must hold each time.
  bool annotations_hold, always_splits;
  // The pattern might look inside a value of a type parameter, so all of this holds only while the
  // parameter is opaque: check again at each instantiation.
  bool enters_parameter;
  const Pattern *pattern; // with annotations, and the subject's links; NULL for ARM_OTHER_LINKS
} ArmSplit;

typedef struct {
  LinkedType subject;
  ArmSplit *arms;
  uint32_t arm_count;
  TypeId remainder; // holds each value that reaches `otherwise`; NO_TYPE if there is none
} CaseSplit;

// Splits the subject by the arms of an EXPR_CASE, whose Annotation.type fields must be filled.
// Remainders have the links of the subject, by position.
const CaseSplit *split_case(Splitter *splitter, LinkedType subject, const Expr *expr);

// Reports what is wrong with the arms. Errors: ARM_TOO_HARD, and without `otherwise` a subject that
// is not proved to be covered (`inexhaustive` with a graph, or `unproved`). With `warn`, also the
// arms that are never taken and the patterns that can match one value in two ways.
void split_report(Splitter *splitter, Diagnostics *diagnostics, const Expr *expr,
                  const CaseSplit *split, bool warn);

// The subject, with named links, that gives the variables of an arm these values; where one is
// NULL, any value of `alternative` is used. Alternatives and remainders may hold more than can
// occur, so this is NULL unless the graph has the subject's type and reaches the arm.
const Graph *split_example(Splitter *splitter, const CaseSplit *split, uint32_t arm,
                           Alternative alternative, const Graph *const *values);

// Whether a value of the subject, links by position, reaches `otherwise`.
bool split_leaves(Splitter *splitter, const CaseSplit *split, const Graph *value);

// A rule keeps its type exactly when the claim {after, type} holds. In both graphs the last atom is
// a type atom for all that the rule leaves alone, so its value in a counterexample, put into
// `before`, gives the graph that the rule spoils.
typedef struct {
  ArmReach reach; // ARM_POSSIBLE, ARM_NO_MATCH or ARM_TOO_HARD; only the first has graphs
  const Graph *before, *after; // with the links of the type
  bool enters_parameter;
} RuleSplit;

RuleSplit split_rule(Splitter *splitter, TypeId type, const Rule *rule);

#endif
