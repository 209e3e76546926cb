// From the intermediate form to bytecode.
#ifndef LGT_VM_EMIT_H
#define LGT_VM_EMIT_H

#include "vm/bytecode.h"

// The ownership of the program has been assigned.
const Bytecode *bytecode_emit(Arena *arena, const IrProgram *ir);

#endif
