// Which top-level definitions of a resolved program use which.
#ifndef LGT_API_DEPENDENCIES_H
#define LGT_API_DEPENDENCIES_H

#include "syntax/ast.h"

// Definitions go by their index in Program.definitions.
typedef struct {
  uint32_t count;
  uint32_t *definition_of; // by Binder.id; NONE for a local binder
  IndexVec *uses;          // for each definition, and last for the program's result
} Dependencies;

Dependencies dependencies_of(Arena *arena, const Program *program);

// Adds to `needed` all that its members and the result use, at any remove. It does not look behind
// those in `settled`, which may be NULL.
void dependencies_close(const Dependencies *dependencies, bool *needed, const bool *settled);

#endif
