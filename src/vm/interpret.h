// The loop that runs bytecode.
#ifndef LGT_VM_INTERPRET_H
#define LGT_VM_INTERPRET_H

#include "vm/state.h"

// Runs code that ends in OP_HALT, on an empty stack that begins with `arguments`. Returns false
// after reporting an error, and leaves `machine->stop` to say what the run held.
bool interpret(Machine *machine, const Instruction *code, const Value *arguments, uint32_t count,
               Value *result);

#endif
