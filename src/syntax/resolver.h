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

// What the types of a file, and of all that it imports, say about constructors.
typedef struct {
  bool is_read;
  Table arities; // from the id of a name to an IndexVec of its numbers of arguments
  VEC(const Record *) records;
} Constructors;

typedef struct {
  Reading *reading;
  Program *program;
  Diagnostics *diagnostics;
  Arena *scratch;
  File *const *files; // all of the program's; NULL for a type that is read on its own
  const File *file;
  Scope variables;
  // For each Binder or TypeDecl of a file that is imported without a qualifier: where another such
  // file declares the same name, if one does.
  Table imported;
  Constructors constructors;
  Table types;               // from a Name to its TypeDecl
  const TypeDecl *declaring; // whose productions are being resolved, or NULL
  const Binder *defining;    // the innermost function without `rec` that is being resolved
  IndexVec *uses;            // of the top-level definition or result that is being resolved
  Marks marks;
} Resolver;

static inline const char *plural(uint32_t count) {
  return count == 1 ? "" : "s";
}

#endif
