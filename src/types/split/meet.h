// The values that two unions share.
#ifndef LGT_TYPES_SPLIT_MEET_H
#define LGT_TYPES_SPLIT_MEET_H

#include "types/split/union.h"

// Holds every value that both have, and only values of `left`. Grammars are not closed under
// intersection, so it may hold some that `right` lacks.
Union *union_meet(Splitter *splitter, Union *left, const Union *right);

#endif
