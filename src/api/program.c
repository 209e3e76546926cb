// Loading and checking programs.
#include "api/program.h"

#include "syntax/decode.h"
#include "syntax/load.h"

_Static_assert(LGT_MAX_FILE_SIZE == FILE_SIZE_LIMIT, "lgt.h must state the real limit");

typedef struct {
  const char *name, *bytes;
  size_t length;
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
  lgt_state *state = data;
  Sink sink = {.contents = contents};
  const char *problem = state->read(state->reader_data, path, write_piece, &sink);
  if (sink.failure != FAILURE_NONE) {
    memory_fail(&state->memory, sink.failure);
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

static void load(Call *call) {
  lgt_state *state = call->state;
  const LoadCall *arguments = call->data;
  lgt_program *program = call->program = program_new(call);
  call->sources = &program->sources;
  const LoadRequest request = {
      .name = arguments->name,
      .bytes = arguments->bytes,
      .length = arguments->length,
      .read_file = state->read ? read_import : NULL,
      .reader_data = state,
      .host_headers = state->host_headers.items,
      .host_count = state->host_headers.count,
  };
  program->syntax =
      program_load(program->arena, state->names, &program->sources, &call->diagnostics, &request);
  if (program->syntax->typed && call->diagnostics.error_count == 0) {
    const CheckOptions options = {
        .fuel = state->options[LGT_FUEL],
        .progress = api_progress(state),
        .report_tests = state->options[LGT_LIST_TESTS] != 0,
        .keep_tests = state->options[LGT_KEEP_TESTS] != 0,
    };
    program->checked = program_check(program->syntax, &call->diagnostics, &options);
  }
  program->runnable = call->diagnostics.error_count == 0;
}

lgt_status lgt_load(lgt_state *state, const char *name, const char *bytes, size_t length,
                    lgt_program **program) {
  LoadCall arguments = {name, bytes, length};
  Call call = {.state = state, .data = &arguments};
  const lgt_status status = api_call(&call, load);
  *program = status == LGT_OK || status == LGT_ERROR ? call.program : NULL;
  if (!*program) {
    program_release(call.program);
  }
  return status;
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
  engine_stop(program);
  arena_free(program->arena);
}

void lgt_program_free(lgt_program *program) {
  program_release(program);
}

bool lgt_program_is_typed(const lgt_program *program) {
  return program->syntax->typed;
}
