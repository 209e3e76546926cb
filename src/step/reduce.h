// The reduction relation of the paper (figure "Reduction relation of λGT"), and the rules for what
// the language adds to it.
#ifndef LGT_STEP_REDUCE_H
#define LGT_STEP_REDUCE_H

#include "step/state.h"

// Moves the focus, or reduces the redex that it has reached. There must be something left to do:
// an expression in focus, or a frame. Returns false after reporting that the program is stuck.
bool reduce_once(Stepper *stepper);

#endif
