// Running a program's tests. Each gets an engine of its own, so nothing that goes wrong in one can
// reach the next.
#include "api/engine.h"
#include "api/host.h"
#include "api/io.h"
#include "graph/box.h"
#include "infer/entry.h"
#include "tools/test/arguments.h"
#include "tools/test/shrink.h"

#include <string.h>

enum {
  CASE_STEPS = 10000000, // for a case with drawn arguments, unless the host has set a limit
  // A case that may well be endless gets this many steps, or so many times the longest so far.
  LEAST_PATIENCE = 100000,
  PATIENCE_FACTOR = 10,
  // Shrinking ends after this much work, counted in steps.
  SHRINKING_STEPS = 50000000,
  STEPS_PER_RETRY = 2500,
  LARGEST_SIZE = 10000,
};

typedef struct {
  lgt_program engine; // a copy with another core; first, since `Run.data` serves for both
  Call *call;
  uint32_t index; // in Program.tests
  const Test *test;
  lgt_testing how;
  lgt_test_result *result;
  TestArguments arguments;
  uint64_t step_limit, longest_run, shrinking_steps;
  Diagnostics found;   // by the run at hand
  Diagnostics failure; // by the last run that failed
} Runner;

static Diagnostic *first_error(const Diagnostics *diagnostics) {
  for (uint32_t i = 0; i < diagnostics->list.count; i++) {
    if (diagnostics->list.items[i]->severity == SEVERITY_ERROR) {
      return diagnostics->list.items[i];
    }
  }
  return NULL;
}

static const char *quoted_name(Arena *arena, const Test *test) {
  Text text = {.arena = arena};
  text_add_quoted(&text, test->name->text, test->name->length);
  return text_string(&text);
}

// ---- What the harness asks ----

static void report_false(Runner *runner, const CoreExpr *call, const Graph *const *sides) {
  Arena *arena = runner->found.arena;
  const bool compares = call->primitive.operands.count == 2;
  Diagnostic *error = report_error(
      &runner->found, CODE_REFUTED, call->span, "the test %s fails: this %s is false",
      quoted_name(arena, runner->test),
      compares ? arena_printf(arena, "`%s`", operator_spelling(call->primitive.op)) : "condition");
  for (uint32_t i = 0; compares && i < 2; i++) {
    vec_push(arena, &error->exhibits,
             (Exhibit){i ? "right" : "left", false, graph_copy_with_boxes(arena, sides[i])});
  }
}

static const Graph *serve(void *data, Arena *arena, const CoreExpr *call,
                          const Graph *const *arguments) {
  Runner *runner = data;
  if (call->primitive.index == HARNESS_FALSE) {
    report_false(runner, call, arguments);
    return NULL;
  }
  return call->primitive.index >= HARNESS_FUNCTION
             ? call_drawn(arena, &runner->arguments, &runner->found, call, arguments)
             : host_call(data, arena, call, arguments);
}

static void log_unless_shrinking(void *data, const Graph *value, Span span) {
  if (!((const Runner *)data)->arguments.is_shrinking) {
    host_log(data, value, span);
  }
}

static IoReply perform_for_test(void *data, IoRequest request) {
  static const char refusal[] = "a test may not call `exit`";
  if (request.kind == IO_EXIT) {
    return (IoReply){IO_FAILED, .text = {refusal, sizeof refusal - 1}};
  }
  const bool is_muted = ((const Runner *)data)->arguments.is_shrinking &&
                        request.kind == IO_WRITE && request.number < FIRST_FILE;
  return is_muted ? (IoReply){IO_DONE} : program_perform(data, request);
}

// ---- One run ----

static void apply_test(void *data) {
  Runner *runner = data;
  lgt_program *engine = &runner->engine;
  Handle value = 0;
  bool goes_on = engine_evaluate(engine, &value);
  for (uint32_t i = 0; goes_on && i < runner->arguments.harness.parameters.count; i++) {
    const Handle function = value;
    goes_on = engine_apply(
        engine, function,
        engine_import(engine, drawn_argument(runner->found.arena, &runner->arguments, i)), &value);
    engine_release(engine, function);
  }
  if (goes_on) {
    engine_release(engine, value);
  }
}

// Leaves in `runner->found` what `body` reports, or the limit that it reaches. Returns its error.
static Diagnostic *attempt(Runner *runner, void (*body)(void *)) {
  Memory *memory = &runner->call->state->memory;
  arena_free(runner->found.arena);
  runner->found = (Diagnostics){0};
  runner->found.arena = arena_new(runner->engine.arena);
  const Failure failure = memory_guard(memory, body, runner);
  if (failure == FAILURE_INTERRUPT) {
    memory_fail(memory, failure);
  }
  if (failure != FAILURE_NONE) {
    const Span span = engine_position(&runner->engine);
    if (runner->engine.stepper) {
      stepper_abandon(runner->engine.stepper);
    }
    api_report_failure(&runner->found, failure, span.start ? span : runner->test->span,
                       memory->limit, true);
    runner->shrinking_steps += runner->arguments.is_shrinking ? CASE_STEPS : 0;
  }
  return first_error(&runner->found);
}

