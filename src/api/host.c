// What a running program asks of the host: events, and calls of its functions.
#include "api/host.h"

#include "api/known_values.h"
#include "api/value.h"
#include "grammar/type_text.h"
#include "graph/box.h"
#include "infer/entry.h"
#include "syntax/load.h"

#include <string.h>

void host_send(lgt_program *program, lgt_event event, Span span, const Graph *graph,
               IndexVec marked_atoms) {
  lgt_state *state = program->state;
  if (!state->listen || (program->history && program->history->is_replaying)) {
    return;
  }
  event.place = place_of_span(&program->sources, span);
  if (graph) {
    event.value = value_keep(value_marked(state, program->arena, graph, marked_atoms));
  }
  if (event.before) {
    value_keep(event.before);
  }
  state->listen(state->listener_data, &event);
  lgt_value_free(event.value);
  lgt_value_free(event.before);
}

void host_log(void *data, const Graph *value, Span span) {
  host_send(data, (lgt_event){.kind = LGT_EVENT_LOG, .name = "Log"}, span, value, (IndexVec){0});
}

void host_trace(void *data, const Reduction *reduction) {
  const lgt_event event = {
      .kind = LGT_EVENT_STEP, .name = reduction->rule, .expression = reduction->expression};
  host_send(data, event, reduction->span, reduction->subject, reduction->matched_atoms);
}

static lgt_value *call_function(lgt_program *program, Arena *arena, const CoreExpr *call,
                                const Graph *const *graphs) {
  lgt_state *state = program->state;
  const uint32_t count = call->primitive.operands.count;
  lgt_value **arguments = NEW_ARRAY(arena, lgt_value *, count);
  for (uint32_t i = 0; i < count; i++) {
    arguments[i] = value_new(state, arena);
    arguments[i]->graph = graph_copy_with_boxes(arguments[i]->arena, graphs[i]);
    arguments[i]->lender = program;
    arguments[i]->loan = program->host_calls;
  }
  for (uint32_t i = 0; i < count; i++) {
    value_keep(arguments[i]);
  }
  const HostFunction host = state->host_functions.items[call->primitive.index];
  state->reason[0] = '\0';
  lgt_value *result = host.function(host.data, state, arguments);
  for (uint32_t i = 0; i < count; i++) {
    lgt_value_free(arguments[i]);
  }
  return result;
}

// Returns the result with the declared links, or NULL after reporting that it is outside the type.
static const Graph *test_result(const lgt_program *program, Arena *arena, const CoreExpr *call,
                                const Graph *result) {
  Diagnostics *diagnostics = program->run.diagnostics;
  const char *reason = NULL;
  const Graph *linked = entry_test(program->typed, arena, result, call->declared, &reason);
  if (linked) {
    return linked;
  }
  Diagnostic *error = report_error(
      diagnostics, CODE_TYPE, call->span, "this host function returned %s, which is not of type %s",
      graph_brief(arena, result, NULL), type_text(arena, program->core->grammar, call->declared));
  if (reason) {
    diagnostic_note(diagnostics, error, "%s", reason);
  }
  return NULL;
}

const Graph *host_call(void *data, Arena *arena, const CoreExpr *call,
                       const Graph *const *arguments) {
  lgt_program *program = data;
  const Graph *recalled = recalled_value(program, call->primitive.index);
  if (recalled) {
    return recalled;
  }
  Diagnostics *diagnostics = program->run.diagnostics;
  lgt_value_free(program->host_result);
  program->host_result = NULL;
  program->host_calls++;
  lgt_value *result = program->host_result = call_function(program, arena, call, arguments);
  memory_poll(&program->state->memory);
  if (!result) {
    const char *reason = program->state->reason;
    report_error(diagnostics, CODE_RUNTIME, call->span, "this host function failed%s%s",
                 *reason ? ": " : "", reason);
    return NULL;
  }
  if (!value_may_enter(result, program)) {
    report_error(diagnostics, CODE_RUNTIME, call->span,
                 "this host function returned a function or value that the program cannot take");
    return NULL;
  }
  const Graph *graph = value_graph(result);
  return program->typed ? test_result(program, arena, call, graph) : graph;
}

// It needs no memory, since the want of that may be the reason.
lgt_value *lgt_fail(lgt_state *state, const char *reason) {
  size_t length = strlen(reason);
  if (length >= sizeof state->reason) {
    length = utf8_boundary(reason, sizeof state->reason - 1);
  }
  memcpy(state->reason, reason, length);
  state->reason[length] = '\0';
  return NULL;
}

typedef struct {
  const char *header;
  HostFunction function;
} Registration;

// A header may name types that only a later program declares, so just its syntax is checked here.
static bool header_is_readable(Call *call, const char *header) {
  SourceMap *sources = NEW(call->scratch, SourceMap);
  sources->arena = call->scratch;
  call->sources = sources;
  Diagnostics found = {.arena = call->diagnostics.arena};
  const LoadRequest request = {.name = "", .bytes = "", .host_headers = &header, .host_count = 1};
  program_load(call->scratch, call->state->names, sources, &found, &request);
  for (uint32_t i = 0; i < found.list.count; i++) {
    Diagnostic *diagnostic = found.list.items[i];
    if (diagnostic->code == CODE_SYNTAX && diagnostic->severity == SEVERITY_ERROR) {
      vec_push(found.arena, &call->diagnostics.list, diagnostic);
      call->diagnostics.error_count++;
    }
  }
  return call->diagnostics.error_count == 0;
}

static void register_function(Call *call) {
  lgt_state *state = call->state;
  const Registration *registration = call->data;
  if (!header_is_readable(call, registration->header)) {
    return;
  }
  const char *header =
      arena_string(state->arena, registration->header, strlen(registration->header));
  vec_reserve(state->arena, &state->host_functions, 1); // so that the two cannot fall out of step
  vec_push(state->arena, &state->host_headers, header);
  vec_push(state->arena, &state->host_functions, registration->function);
}

lgt_status lgt_register(lgt_state *state, const char *header, lgt_function function, void *data) {
  Registration registration = {header, {function, data}};
  Call call = {.state = state, .data = &registration, .is_query = true};
  return api_call(&call, register_function);
}
