// Jump threading, on the finished code of a procedure.
#ifndef LGT_VM_JUMPS_H
#define LGT_VM_JUMPS_H

#include "vm/bytecode.h"

// A guard, `&&` and `||` put a truth value in a register only to test it. This sends each such
// constant straight to where its test would lead, and each jump past the jumps that it lands on.
void thread_jumps(Instruction *code, uint32_t length, const Symbols *symbols);

#endif
