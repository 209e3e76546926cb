// A libFuzzer target for all that reads text: the decoder, the lexer, the parser, scope resolution,
// the editor's queries and the formatter. `make fuzz` runs it.
#include "syntax/load.h"
#include "tools/format/format.h"
#include "tools/spot.h"

#include <assert.h>
#include <string.h>

enum { SPOTS = 8 };

typedef struct {
  const char *bytes;
  size_t length;
  Arena *arena;
  Names *names;
  SourceMap sources;
  Diagnostics diagnostics;
} Trial;

// The file "a.lgt" is the second half of the input.
static const char *read_half(void *data, const char *path, Text *contents) {
  const Trial *trial = data;
  if (strcmp(path, "a.lgt") != 0) {
    return "no such file";
  }
  text_add_bytes(contents, trial->bytes + trial->length / 2, trial->length - trial->length / 2);
  return NULL;
}

static void look_around(Trial *trial, const Program *program) {
  const Source *source = program->main_source;
  for (uint32_t i = 0; i <= SPOTS; i++) {
    const Spot spot = spot_at(trial->arena, program, source->base + source->length * i / SPOTS);
    if (spot.template && spot.token.kind == TOKEN_LINK) {
      assert(local_link_binder(trial->arena, program, &spot).start <= spot.token.span.start);
    }
  }
}

static bool format(Trial *trial, const char *bytes, size_t length, Text *page) {
  return format_file(trial->names, &trial->sources, &trial->diagnostics, "main.lgt", bytes, length,
                     page);
}

static void check_formatter(Trial *trial, const Source *source, bool is_valid) {
  Text once = {.arena = trial->arena};
  Text twice = {.arena = trial->arena};
  if (!format(trial, trial->bytes, trial->length, &once)) {
    // A zero byte in a comment, moved to the front, can make a file look like UTF-16.
    assert(!is_valid || memchr(source->text, '\0', source->length));
    return;
  }
  const bool is_formatted = format(trial, text_string(&once), once.length, &twice);
  assert(is_formatted && once.length == twice.length);
  assert(memcmp(text_string(&once), text_string(&twice), once.length) == 0);
}

static void try_input(void *data) {
  Trial *trial = data;
  trial->sources.arena = trial->diagnostics.arena = trial->arena;
  trial->names = names_new(trial->arena);
  const LoadRequest request = {"main.lgt", trial->bytes, trial->length, read_half, trial};
  const Program *program =
      program_load(trial->arena, trial->names, &trial->sources, &trial->diagnostics, &request);
  check_formatter(trial, program->main_source, trial->diagnostics.error_count == 0);
  look_around(trial, program);
  value_load(trial->arena, trial->names, &trial->sources, &trial->diagnostics, "value",
             trial->bytes, trial->length);
  for (uint32_t i = 0; i < trial->diagnostics.list.count; i++) {
    const Span span = trial->diagnostics.list.items[i]->span;
    const Source *source = source_locate(&trial->sources, span.start).source;
    assert(source && span.start <= span.end && source_holds(source, span.end));
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  Memory memory;
  memory_init(&memory, NULL, NULL);
  Trial trial = {(const char *)bytes, length, arena_new_root(&memory)};
  const Failure failure = memory_guard(&memory, try_input, &trial);
  arena_free(trial.arena);
  assert(failure == FAILURE_NONE && memory.used == 0);
  return 0;
}
