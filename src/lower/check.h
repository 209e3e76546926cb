// A check of the invariant of the intermediate form. A debug build makes it after the pass.
#ifndef LGT_LOWER_CHECK_H
#define LGT_LOWER_CHECK_H

#include "lower/ir.h"

// Whether on each path every local is assigned once, and then moved or dropped exactly once, with
// no use after that.
bool ownership_is_sound(Arena *scratch, const IrProgram *ir);

#endif
