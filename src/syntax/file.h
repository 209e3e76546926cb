// One file of a program, between the parser and scope resolution.
#ifndef LGT_SYNTAX_FILE_H
#define LGT_SYNTAX_FILE_H

#include "base/diagnostic.h"
#include "syntax/ast.h"

enum {
  // The passes after the parser recurse on expressions and types. Chains of `let … in`, `else if`
  // and `otherwise -> case` do not count, and neither does the depth of a graph.
  NESTING_LIMIT = 1000,
  // A cycle through symbolic links has a new path each time round, and ends here.
  IMPORT_DEPTH_LIMIT = 200,
  // Each alias in a chain can double a type, so a few lines could ask for any size.
  ALIAS_SIZE_LIMIT = 10000,
  // Beyond this many, errors are mostly echoes of the first ones.
  ERROR_LIMIT = 50,
};

typedef struct File File;

typedef struct {
  Name path;
  Name qualifier;    // or NULL
  Span span;         // of the string
  uint32_t position; // how many of the file's definitions come before it
  File *file;        // NULL if it could not be loaded
} Import;

struct File {
  const Source *source;
  const char *prefix; // that the names of a standard module begin with, such as "list_"; or NULL
  VEC(Import) imports;
  VEC(TypeDecl *) types;
  VEC(Definition) definitions;
  VEC(Rule) rules;
  VEC(Test) tests;
  Expr *result;
  IndexVec calculation_starts; // where expressions begin inside graphs, in order
  bool mentions_type;
  bool is_entry; // the main file, or one of LoadRequest.earlier
  bool is_imported;
  uint32_t index; // in the order of evaluation, or NONE while its imports are being loaded
};

// What the files of one program share while they are read.
typedef struct {
  Program *program;
  Diagnostics *diagnostics;
  Arena *scratch;
  uint32_t earlier_errors; // in `diagnostics` when reading began
  // Text that could not be read may have defined these names, or with `names_missing` any name.
  // To call them unknown would only repeat the first error.
  Table excused_names;
  bool names_missing;
} Reading;

static inline Reading start_reading(Program *program, Diagnostics *diagnostics) {
  return (Reading){.program = program,
                   .diagnostics = diagnostics,
                   .scratch = arena_new(program->arena),
                   .earlier_errors = diagnostics->error_count};
}

static inline void excuse_name(Reading *reading, Name name) {
  table_insert(reading->scratch, &reading->excused_names, &name->id, sizeof name->id, NULL);
}

static inline bool has_room_for_errors(const Reading *reading) {
  return reading->diagnostics->error_count - reading->earlier_errors < ERROR_LIMIT;
}

#endif
