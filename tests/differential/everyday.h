// Random untyped programs on everyday data: tuples, options, lists, floats, boxes, guards and `=`.
#ifndef LGT_TESTS_EVERYDAY_H
#define LGT_TESTS_EVERYDAY_H

#include "differential/draft.h"

const char *generate_everyday(Dice *dice);

#endif
