// Loading and checking programs.
#include "api/program.h"

#include "api/engine.h"
#include "api/known_values.h"
#include "api/pipeline.h"
#include "syntax/decode.h"

#include <string.h>

_Static_assert(LGT_MAX_FILE_SIZE == FILE_SIZE_LIMIT, "lgt.h must state the real limit");

typedef struct {
  const char *name, *bytes;
  size_t length;
  lgt_state *state;
  lgt_program *previous; // that it extends, or NULL
  bool is_twin;          // of `previous` instead: see `program_widen`
} LoadCall;

// A failure must not unwind through the host's reader, so each piece is added under its own guard.
typedef struct {
  Text *contents;
  const char *bytes;
  size_t length;
  Failure failure;
} Sink;

static void add_piece(void *data) {
  const Sink *sink = data;
  text_add_bytes(sink->contents, sink->bytes, sink->length);
}

static void write_piece(void *data, const char *bytes, size_t length) {
  Sink *sink = data;
  if (sink->failure == FAILURE_NONE) {
    sink->bytes = bytes;
    sink->length = length;
    sink->failure = memory_guard(arena_memory(sink->contents->arena), add_piece, sink);
  }
}

static const char *read_import(void *data, const char *path, Text *contents) {
  const LoadCall *arguments = data;
  lgt_state *state = arguments->state;
  Sink sink = {.contents = contents};
  const char *problem = arguments->is_twin
                            ? "it was not read before"
                            : state->read(state->reader_data, path, write_piece, &sink);
  if (sink.failure != FAILURE_NONE) {
    memory_fail(&state->memory, sink.failure);
  }
  // A prompt goes on even if a file that it once imported is gone.
  const SourceMap *known = problem && arguments->previous ? &arguments->previous->sources : NULL;
  for (uint32_t i = 0; known && i < known->files.count; i++) {
    if (strcmp(known->files.items[i]->name, path) == 0) {
      text_truncate(contents, 0);
      text_add_bytes(contents, known->files.items[i]->text, known->files.items[i]->length);
      return NULL;
    }
  }
  return problem;
}

// The arena lies below the call's scratch until the program is whole.
static lgt_program *program_new(Call *call) {
  lgt_state *state = call->state;
  Arena *arena = arena_new(call->scratch);
  lgt_program *program = NEW(arena, lgt_program);
  *program = (lgt_program){
      .state = state,
      .arena = arena,
      .next = state->programs,
      .references = 1,
      .sources = {.arena = arena},
      .steps_by_rules = state->options[LGT_STEP_ENGINE] != 0,
  };
  arena_adopt(state->arena, arena);
  if (program->next) {
    program->next->previous = program;
  }
  state->programs = program;
  return program;
}

// A test would keep alive, and so shared, each value that it mentions.
static void set_tests_aside(lgt_program *program) {
  program->checked = program->history ? NULL : program->core;
  if (program->core->test_count > 0) {
    program->core = COPY_ARRAY(program->arena, CoreProgram, program->core, 1);
    program->core->definitions.count -= program->core->test_count;
    program->core->test_count = 0;
  }
}

static void load(Call *call) {
  lgt_state *state = call->state;
  const LoadCall *arguments = call->data;
  lgt_program *previous = arguments->previous;
  if (previous && !previous->runnable && !arguments->is_twin) {
    api_misuse(call, CODE_RUNTIME, "the program has errors, so it cannot be extended");
    return;
  }
  lgt_program *program = call->program = program_new(call);
  call->sources = &program->sources;
  LoadRequest request = {
      .name = arguments->name,
      .bytes = arguments->bytes,
      .length = arguments->length,
      .read_file = state->read ? read_import : NULL,
      .reader_data = call->data,
      .host_headers = state->host_headers.items,
      .host_count = state->host_headers.count,
  };
  if (previous) {
    history_start(program,
                  arguments->is_twin ? &previous->history->before
                                     : history_after(call->scratch, previous),
                  arguments->is_twin);
  }
  pipeline_run(&(Pipeline){call, &request}, LGT_PASS_READ, LGT_PASS_CHECK);
  if (program->runnable) {
    set_tests_aside(program);
  }
  if (previous) {
    recall_values(program, &call->diagnostics);
  }
}

static lgt_status call_load(LoadCall arguments, lgt_program **program) {
  Call call = {.state = arguments.state, .data = &arguments};
  const lgt_status status = api_call(&call, load);
  *program = status == LGT_OK || status == LGT_ERROR ? call.program : NULL;
  if (!*program) {
    program_release(call.program);
  }
  return status;
}

lgt_status lgt_load(lgt_state *state, const char *name, const char *bytes, size_t length,
                    lgt_program **program) {
  return call_load((LoadCall){name, bytes, length, state, NULL}, program);
}

lgt_status lgt_extend(lgt_program *previous, const char *name, const char *bytes, size_t length,
                      lgt_program **program) {
  return call_load((LoadCall){name, bytes, length, previous->state, previous}, program);
}

// What there is to say about the text has been said.
static void load_twin(Call *call) {
  load(call);
  call->diagnostics.list.count = call->diagnostics.error_count = 0;
}

lgt_status program_widen(lgt_program **program) {
  History *history = (*program)->history;
  if (!history || history->is_whole) {
    return LGT_OK;
  }
  if (!history->whole) {
    const Source *main = (*program)->syntax->main_source;
    LoadCall arguments = {main->name, main->text, main->length, (*program)->state, *program, true};
    Call call = {.state = arguments.state, .data = &arguments, .is_query = true};
    const lgt_status status = api_call(&call, load_twin);
    if (status != LGT_OK) {
      program_release(call.program);
      return status;
    }
    history->whole = call.program;
  }
  *program = history->whole;
  return LGT_OK;
}

lgt_program *program_retain(lgt_program *program) {
  if (program) {
    program->references++;
  }
  return program;
}

void program_release(lgt_program *program) {
  if (!program || --program->references > 0) {
    return;
  }
  if (program->next) {
    program->next->previous = program->previous;
  }
  *(program->previous ? &program->previous->next : &program->state->programs) = program->next;
  history_release(program);
  engine_stop(program);
  arena_free(program->arena);
}

void lgt_program_free(lgt_program *program) {
  program_release(program);
}

bool lgt_program_is_typed(const lgt_program *program) {
  return program->syntax->typed;
}
