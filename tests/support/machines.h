// The fast engine without an instance around it.
#ifndef LGT_TESTS_MACHINES_H
#define LGT_TESTS_MACHINES_H

#include "vm/machine.h"

// Compiles `run->program`, and aborts unless the ownership of its IR is sound.
Machine *machine_for(Arena *arena, const Run *run);

// Drops the definitions' values, and returns whether the heap kept its invariants and is then
// empty. Every handle must have been released.
bool machine_is_clean(Machine *machine);

#endif