static const Diagnostic *run_case(Runner *runner, uint64_t step_limit) {
  lgt_program *engine = &runner->engine;
  engine->run.max_steps = step_limit;
  begin_run(&runner->arguments);
  const uint64_t before = lgt_count(engine, LGT_STEPS);
  Diagnostic *error = attempt(runner, apply_test);
  const uint64_t steps = lgt_count(engine, LGT_STEPS) - before;
  if (error && steps >= CASE_STEPS && step_limit == CASE_STEPS) {
    error->hint = "look for a loop without end, or allow each case more with --max-steps";
  }
  if (runner->arguments.is_shrinking) {
    runner->shrinking_steps += steps + STEPS_PER_RETRY;
  } else if ((!error || error->code != CODE_LIMIT) && steps > runner->longest_run) {
    runner->longest_run = steps;
  }
  return error;
}

static uint64_t patience(const Runner *runner) {
  const uint64_t steps = LEAST_PATIENCE + PATIENCE_FACTOR * runner->longest_run;
  return steps < runner->step_limit ? steps : runner->step_limit;
}

// ---- Failures ----

static void keep_failure(Runner *runner) {
  arena_free(runner->failure.arena);
  runner->failure = runner->found;
  runner->found = (Diagnostics){0};
}

static void keep_failed_case(Runner *runner) {
  note_failing_run(&runner->arguments);
  exhibit_arguments(runner->found.arena, &runner->arguments, first_error(&runner->found));
  keep_failure(runner);
}

// A smaller case must fail in the same way, or shrinking would wander off to another fault. One
// that merely takes long has not yet shown that it reaches the real limit.
static Retry retry(void *data) {
  Runner *runner = data;
  if (runner->shrinking_steps > SHRINKING_STEPS) {
    return RETRY_REFUSED;
  }
  const Diagnostic *first = first_error(&runner->failure);
  const Diagnostic *error = run_case(runner, patience(runner));
  if (!error || error->code != first->code ||
      (error->code == CODE_RUNTIME && error->span.start != first->span.start)) {
    return RETRY_PASSES;
  }
  if (error->code != CODE_LIMIT) {
    keep_failed_case(runner);
  }
  return RETRY_FAILS;
}

static void shrink_failure(Runner *runner) {
  runner->arguments.is_shrinking = true;
  shrink(&runner->arguments.drawer, &runner->arguments.values, retry, runner);
  const bool is_cut_short = runner->shrinking_steps > SHRINKING_STEPS;
  if (first_error(&runner->failure)->code == CODE_LIMIT && run_case(runner, runner->step_limit)) {
    keep_failed_case(runner);
  }
  if (is_cut_short) {
    diagnostic_note(&runner->failure, first_error(&runner->failure),
                    "shrinking took too long, so smaller arguments may fail too");
  }
}

// ---- The cases ----

// The first case has least values, sizes grow slowly at first, and large numbers come later.
static void draw_case(void *data) {
  enum { WIDE_EVERY = 3 };
  Runner *runner = data;
  const uint64_t number = runner->result->cases;
  const double progress = (double)number / (double)runner->how.count;
  const double size = (double)runner->how.size * progress * (1 + progress) / 2;
  draw_arguments(&runner->arguments, &runner->found, (uint32_t)size + (size > (uint32_t)size),
                 progress >= 0.25 && number % WIDE_EVERY == 0);
}

// Right code overflows on large integers, or never counts up to them.
static bool is_excused(const Runner *runner, const Diagnostic *error) {
  static const char overflow[] = "integer overflow";
  return runner->arguments.drawer.literals.has_large &&
         (error->code == CODE_LIMIT || (error->code == CODE_RUNTIME &&
                                        strncmp(error->message, overflow, strlen(overflow)) == 0));
}

static void run_cases(Runner *runner) {
  lgt_test_result *result = runner->result;
  const Name name = runner->test->name;
  Random *random = &runner->arguments.drawer.literals.random;
  random->state = runner->how.seed;
  for (uint32_t i = 0; i < name->length; i++) {
    random->state = random_next(random) + (unsigned char)name->text[i];
  }
  const bool draws = runner->test->parameter_count > 0;
  while (result->cases < (draws ? runner->how.count : 1) && !runner->failure.arena) {
    if (attempt(runner, draw_case)) {
      keep_failure(runner);
      return;
    }
    result->cases++;
    const Diagnostic *error =
        run_case(runner, runner->arguments.drawer.literals.has_large ? patience(runner)
                                                                     : runner->step_limit);
    if (error && is_excused(runner, error)) {
      result->set_aside++;
    } else if (error) {
      keep_failed_case(runner);
      shrink_failure(runner);
    }
  }
}

// ---- One test ----

