// The state of the step engine as the expression that the paper would write, for traces.
#ifndef LGT_STEP_SHOW_H
#define LGT_STEP_SHOW_H

#include "step/state.h"

// One line, in the step's scratch arena. Values are substituted for variables, but a top-level or
// recursive function keeps its name. What is very long or deep is cut short with "...".
const char *show_state(Stepper *stepper);

#endif
