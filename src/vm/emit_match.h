// Patterns. A tree is tested node by node, and taken apart only once every test has passed.
#ifndef LGT_VM_EMIT_MATCH_H
#define LGT_VM_EMIT_MATCH_H

#include "vm/emitter.h"

// Emits the tests of a pattern and binds its variables. Adds the tests to `failures`.
void emit_match(Emitter *emitter, Origin *origin, IndexVec *failures);

#endif
