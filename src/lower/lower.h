// Lowering: from core to the intermediate form, before ownership is worked out.
#ifndef LGT_LOWER_LOWER_H
#define LGT_LOWER_LOWER_H

#include "lower/ir.h"

// With `once`, the program runs only once and the host asks for no definition.
IrProgram *lower_program(Arena *arena, const CoreProgram *core, bool once);

#endif
