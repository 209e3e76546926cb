// How function atoms get their links in a typed program, on both engines. The programs are not
// checked, so that each mode of binding can be set directly.
#include "step/stepper.h"
#include "support/fixture.h"
#include "support/machines.h"
#include "support/reading.h"
#include "syntax/load.h"

#include <string.h>

typedef struct {
  const char *text;
  BindMode mode;        // of each variable named f, unless it is BIND_LINKS
  const char *expected; // NULL for an error[links]
} Case;

static const Case CASES[] = {
    {"let f[_A, _B] = {(\\x. x)(_X)} in {f[_Y, _X]}", BIND_LINKS, "{<fun>(_Y, _X)}"},
    {"let g f[_X] = {Box(f, _X)} in g {(\\x. x)}", BIND_LINKS, "{Box(<fun>, _X)}"},
    {"let g f[_X] = {Box(f, _X)} in let id x = x in id g {(\\x. x)(_Y, _Z)}", BIND_LINKS,
     "{Box(<fun>, _X)}"},
    {"let f = {(\\x. x)(_X)} in {f, A}", BIND_LINKS, "{<fun>, A}"},
    {"let f[_X] = {(\\x. x)(_X, _X)} in f", BIND_LINKS, "{<fun>(_X, _X)}"},
    {"let f[_Y, _X] = {(\\x. x)(_X, _Y)} in {f[_Y, _X]}", BIND_LINKS, "{<fun>(_X, _Y)}"},
    {"let f[_Y, _X] = {A(_X)} in f", BIND_LINKS, NULL},
    {"let f[_X] = {(\\x. x), A} in f", BIND_LINKS, NULL},
    {"let f[_X] = {(\\x. x)(_X, _X)} in f", BIND_LINKED_FUNCTION, "{<fun>(_X)}"},
    {"let f[_Y, _X] = {(\\x. x)(_X, _Y)} in {f[_Y, _X]}", BIND_LINKED_FUNCTION, "{<fun>(_Y, _X)}"},
    {"let g f[_Y, _X] = {f[_Y, _X]} in g {(\\x. x)(_X, _Y)}", BIND_LINKED_FUNCTION,
     "{<fun>(_Y, _X)}"},
    {"let g f[_X] y = let h z = f in h y in let id x = x in id g {(\\x. x)(_X, _X)} 1",
     BIND_LINKED_FUNCTION, "{<fun>(_X)}"},
};

static const CoreProgram *program_of(Fixture *fixture, const Case *test) {
  const LoadRequest request = {"binding.lgt", test->text, strlen(test->text)};
  const Program *syntax = program_load(fixture->arena, fixture->names, &fixture->sources,
                                       &fixture->diagnostics, &request);
  assert_int_equal(fixture->diagnostics.error_count, 0);
  CoreProgram *core = core_of(fixture->arena, syntax, &fixture->diagnostics, 0);
  core->grammar = grammar_new(fixture->arena, fixture->names);
  for (uint32_t i = 0; test->mode != BIND_LINKS && i < core->binders.count; i++) {
    CoreBinder *binder = core->binders.items[i];
    if (binder && strcmp(binder->name->text, "f") == 0) {
      binder->mode = test->mode;
    }
  }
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

static void a_function_atom_is_remade(void **state) {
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
  const struct CMUnitTest tests[] = {FIXTURE_TEST(a_function_atom_is_remade)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
