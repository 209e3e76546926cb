// Calls. A call copies its arguments into the new frame itself.
#ifndef LGT_VM_EMIT_CALL_H
#define LGT_VM_EMIT_CALL_H

#include "vm/emitter.h"

// `target` is NONE for a tail call.
void emit_call(Emitter *emitter, const Origin *origin, Register target, Register top);

#endif
