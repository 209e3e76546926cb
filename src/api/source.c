// The text of programs: decoding it, formatting it, and handing it back.
#include "api/program.h"

#include "syntax/decode.h"
#include "tools/format/format.h"

#include <string.h>

typedef struct {
  const char *name, *bytes;
  size_t length;
  lgt_writer write;
  void *data;
} Conversion;

static SourceMap *scratch_sources(Call *call) {
  SourceMap *sources = NEW(call->scratch, SourceMap);
  sources->arena = call->scratch;
  call->sources = sources;
  return sources;
}

static void decode_source(Call *call) {
  const Conversion *request = call->data;
  const Source *source = source_decode(scratch_sources(call), &call->diagnostics, request->name,
                                       request->bytes, request->length);
  request->write(request->data, source->text, source->length);
}

lgt_status lgt_source_decode(lgt_state *state, const char *name, const char *bytes, size_t length,
                             lgt_writer write, void *data) {
  Conversion request = {name, bytes, length, write, data};
  return api_call(&(Call){.state = state, .data = &request}, decode_source);
}

static void format_source(Call *call) {
  const Conversion *request = call->data;
  SourceMap *sources = scratch_sources(call);
  Text formatted = {.arena = call->scratch};
  if (format_file(names_new(call->scratch), sources, &call->diagnostics, request->name,
                  request->bytes, request->length, &formatted)) {
    request->write(request->data, text_string(&formatted), formatted.length);
  }
}

lgt_status lgt_source_format(lgt_state *state, const char *name, const char *bytes, size_t length,
                             lgt_writer write, void *data) {
  Conversion request = {name, bytes, length, write, data};
  return api_call(&(Call){.state = state, .data = &request}, format_source);
}

const char *lgt_source_text(const lgt_program *program, const char *file) {
  for (uint32_t i = 0; i < program->sources.files.count; i++) {
    if (strcmp(program->sources.files.items[i]->name, file) == 0) {
      return program->sources.files.items[i]->text;
    }
  }
  return NULL;
}
