#include "api/call.h"

#include "api/engine.h"
#include "api/program.h"
#include "syntax/pitfall.h"

#include <inttypes.h>

typedef struct {
  Call *call;
  void (*body)(Call *call);
  bool started_engine;
  Failure failure;
  size_t limit;
  Report report;
} Entry;

void api_misuse(Call *call, Code code, const char *format, ...) {
  Text message = {.arena = call->diagnostics.arena};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&message, format, arguments);
  va_end(arguments);
  report_error(&call->diagnostics, code, (Span){0}, "%s", text_string(&message));
  call->misused = true;
}

static void enter(void *data) {
  Entry *entry = data;
  Call *call = entry->call;
  lgt_state *state = call->state;
  call->diagnostics.arena = arena_new(state->arena);
  call->scratch = arena_new(state->arena);
  if (call->runs && state->running) {
    api_misuse(call, CODE_RUNTIME, "a host function or listener cannot run or call a program");
    return;
  }
  if (call->runs) {
    state->running = entry->started_engine = true;
    memory_poll(&state->memory);
  }
  entry->body(call);
}

// Where the engine stood, or else the start of the file that was being read.
static Span failure_span(const Entry *entry) {
  const Call *call = entry->call;
  const Span span =
      entry->started_engine && call->program ? engine_position(call->program) : (Span){0};
  if (span.start || !call->sources || call->sources->files.count == 0) {
    return span;
  }
  const uint32_t start = call->sources->files.items[0]->base;
  return (Span){start, start};
}

void api_report_failure(Diagnostics *diagnostics, Failure failure, Span span, size_t limit,
                        bool was_running) {
  Diagnostic *error = report_error(diagnostics, CODE_LIMIT, span, "%s", failure_message(failure));
  if (failure == FAILURE_RECURSION) {
    error->hint = "look for a recursion that never reaches its base case";
  }
  if (failure == FAILURE_MEMORY_LIMIT || failure == FAILURE_RECURSION) {
    const bool in_mebibytes = limit >= (size_t)1 << 20;
    diagnostic_note(diagnostics, error, "the limit is %zu %s", limit >> (in_mebibytes ? 20 : 0),
                    in_mebibytes ? "MiB" : "bytes");
  }
  if (was_running && (failure == FAILURE_MEMORY_LIMIT || failure == FAILURE_SYSTEM_MEMORY)) {
    error->hint = "look for a recursion without end, or a graph that never stops growing";
  }
}

static void leave(void *data) {
  Entry *entry = data;
  Call *call = entry->call;
  if (!call->diagnostics.arena) {
    call->diagnostics.arena = arena_new(call->state->arena);
  }
  if (entry->failure != FAILURE_NONE) {
    api_report_failure(&call->diagnostics, entry->failure, failure_span(entry), entry->limit,
                       entry->started_engine);
    if (entry->started_engine && call->program && call->program->stepper) {
      stepper_abandon(call->program->stepper);
    }
  }
  const Program *syntax = call->program ? call->program->syntax : NULL;
  for (uint32_t i = 0; syntax && i < call->diagnostics.list.count; i++) {
    suggest_for_pitfall(syntax, &call->diagnostics, call->diagnostics.list.items[i]);
  }
  entry->report = report_publish(&call->diagnostics, call->sources, call->program);
}

static lgt_status status_of(const Call *call, Failure failure) {
  if (failure != FAILURE_NONE) {
    return failure == FAILURE_INTERRUPT ? LGT_INTERRUPTED : LGT_LIMIT;
  }
  if (call->misused) {
    return LGT_MISUSE;
  }
  for (uint32_t i = 0; i < call->diagnostics.list.count; i++) {
    const Diagnostic *diagnostic = call->diagnostics.list.items[i];
    if (diagnostic->severity == SEVERITY_ERROR && diagnostic->code == CODE_LIMIT) {
      return LGT_LIMIT;
    }
  }
  return call->diagnostics.error_count > 0 ? LGT_ERROR : LGT_OK;
}

// Saying that the limit was reached takes memory too, so the limit is lifted meanwhile.
static void publish(Entry *entry) {
  Call *call = entry->call;
  Memory *memory = &call->state->memory;
  entry->limit = memory->limit;
  memory->limit = SIZE_MAX;
  const Failure failure = memory_guard(memory, leave, entry);
  memory->limit = entry->limit;
  if (failure != FAILURE_NONE) {
    entry->failure = entry->failure == FAILURE_NONE ? failure : entry->failure;
    entry->report = report_of_failure(entry->failure);
    arena_free(call->diagnostics.arena);
    call->diagnostics = (Diagnostics){0};
  }
  report_replace(&call->state->report, entry->report);
}

lgt_status api_call(Call *call, void (*body)(Call *call)) {
  lgt_state *state = call->state;
  Entry entry = {.call = call, .body = body};
  call->sources = call->program ? &call->program->sources : NULL;
  entry.failure = memory_guard(&state->memory, enter, &entry);
  const bool has_exited = entry.started_engine && state->streams.has_exited;
  if (entry.started_engine) {
    streams_close_files(&state->streams);
    state->running = state->streams.has_exited = false;
  }
  // An interrupt that reaches a call made by the host from inside another must end that one too.
  if (entry.failure == FAILURE_INTERRUPT && !state->memory.guard) {
    atomic_store(&state->memory.interrupted, false);
  }
  if (call->is_query && entry.failure == FAILURE_NONE && call->diagnostics.list.count == 0) {
    arena_free(call->diagnostics.arena);
  } else {
    publish(&entry);
  }
  arena_free(call->scratch);
  return has_exited ? LGT_EXITED : status_of(call, entry.failure);
}
