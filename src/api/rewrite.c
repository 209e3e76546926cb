// Applying a program's rules to a value.
#include "api/engine.h"
#include "api/host.h"
#include "api/value.h"
#include "step/rewriting.h"

typedef struct {
  lgt_value *value;
  uint64_t most;
  lgt_value *result;
  Exploration exploration;
} RewriteCall;

static void send_step(void *data, const RuleStep *step) {
  const Call *call = data;
  const CoreRule *rule = step->rule;
  Arena *arena = arena_new(call->scratch);
  IndexVec marked = {0};
  for (uint32_t i = 0; i < step->written; i++) {
    vec_push(arena, &marked, i);
  }
  lgt_event event = {.kind = LGT_EVENT_STEP, .name = rule->name ? rule->name->text : ""};
  if (step->before) {
    event.before = value_marked(call->state, arena, step->before, step->matched);
  }
  host_send(call->program, event, rule->span, step->after, marked);
  arena_free(arena);
}

static void send_machine_step(void *data, const CoreRule *rule, Handle value) {
  const Call *call = data;
  Arena *arena = arena_new(call->scratch);
  send_step(data, &(RuleStep){rule, machine_export(call->program->machine, value, arena)});
  arena_free(arena);
}

static void send_final(void *data, const Graph *graph) {
  const Call *call = data;
  const lgt_event event = {.kind = LGT_EVENT_FINAL, .name = "final"};
  host_send(call->program, event, (Span){0}, graph, (IndexVec){0});
}

static Rewriting plain_rewriting(Call *call) {
  return (Rewriting){
      .run = &call->program->run,
      .most = ((const RewriteCall *)call->data)->most,
      .steps = &call->program->plain_rewritings,
      .applied = call->state->options[LGT_TRACE] ? send_step : NULL,
      .final = send_final,
      .data = call,
      .progress = api_progress(call->state),
  };
}

static bool begin(Call *call) {
  lgt_value *value = ((const RewriteCall *)call->data)->value;
  if (!value || !value_may_enter(value, call->program)) {
    api_misuse(call, CODE_RUNTIME, "the value to rewrite %s",
               value ? "belongs to another instance, or holds a function of another program"
                     : "is missing");
    return false;
  }
  if (!engine_start(call)) {
    return false;
  }
  const Program *program = call->program->syntax;
  if (program->rules.count == 0) {
    const uint32_t start = program->main_source->base;
    report_warning(&call->diagnostics, CODE_RUNTIME, (Span){start, start},
                   "the program has no rules, so its value stays as it is")
        ->hint = "declare one before the value, as in `rule {A(_X)} -> {B(_X)};`";
  }
  return true;
}

// The result has no type: a rule that names none may turn a value into anything.
static void rewrite(Call *call) {
  lgt_program *program = call->program;
  RewriteCall *arguments = call->data;
  if (!begin(call)) {
    return;
  }
  lgt_value *result = arguments->result = value_keep(value_new(call->state, call->scratch));
  if (program->machine) {
    value_hold(result, program, value_take_handle(arguments->value, program));
    machine_rewrite(program->machine, result->handle, arguments->most,
                    call->state->options[LGT_TRACE] ? send_machine_step : NULL, call);
    return;
  }
  const Rewriting rewriting = plain_rewriting(call);
  const Graph *graph = value_graph(arguments->value);
  if (rewriting_run(call->scratch, &rewriting, &graph)) {
    value_hold(result, program, engine_import(program, graph));
  }
}

lgt_status lgt_rewrite(lgt_program *program, lgt_value *value, uint64_t most, lgt_value **result) {
  RewriteCall arguments = {value, most};
  Call call = {.state = program->state, .program = program, .data = &arguments, .runs = true};
  program_retain(program);
  const lgt_status status = value_result(api_call(&call, rewrite), &arguments.result, result);
  lgt_value_free(value);
  program_release(program);
  return status;
}

static void explore(Call *call) {
  RewriteCall *arguments = call->data;
  if (begin(call)) {
    const Rewriting rewriting = plain_rewriting(call);
    rewriting_explore(call->scratch, &rewriting, value_graph(arguments->value),
                      &arguments->exploration);
  }
}

lgt_status lgt_explore(lgt_program *program, lgt_value *value, uint64_t most,
                       lgt_exploration *exploration) {
  RewriteCall arguments = {lgt_value_copy(value), most};
  Call call = {.state = program->state, .program = program, .data = &arguments, .runs = true};
  program_retain(program);
  const lgt_status status = api_call(&call, explore);
  const Exploration *found = &arguments.exploration;
  *exploration = (lgt_exploration){found->graphs, found->finals, found->unfinished};
  lgt_value_free(value);
  program_release(program);
  return status;
}
