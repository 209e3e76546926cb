// Random typed programs that end, over a small polymorphic library. They have subtypes, functions
// in data and in unions, and tests for arrows.
#ifndef LGT_TESTS_TYPED_PROGRAMS_H
#define LGT_TESTS_TYPED_PROGRAMS_H

#include "support/shrinking.h"

typedef struct {
  // Now and then an expression gets a neighbouring type, or a pattern looks inside an element or
  // leans on an arrow test. The checker must then either reject the program or be right to accept
  // it.
  bool has_mistakes;
  bool annotates; // every parameter and result
  bool favours_functions;
} Manner;

enum { TYPED_RESULT_COUNT = 3 };

// The program defines functions r0, r1, ... of an integer, whose results hold no function. It
// claims that each result has the type of the parameter of is_r0, is_r1, ...
const char *random_typed_program(Pruner *pruner, const void *manner);

#endif
