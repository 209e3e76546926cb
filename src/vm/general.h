// The rare cases and the errors of instructions. These work from the statement that an instruction
// came from, and mostly on graphs in normal form, by the rules that the step engine uses.
//
// One that returns false has reported an error, and released what it was to take over.
#ifndef LGT_VM_GENERAL_H
#define LGT_VM_GENERAL_H

#include "vm/state.h"

// Carries out any statement with a value but for calls, terms, nets and closures.
bool general_statement(Machine *machine, const Origin *origin, Value *frame, Value *result);

// Notes that a marker is about to be made for the first time.
void general_first_marker(Machine *machine, const Origin *origin, Value *frame);

// Decides a guard without a pattern.
bool general_guard(Machine *machine, const Origin *origin, Value *frame, bool *holds);

// Gives a value the links `wanted`, by the binding rules.
bool general_bind(Machine *machine, const CoreBinder *binder, Links wanted, Span span,
                  Value *value);

// Whether a value is one box on its only link. If so, replaces it with what the box holds.
bool general_unbox(Machine *machine, Value *value);

// Whether a value has the same link names as `wanted`. If so, puts its links in that order.
bool align_links(Machine *machine, Value *value, Links wanted);

// Replaces a function that is not a plain closure with its label. If that is `Log`, logs the
// argument, which it only reads.
bool general_callee(Machine *machine, const Statement *statement, Value *function, Value argument);

#endif
