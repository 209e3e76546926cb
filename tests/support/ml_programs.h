// Random programs that ML's rules type, over random ordinary declarations, with no annotation.
#ifndef LGT_TESTS_ML_PROGRAMS_H
#define LGT_TESTS_ML_PROGRAMS_H

#include "support/shrinking.h"

// `depth` points to a uint32_t: how deep expressions nest.
const char *random_ml_program(Pruner *pruner, const void *depth);

#endif
