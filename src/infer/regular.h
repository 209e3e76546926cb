// Whether the declarations of a program have finitely many instances.
#ifndef LGT_INFER_REGULAR_H
#define LGT_INFER_REGULAR_H

#include "base/diagnostic.h"
#include "syntax/ast.h"

// Reports each declaration that would have endlessly many. Returns whether none has.
bool check_regular(Arena *scratch, const Program *program, Diagnostics *diagnostics);

#endif
