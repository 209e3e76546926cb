// The core checker takes nothing from inference on trust.
#include "grammar/types.h"
#include "graph/links.h"
#include "infer/infer.h"
#include "support/reading.h"
#include "support/rounds.h"
#include "support/typed_programs.h"

// No code is dead, and no type can give way to `string`.
static const char PROGRAM[] =
    "type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};\n"
    "type black(_X) = {Tip(_X)} | {Black(any, any, _X)};\n"
    "type any(_X) = {black(_X)} | {Red(black, black, _X)};\n"
    "type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};\n"
    "type holder(_X) = {Hold((black -> any), _X)};\n"
    "let rec map f xs = case xs of {Nil(_X)} -> Nil\n"
    "  | {Cons(x, rest, _X)} -> {Cons((f x), (map f rest), _X)};\n"
    "let left (t : any) : black = case t of {Black(l : black, r, _X)} -> l | otherwise -> Tip;\n"
    "let some (xs : nodes) : int =\n"
    "  case xs of {nu _A _B. a[_A, _X], Cons(n, _B, _A), b[_Y, _B]} -> 1 | otherwise -> 0;\n"
    "let held : holder = {Hold(left, _X)};\n"
    "let sizes (xs : nodes) : list<int> = let n = some xs in map (\\m. m + n) {Cons(n, Nil, _X)};\n"
    "sizes {Cons(1, _Y, _X)}";

typedef struct {
  Fixture *fixture;
  CoreProgram *core;
  Kernel *kernel;
  uint32_t refusals;
} Subject;

static Subject infer_text(Fixture *fixture, Arena *arena, const char *text) {
  const Program *program = read_text(fixture, text);
  assert_string_equal(errors_of(fixture), "");
  Typed *typed = NULL;
  CoreProgram *core =
      infer_program(arena, program, &fixture->diagnostics, &(InferOptions){0}, &typed);
  return (Subject){fixture, core, typed->kernel};
}

static bool is_confirmed(const Subject *subject) {
  Arena *arena = arena_new(subject->fixture->arena);
  const bool confirmed = core_check(core_checker_new(arena, subject->core, subject->kernel),
                                    &(Diagnostics){.arena = arena});
  arena_free(arena);
  return confirmed;
}

#define REFUSES(subject, Type, place, damage)                                                      \
  do {                                                                                             \
    Type kept = (place);                                                                           \
    (place) = (damage);                                                                            \
    assert_false(is_confirmed(subject));                                                           \
    (place) = kept;                                                                                \
    (subject)->refusals++;                                                                         \
  } while (0)

static void damage_expression(Subject *subject, CoreExpr *expr);

static void damage_use(Subject *subject, CoreUse *use) {
  static const TypeId strings[] = {STRING_TYPE, STRING_TYPE};
  if (use->binder->generic.parameters.count > 0) {
    REFUSES(subject, const TypeId *, use->type_arguments, strings);
    REFUSES(subject, const TypeId *, use->type_arguments, NULL);
  }
}

static void damage_case(Subject *subject, CoreCase *match) {
  REFUSES(subject, uint32_t, match->facts.count, 0);
  if (match->otherwise) {
    REFUSES(subject, CoreExpr *, match->otherwise, NULL);
    damage_expression(subject, match->otherwise);
  }
  for (uint32_t i = 0; i < match->arms.count; i++) {
    CoreArm *arm = &match->arms.items[i];
    if (pattern_has_annotations(arm->tested)) {
      Arena *arena = subject->fixture->arena;
      Pattern *plain = COPY_ARRAY(arena, Pattern, arm->tested, 1);
      Hole *holes = COPY_ARRAY(arena, Hole, plain->holes, plain->hole_count);
      for (uint32_t h = 0; h < plain->hole_count; h++) {
        holes[h].type = NO_TYPE;
      }
      plain->holes = holes;
      REFUSES(subject, const Pattern *, arm->tested, plain);
    }
    if (!arm->always_splits) {
      REFUSES(subject, bool, arm->always_splits, true);
    }
    damage_expression(subject, arm->body);
  }
}

static void damage_expression(Subject *subject, CoreExpr *expr) {
  if (expr->declared.type) {
    REFUSES(subject, LinkedType, expr->declared, type_linked(subject->core->grammar, STRING_TYPE));
  }
  if (expr->kind == CORE_VARIABLE) {
    damage_use(subject, &expr->variable);
  } else if (expr->kind == CORE_CALL) {
    damage_expression(subject, expr->call.function);
    damage_expression(subject, expr->call.argument);
  } else if (expr->kind == CORE_LET) {
    damage_expression(subject, expr->let.definition.bindings.items[0].value);
    damage_expression(subject, expr->let.body);
  } else if (expr->kind == CORE_CASE) {
    damage_case(subject, &expr->match);
  }
}

static void each_damaged_part_is_refused(void **state) {
  Fixture *fixture = *state;
  Subject subject = infer_text(fixture, fixture->arena, PROGRAM);
  const CoreProgram *core = subject.core;
  assert_int_equal(fixture->diagnostics.error_count, 0);
  for (uint32_t i = 0; i < core->binders.count; i++) {
    if (core->binders.items[i]) {
      REFUSES(&subject, TypeId, core->binders.items[i]->type, STRING_TYPE);
    }
  }
  for (uint32_t i = 0; i < core->functions.count; i++) {
    CoreFunction *function = core->functions.items[i];
    const LinkedType parameter = {function->parameter->type, function->parameter->links};
    const LinkedType string = type_linked(core->grammar, STRING_TYPE);
    REFUSES(&subject, TypeId, function->callable.signature,
            type_arrow(core->grammar, parameter, string, NONE));
    damage_expression(&subject, function->body);
  }
  assert_true(is_confirmed(&subject));
  assert_in_range(subject.refusals, 40, 100);
}

static void a_false_pair_of_arrows_is_refused(void **state) {
  Fixture *fixture = *state;
  const Subject subject = infer_text(fixture, fixture->arena, PROGRAM);
  Grammar *grammar = subject.core->grammar;
  const LinkedType number = type_linked(grammar, INT_TYPE);
  const LinkedType truth = type_linked(grammar, BOOL_TYPE);
  assert_true(is_confirmed(&subject));
  grammar_keep_arrow_pair(grammar,
                          (ArrowPair){type_arrow(grammar, number, number, NONE),
                                      type_arrow(grammar, number, truth, NONE), TRUTH_HOLDS});
  assert_false(is_confirmed(&subject));
}

// Inference could forget to report an error, and the program would still not run.
static void programs_with_a_counterexample_are_refused(void **state) {
  Fixture *fixture = *state;
  uint32_t refused = 0;
  for (uint32_t round = 0; round < round_count(300); round++) {
    const Dice dice = dice_for_round(fixture, round);
    const char *text = random_typed_program(&(Pruner){dice}, &(Manner){.has_mistakes = true});
    const Subject subject = infer_text(fixture, dice.arena, text);
    bool is_false = false;
    for (uint32_t i = 0; i < fixture->diagnostics.list.count; i++) {
      const Code code = fixture->diagnostics.list.items[i]->code;
      is_false |= code == CODE_REFUTED || code == CODE_INEXHAUSTIVE;
    }
    if (is_false && is_confirmed(&subject)) {
      fail_msg("the core checker confirms:\n%s", text);
    }
    refused += is_false;
    arena_free(dice.arena);
  }
  assert_in_range(refused, round_count(30), round_count(300));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(each_damaged_part_is_refused),
      FIXTURE_TEST(a_false_pair_of_arrows_is_refused),
      FIXTURE_TEST(programs_with_a_counterexample_are_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
