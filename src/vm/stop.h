// Stopping a run: the limit on steps, interrupts, and releasing what a stopped run held.
#ifndef LGT_VM_STOP_H
#define LGT_VM_STOP_H

#include "vm/state.h"

// Called at a clean stop when the fuel has run out. Polls for an interrupt, and keeps to the limit
// on steps. Returns false after reporting that it was reached.
bool machine_refuel(Machine *machine, Span span, Stop stop);

// Releases all that the frames of a cleanly stopped run own. It costs no more than their code took
// to run, however much else is on the heap, and never fails.
void release_stopped_run(Machine *machine);

// Adds the calls on the stack of a cleanly stopped run to the error that stopped it.
void note_stopped_calls(const Machine *machine);

#endif
