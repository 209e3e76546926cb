// Going through the splits of a subject until one satisfies a guard (DO_SEARCH).
#ifndef LGT_VM_SEARCH_H
#define LGT_VM_SEARCH_H

#include "vm/state.h"

void guard_search_begin(Machine *machine, const Origin *origin, Value *frame);

// Moves to the next split. Returns false, and ends the search, if there is none.
bool guard_search_retry(Machine *machine);

// Carries out an IF_MATCH with the search's split. It is undecided if that is left to the plan.
Verdict guard_search_match(Machine *machine, const Origin *origin, Value *frame);

#endif
