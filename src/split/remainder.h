// What an arm leaves to the later ones.
#ifndef LGT_SPLIT_REMAINDER_H
#define LGT_SPLIT_REMAINDER_H

#include "split/arm.h"

// Adds the decisions to the arm's certificate, as far as the fuel goes. `later` are the arms after
// it.
void subtract_arm(const ArmSearch *search, const ArmFacts *later, uint32_t later_count);

#endif
