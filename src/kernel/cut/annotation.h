// The annotations of a pattern (rule Mt-Ty), and what they do to the types of its contexts.
#ifndef LGT_KERNEL_CUT_ANNOTATION_H
#define LGT_KERNEL_CUT_ANNOTATION_H

#include "kernel/cut/divide.h"

// An annotation, as what it demands of the bindings: that `part`, filled with them, has the type.
typedef struct {
  const Graph *part; // its contexts are numbered by variable; congruent parts are one pointer
  TypeId type;
  uint32_t variable; // if the part is just its context, and otherwise NONE
} Condition;

typedef struct {
  const Graph *plain; // without the annotations, its contexts numbered by variable
  const CutPlan *plan;
  VEC(Condition) conditions; // in the order of the atoms, a part's before those inside it
} PatternReading;

// Appends words that are equal only for patterns that are written alike. NULL is allowed.
void add_pattern_key(Arena *arena, IndexVec *key, const Pattern *pattern);

const PatternReading *read_pattern(Algebra *algebra, const Pattern *pattern);

// The type whose link ports[i] is link i of `type`.
TypeId turned_type(Algebra *algebra, TypeId type, const uint32_t *ports, uint32_t count);

// All bindings from a tuple of types satisfy a condition exactly when `inner` lies within `outer`.
typedef struct {
  TypeId inner, outer;
} Inclusion;

Inclusion condition_inclusion(Algebra *algebra, Condition condition, Alternative tuple);
bool condition_holds(Algebra *algebra, Condition condition, AlternativeVec tuples);
bool conditions_hold(Algebra *algebra, const PatternReading *reading, AlternativeVec tuples);

// The annotations of the contexts as their types, or NULL if one has none.
Alternative annotated_types(Algebra *algebra, const PatternReading *reading);

// Holds every value that both types have, and only values of the first; NO_TYPE if there is none.
// Grammars are not closed under intersection, so making it may take all the fuel.
TypeId meet_type(Algebra *algebra, TypeId first, TypeId second);

// Someone else chooses a type for the values of `found` that satisfy an annotation: NO_TYPE for
// none. A choice that is not known to hold them all is passed over for the annotation.
typedef struct {
  TypeId (*choose)(void *data, TypeId found, TypeId annotation);
  void *data;
} Narrower;

// Adds tuples, by variable, for the matches on a graph that satisfy the annotations.
void add_narrowed_cut(Algebra *algebra, const Pattern *pattern, const Graph *graph,
                      Narrower narrower, Cut *cut);

// The type with any function in place of each arrow that is not in a box.
TypeId erased_type(Algebra *algebra, TypeId type);

// Whether every function that an annotated place can hold has the annotation's arrows, by the cut
// or, if that is NULL, by the subject. Sets `*may_hide` if a type parameter there could hold
// others.
bool functions_suffice(Algebra *algebra, Condition condition, TypeId subject, const Cut *cut,
                       bool *may_hide);

// Gives the pattern the ports that hold type parameters in a type. Returns whether a walk from the
// free links of any value finds all its elements on those ports, and nothing else there.
bool list_elements(Algebra *algebra, Arena *arena, TypeId type, Pattern *pattern);

#endif
