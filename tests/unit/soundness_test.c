// Programs that the checker accepts never get stuck, and give values of their types: on both
// engines, and with the tests that were proved needless on and off.
// LGT_SHOW=1 also prints the rejected programs, shrunk.
#include "support/hosting.h"
#include "support/typed_programs.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SHOWN = 2 };

static const char REJECTED[] = "it is rejected";

static bool is_rejection(const char *fault) {
  return fault && strncmp(fault, REJECTED, strlen(REJECTED)) == 0;
}

static const char *judge_result(Hosted *hosted, uint32_t number) {
  const char *test = arena_printf(hosted->arena, "is_r%u", number);
  const char *name = test + strlen("is_");
  const char *value = hosted_call(hosted, name, (const char *[]){"{0(_X)}"}, 1);
  if (!value) { // shrinking may have dropped the definition
    return hosted->status == LGT_MISUSE ? NULL
                                        : hosted_fault(hosted, "a well-typed program is stuck");
  }
  if (!hosted_admits(hosted, test, value)) {
    return arena_printf(hosted->arena, "a value is outside its type\n%s 0 = %s", name, value);
  }
  return NULL;
}

static const char *judge(Arena *arena, const char *program) {
  const char *fault = NULL;
  for (uint32_t setting = 0; setting < SETTING_COUNT && !fault; setting++) {
    Hosted hosted = hosted_load(arena, program, setting);
    if (hosted.status != LGT_OK) {
      const bool is_verdict =
          setting == 0 && !strstr("syntax scope limit", hosted_error_code(&hosted));
      fault = hosted_fault(&hosted, is_verdict ? REJECTED : "it does not load");
    }
    for (uint32_t i = 0; i < TYPED_RESULT_COUNT && !fault; i++) {
      fault = judge_result(&hosted, i);
    }
    lgt_close(hosted.state);
  }
  return fault;
}

static uint32_t percent_accepted(Fixture *fixture, Manner manner, uint32_t usual_count) {
  const uint32_t count = round_count(usual_count);
  uint32_t accepted = 0;
  uint32_t faults = 0;
  for (uint32_t round = 0; round < count; round++) {
    const Dice dice = dice_for_round(fixture, round);
    const char *fault = judge(dice.arena, random_typed_program(&(Pruner){dice}, &manner));
    accepted += !is_rejection(fault);
    if (is_rejection(fault) ? getenv("LGT_SHOW") != NULL : fault && faults++ < MOST_SHOWN) {
      print_shrunk(dice, (Property){random_typed_program, judge, &manner});
    }
    arena_free(dice.arena);
  }
  print_message("%u programs: %u accepted; %u faults\n", count, accepted, faults);
  assert_int_equal(faults, 0);
  return count ? accepted * 100 / count : 0;
}

static void annotated_programs_are_accepted_and_run(void **state) {
  assert_in_range(percent_accepted(*state, (Manner){.annotates = true}, 100), 90, 100);
}

static void inferred_programs_run(void **state) {
  assert_in_range(percent_accepted(*state, (Manner){0}, 100), 70, 100);
}

static void programs_with_mistakes_are_rejected_or_run(void **state) {
  assert_in_range(percent_accepted(*state, (Manner){.has_mistakes = true}, 600), 30, 85);
}

static void arrow_tests_are_sound(void **state) {
  assert_in_range(
      percent_accepted(*state, (Manner){.annotates = true, .favours_functions = true}, 200), 70,
      100);
}

static void arrow_tests_with_mistakes_are_rejected_or_run(void **state) {
  assert_in_range(
      percent_accepted(*state, (Manner){.has_mistakes = true, .favours_functions = true}, 400), 25,
      85);
}

int main(int argc, char **argv) {
  if (argc > 1) {
    cmocka_set_test_filter(argv[1]);
  }
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(annotated_programs_are_accepted_and_run),
      FIXTURE_TEST(inferred_programs_run),
      FIXTURE_TEST(programs_with_mistakes_are_rejected_or_run),
      FIXTURE_TEST(arrow_tests_are_sound),
      FIXTURE_TEST(arrow_tests_with_mistakes_are_rejected_or_run),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
