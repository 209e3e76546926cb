// The chain of calls that led to a run-time error. An engine reads it off its stack once the run
// has stopped, so a run pays nothing for it. A tail call leaves nothing on the stack.
#ifndef LGT_CORE_CALL_CHAIN_H
#define LGT_CORE_CALL_CHAIN_H

#include "core/run.h"

// Adds a call, further out than those added so far, to the error that has just been reported.
void run_note_call(const Run *run, Span call);

#endif
