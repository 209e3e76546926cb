// Statements that branch. Each moves the hole into the branch that the run takes, and ends the
// other branches with values that have the links `result`. They return false if they added nothing.
#ifndef LGT_TESTS_CASES_H
#define LGT_TESTS_CASES_H

#include "differential/draft.h"

bool add_case(Draft *draft, Variables *scope, LinkList result);
bool add_if(Draft *draft, Variables *scope, LinkList result);

#endif
