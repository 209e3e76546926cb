// The warning that a pattern can match one value in two ways.
#ifndef LGT_SPLIT_AMBIGUITY_H
#define LGT_SPLIT_AMBIGUITY_H

#include "split/arm.h"

// Whether the cut shows that no value has two matches.
bool is_unambiguous(const ArmSearch *search);

void warn_of_ambiguity(Splitter *splitter, Diagnostics *diagnostics, const CaseFacts *facts,
                       uint32_t arm, const ArmNames *names);

#endif
