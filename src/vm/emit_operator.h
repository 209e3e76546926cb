// Operators and comparisons. Their instructions take integers from registers; an operand of any
// other kind goes to general code, which alone has references to release.
#ifndef LGT_VM_EMIT_OPERATOR_H
#define LGT_VM_EMIT_OPERATOR_H

#include "vm/emitter.h"

// `spare` is a register that holds no operand.
void emit_operator(Emitter *emitter, const Origin *origin, Register target, Register spare);

// Emits the test of a guard without a pattern, and returns its index.
uint32_t emit_test(Emitter *emitter, const Origin *origin);

#endif
