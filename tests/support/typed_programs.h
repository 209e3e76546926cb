// Random typed programs that end, over a small polymorphic library.
#ifndef LGT_TESTS_TYPED_PROGRAMS_H
#define LGT_TESTS_TYPED_PROGRAMS_H

#include "support/random_graphs.h"

typedef struct {
  // Now and then an expression gets a neighbouring type, or a pattern looks inside an element. The
  // checker must then either reject the program or be right to accept it.
  bool slips;
  bool annotates; // every parameter and result
} Manner;

const char *random_typed_program(Dice *dice, Manner manner);

#endif
