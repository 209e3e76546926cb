// The spelling by which a standard module declares a primitive (base/primitive.h).
#ifndef LGT_SYNTAX_PRIMITIVES_H
#define LGT_SYNTAX_PRIMITIVES_H

#include "syntax/file.h"

// Turns the body of each `let NAME parameters : type = primitive;` into a call of the primitive
// NAME. In any other file `primitive` is an ordinary variable.
void declare_primitives(Program *program, const File *module);

#endif
