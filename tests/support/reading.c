#include "support/reading.h"

#include "infer/infer.h"
#include "syntax/path.h"

#include <stdlib.h>
#include <string.h>

static const char *read_stored(void *data, const char *path, Text *contents) {
  for (const StoredFile *file = data; file->path; file++) {
    if (strcmp(file->path, path_normalise(contents->arena, path)) == 0) {
      text_add(contents, file->text);
      return NULL;
    }
  }
  return "no such file";
}

static Program *load(Fixture *fixture, const LoadRequest *request) {
  fixture->diagnostics = (Diagnostics){.arena = fixture->arena};
  return program_load(fixture->arena, fixture->names, &fixture->sources, &fixture->diagnostics,
                      request);
}

Program *read_files(Fixture *fixture, const StoredFile *files) {
  return load(fixture, &(LoadRequest){files->path, files->text, strlen(files->text), read_stored,
                                      (void *)files});
}

Program *read_bytes(Fixture *fixture, const char *bytes, size_t length) {
  return load(fixture, &(LoadRequest){"main.lgt", bytes, length});
}

Program *read_text(Fixture *fixture, const char *text) {
  return read_bytes(fixture, text, strlen(text));
}

CoreProgram *core_of(Arena *arena, const Program *program, Diagnostics *diagnostics,
                     uint64_t fuel) {
  Typed *typed = NULL;
  CoreProgram *core = infer_program(arena, program, diagnostics, &(InferOptions){fuel}, &typed);
  if (typed && diagnostics->error_count == 0 && !core_check(typed->checker, diagnostics)) {
    abort(); // also in a child process, where a failed assertion would go on with the other tests
  }
  return core;
}

const char *errors_of(Fixture *fixture) {
  Text text = {.arena = fixture->arena};
  for (uint32_t i = 0; i < fixture->diagnostics.list.count; i++) {
    const Diagnostic *error = fixture->diagnostics.list.items[i];
    const Position position = source_locate(&fixture->sources, error->span.start);
    assert_non_null(position.source);
    text_add(&text, i > 0 ? "\n" : "");
    if (strcmp(position.source->name, "main.lgt") != 0) {
      text_printf(&text, "%s:", position.source->name);
    }
    text_printf(&text, "%u:%u %s: %s", (unsigned)position.line, (unsigned)position.column,
                code_name(error->code), error->message);
    if (error->hint) {
      text_printf(&text, " (%s)", error->hint);
    }
  }
  return text_string(&text);
}

const char *nested_text(Fixture *fixture, const char *before, const char *middle, const char *after,
                        size_t count) {
  Text text = {.arena = fixture->arena};
  for (size_t i = 0; i < count; i++) {
    text_add(&text, before);
  }
  text_add(&text, middle);
  for (size_t i = 0; i < count; i++) {
    text_add(&text, after);
  }
  return text_string(&text);
}
