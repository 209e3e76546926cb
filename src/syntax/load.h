// From the bytes of a file to a resolved program: decoding, parsing, imports and scopes.
#ifndef LGT_SYNTAX_LOAD_H
#define LGT_SYNTAX_LOAD_H

#include "base/diagnostic.h"
#include "syntax/ast.h"

// A module of the standard library, built into the binary.
typedef struct {
  const char *name; // as imported: "std/dlist"
  const char *text;
} Module;

// Made from std/*.lgt by the build. A null name ends it.
extern const Module standard_modules[];

// Adds the bytes of an imported file to `contents` and returns NULL, or returns why it cannot.
typedef const char *(*FileReader)(void *data, const char *path, Text *contents);

// An earlier entry at a prompt. Its final expression is ignored.
typedef struct {
  const char *name, *text;
  size_t length;
  // Set by the loader.
  const Source *source;
  bool is_imported; // a later file imports it by its name
} EarlierFile;

typedef struct {
  const char *name;  // the path that diagnostics show and imports are relative to
  const char *bytes; // as stored, in any encoding; they are copied
  size_t length;
  FileReader read_file; // or NULL, where only the standard library can be imported
  void *reader_data;
  const char *const *host_headers; // each like "clamp (n : int) (most : int) : int"
  uint32_t host_count;
  // At a prompt: some entries, oldest first. Each sees the names of those before it.
  EarlierFile *earlier;
  uint32_t earlier_count;
  bool typed; // even if none of these files mentions a type
} LoadRequest;

// Always returns a program. After errors it holds what could be read, for the editor's sake, and
// must be neither checked nor run.
Program *program_load(Arena *arena, Names *names, SourceMap *sources, Diagnostics *diagnostics,
                      const LoadRequest *request);

// Reads a type, such as "dlist<int>", in the scope of the program's main file. NULL after an error.
TypeExpr *program_read_type(Program *program, Diagnostics *diagnostics, const char *text);

// Reads a graph as it is printed: a template without variables or functions, for
// `graph_from_template`. NULL after an error. It takes linear time and no C stack at any depth. The
// template is in `arena`, and the decoded text in that of `sources`.
Template *value_load(Arena *arena, Names *names, SourceMap *sources, Diagnostics *diagnostics,
                     const char *name, const char *bytes, size_t length);

#endif