static void start_engine(void *data) {
  Runner *runner = data;
  lgt_program *engine = &runner->engine;
  const lgt_program *program = runner->call->program;
  if (program->typed && !entry_at_integers(program->typed, &runner->found,
                                           core_test(program->checked, runner->index)->binder)) {
    return;
  }
  runner->arguments.harness = harness_new(engine->arena, program->syntax, program->checked,
                                          runner->index, &runner->arguments.drawer);
  engine->core = runner->arguments.harness.core;
  engine->run = (Run){.diagnostics = &runner->found,
                      .log = log_unless_shrinking,
                      .call_host = serve,
                      .data = runner,
                      .world = {perform_for_test, runner}};
  engine_prepare(&(Call){engine->state, engine, .scratch = engine->arena});
  if (!engine_define(engine)) {
    return;
  }
  for (uint32_t i = 0; i < runner->arguments.harness.functions.count; i++) {
    const Handle held = engine_global(engine, runner->arguments.harness.functions.items[i]->id);
    runner->arguments.drawer.arrows.items[i / FUNCTIONS_PER_ARROW].labels[i % FUNCTIONS_PER_ARROW] =
        engine_export(engine, held, engine->arena)->atoms[0].label;
  }
}

static void run_on_engine(void *data) {
  Runner *runner = data;
  if (attempt(runner, start_engine)) {
    keep_failure(runner);
  } else {
    run_cases(runner);
  }
}

static void publish_failure(Runner *runner) {
  Diagnostics *diagnostics = &runner->call->diagnostics;
  Diagnostic *error = first_error(&runner->failure);
  arena_adopt(diagnostics->arena, runner->failure.arena);
  if (error->code != CODE_REFUTED) {
    diagnostic_note(&runner->failure, error, "in the test %s",
                    quoted_name(diagnostics->arena, runner->test));
  }
  vec_push(diagnostics->arena, &diagnostics->list, error);
  diagnostics->error_count++;
}

// The position in Program.tests of one of the main file's, which come last; or NONE.
static uint32_t find_test(const lgt_program *program, size_t index) {
  const Program *syntax = program->syntax;
  for (uint32_t i = 0; program->checked && i < syntax->tests.count; i++) {
    if (source_holds(syntax->main_source, syntax->tests.items[i].span.start)) {
      return index < syntax->tests.count - i ? i + (uint32_t)index : NONE;
    }
  }
  return NONE;
}

static void run_test(Call *call) {
  Runner *runner = call->data;
  lgt_program *program = call->program;
  if (runner->index == NONE || runner->how.count == 0 || runner->how.size > LARGEST_SIZE) {
    api_misuse(call, CODE_RUNTIME, "%s",
               !program->runnable       ? "the program has errors, so it cannot run"
               : runner->index == NONE  ? "there is no such test"
               : runner->how.count == 0 ? "a test needs at least one case"
                                        : "the size of a test's arguments may be at most 10000");
    return;
  }
  runner->call = call;
  runner->test = &program->syntax->tests.items[runner->index];
  runner->step_limit = call->state->options[LGT_MAX_STEPS];
  if (runner->step_limit == UINT64_MAX && runner->test->parameter_count > 0) {
    runner->step_limit = CASE_STEPS;
  }
  runner->arguments.drawer =
      (Drawer){call->scratch, program->core->grammar, .literals.names = call->state->names};
  runner->engine = (lgt_program){.state = call->state,
                                 .arena = call->scratch,
                                 .sources = program->sources,
                                 .syntax = program->syntax,
                                 .typed = program->typed,
                                 .steps_by_rules = program->steps_by_rules,
                                 .host_calls = program->host_calls + 1};
  const Failure failure = memory_guard(&call->state->memory, run_on_engine, runner);
  engine_stop(&runner->engine);
  lgt_value_free(runner->engine.host_result);
  program->host_calls = runner->engine.host_calls + 1;
  if (failure != FAILURE_NONE) {
    memory_fail(&call->state->memory, failure);
  }
  if (runner->failure.arena) {
    publish_failure(runner);
  }
}

size_t lgt_test_count(const lgt_program *program) {
  const uint32_t first = find_test(program, 0);
  return first == NONE ? 0 : program->syntax->tests.count - first;
}

lgt_test lgt_test_at(const lgt_program *program, size_t index) {
  const uint32_t found = find_test(program, index);
  if (found == NONE) {
    return (lgt_test){0};
  }
  const Test *test = &program->syntax->tests.items[found];
  return (lgt_test){test->name->text, place_of_span(&program->sources, test->span),
                    test->parameter_count};
}

lgt_status lgt_test_run(lgt_program *program, size_t index, const lgt_testing *how,
                        lgt_test_result *result) {
  *result = (lgt_test_result){0};
  Runner runner = {.index = find_test(program, index), .how = *how, .result = result};
  Call call = {.state = program->state, .program = program, .data = &runner, .runs = true};
  uint64_t *options = program->state->options;
  const uint64_t once = options[LGT_RUN_ONCE];
  options[LGT_RUN_ONCE] = 0; // the definitions serve every case
  program_retain(program);
  const lgt_status status = api_call(&call, run_test);
  options[LGT_RUN_ONCE] = once;
  program_release(program);
  return status;
}
