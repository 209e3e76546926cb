// Ownership: the last use of a local moves it, and a local that a path does not use is dropped at
// once. So a value has one owner whenever the program allows it, and can be updated in place.
#ifndef LGT_LOWER_OWNERSHIP_H
#define LGT_LOWER_OWNERSHIP_H

#include "lower/ir.h"

// Fills in the fields that ir.h marks "Ownership".
void ownership_assign(Arena *arena, IrProgram *ir);

#endif
