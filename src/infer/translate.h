// From the syntax tree to core, form by form.
#ifndef LGT_INFER_TRANSLATE_H
#define LGT_INFER_TRANSLATE_H

#include "core/core.h"
#include "syntax/ast.h"

// The program has no errors. Binders and functions keep their ids. The result has no grammar yet.
CoreProgram *translate_program(Arena *arena, const Program *program);

#endif
