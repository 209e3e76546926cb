// Choosing a program's skeletons from its types.
#ifndef LGT_LOWER_PRODUCTIONS_H
#define LGT_LOWER_PRODUCTIONS_H

#include "lower/skeleton.h"

// An untyped program has none.
Skeletons *skeletons_of_program(Arena *arena, Symbols *symbols, const CoreProgram *core);

#endif
