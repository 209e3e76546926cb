// The patterns that engines match: which annotations they have to test, and how.
#ifndef LGT_SPLIT_TESTS_H
#define LGT_SPLIT_TESTS_H

#include "split/arm.h"

// A copy of a pattern in which the annotations, in the order of its conditions, have the types in
// `types`, or are left out for NO_TYPE. Each other context gets its type in `added`. Where either
// is NULL, that stays as it is.
Pattern *retyped_pattern(Arena *arena, const Pattern *pattern, const TypeId *types,
                         const TypeId *added);

// Sets `tested`, `testable` and `tests_signatures`. `holds` says, for each condition of the
// followed pattern, whether every match satisfies it.
void choose_tests(ArmSearch *search, const bool *holds);

#endif
