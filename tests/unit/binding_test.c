// How function atoms and boxes get their links in a typed program, on both engines. The programs
// are not checked, so that values can reach binders in any form.
#include "step/stepper.h"
#include "support/fixture.h"
#include "support/machines.h"
#include "support/reading.h"
#include "syntax/load.h"

#include <string.h>

typedef struct {
  const char *text;
  const char *expected; // NULL for an error[links]
} Case;

static const Case CASES[] = {
    {"let f[_A, _B] = {(\\x. x)(_X)} in {f[_Y, _X]}", "{<fun>(_Y, _X)}"},
    {"let g f[_X] = {Box(f, _X)} in g {(\\x. x)}", "{Box(<fun>, _X)}"},
    {"let g f[_X] = {Box(f, _X)} in let id x = x in id g {(\\x. x)(_Y, _Z)}", "{Box(<fun>, _X)}"},
    {"let f = {(\\x. x)(_X)} in {f, A}", "{<fun>, A}"},
    {"let f[_X] = {(\\x. x)(_X, _X)} in f", "{<fun>(_X, _X)}"},
    {"let f[_Y, _X] = {(\\x. x)(_X, _Y)} in {f[_Y, _X]}", "{<fun>(_X, _Y)}"},
    {"let f[_Y, _X] = {A(_X)} in f", NULL},
    {"let f[_X] = {(\\x. x), A} in f", "{{<fun>, A}(_X)}"},
    {"let b[_X] = {A(_Y, _X)} in b", "{{A(_Y, _X)}(_X)}"},
    {"let b[_X] = {A(_Y, _X)} in let v[_X, _Y] = b in {v[_P, _Q]}", "{A(_Q, _P)}"},
    {"let b[_X] = {A} in let v = b in {v, B}", "{A, B}"},
    {"let b[_X] = {A(_Y, _X)} in let v[_Z, _X] = b in v", NULL},
    {"let b[_X] = {A(_Y, _X)} in b = {A(_Y, _X)}", "{True(_X)}"},
};

static const CoreProgram *program_of(Fixture *fixture, const Case *test) {
  const LoadRequest request = {"binding.lgt", test->text, strlen(test->text)};
  const Program *syntax = program_load(fixture->arena, fixture->names, &fixture->sources,
                                       &fixture->diagnostics, &request);
  assert_int_equal(fixture->diagnostics.error_count, 0);
  CoreProgram *core = core_of(fixture->arena, syntax, &fixture->diagnostics, 0);
  core->grammar = grammar_new(fixture->arena, fixture->names);
  return core;
}

// The result as text, or NULL after an error.
static const char *on_stepper(Arena *arena, const Run *run) {
  Stepper *stepper = stepper_new(arena, run, (StepperHooks){0});
  const StoredValue *value = stepper_evaluate(stepper, run->program->result);
  const char *text = value ? graph_brief(arena, &value->graph, NULL) : NULL;
  stepper_free(stepper);
  return text;
}

static const char *on_machine(Arena *arena, const Run *run) {
  Machine *machine = machine_for(arena, run);
  Handle result = 0;
  const char *text = NULL;
  if (machine_evaluate(machine, &result)) {
    text = graph_brief(arena, machine_export(machine, result, arena), NULL);
    machine_release(machine, result);
  }
  assert_true(machine_is_clean(machine));
  return text;
}

static void a_value_is_put_right_when_it_is_bound(void **state) {
  Fixture *fixture = *state;
  for (size_t i = 0; i < 2 * (sizeof CASES / sizeof *CASES); i++) {
    const Case *test = &CASES[i / 2];
    Diagnostics diagnostics = {.arena = fixture->arena};
    Run run = {program_of(fixture, test), &diagnostics, UINT64_MAX};
    run.warned = NEW_ARRAY(fixture->arena, bool, run.program->binders.count);
    const char *result = (i % 2 ? on_machine : on_stepper)(fixture->arena, &run);
    if (test->expected) {
      assert_string_equal(result ? result : diagnostics.list.items[0]->message, test->expected);
    } else {
      assert_null(result);
      assert_int_equal(diagnostics.list.items[0]->code, CODE_LINKS);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {FIXTURE_TEST(a_value_is_put_right_when_it_is_bound)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
