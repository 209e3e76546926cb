// A whole match: by the plan where that can decide, and otherwise by the complete matcher.
#ifndef LGT_VM_MATCH_MATCH_H
#define LGT_VM_MATCH_MATCH_H

#include "vm/match/matcher.h"

// Matches `*subject`, whose form may change. On success `matcher->parts` has a value for each
// context that is not NONE in `wanted`, and a subject that is moved has been consumed.
bool match_value(Matcher *matcher, const MatchPlan *plan, Word *subject,
                 const OperandSource *source, const Register *wanted);

#endif
