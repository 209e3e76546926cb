// The state of scope resolution. It ties names to what they mean, supplies default
// links, and checks the conditions on links that need no types.
#ifndef LGT_SYNTAX_RESOLVER_H
#define LGT_SYNTAX_RESOLVER_H

#include "syntax/file.h"
#include "syntax/scope.h"

// A set of small numbers (the ids of names, or links) that is emptied in constant time.
typedef struct {
  IndexVec rounds; // the round in which each number was last added
  uint32_t round;
} Marks;

typedef struct {
  Reading *reading;
  Program *program;
  Diagnostics *diagnostics;
  Arena *scratch;
  const File *file;
  Scope variables;
  Table types;               // from the id of a name to its TypeDecl
  const TypeDecl *declaring; // whose productions are being resolved, or NULL
  const Binder *defining;    // the innermost function without `rec` that is being resolved
  IndexVec *uses;            // of the top-level definition or result that is being resolved
  Marks marks;
} Resolver;

static inline const char *plural(uint32_t count) {
  return count == 1 ? "" : "s";
}

#endif
