// Loads programs from text, for the tests of src/syntax.
#ifndef LGT_TESTS_READING_H
#define LGT_TESTS_READING_H

#include "core/core.h"
#include "support/fixture.h"
#include "syntax/load.h"

typedef struct {
  const char *path, *text;
} StoredFile;

// Loads the first of `files` as the main one. A null path ends them. Earlier diagnostics are
// dropped.
Program *read_files(Fixture *fixture, const StoredFile *files);
Program *read_bytes(Fixture *fixture, const char *bytes, size_t length);
Program *read_text(Fixture *fixture, const char *text);

// A line "LINE:COLUMN code: message (hint)" for each diagnostic, after its file unless that is
// main.lgt.
const char *errors_of(Fixture *fixture);

// `before`, `middle` and `after` in a row, with the first and the last repeated `count` times.
const char *nested_text(Fixture *fixture, const char *before, const char *middle, const char *after,
                        size_t count);

// The core of a program that has loaded. The core checker confirms that of a typed one.
CoreProgram *core_of(Arena *arena, const Program *program, Diagnostics *diagnostics, uint64_t fuel);

#endif
