// What ML accepts, lgt accepts without annotations, and runs to one value on both engines.
#include "support/hosting.h"
#include "support/ml_programs.h"

#include <string.h>

enum { MOST_SHOWN = 2 };

static const char TOO_LONG[] = "the run reaches a limit";

static const char *judge(Arena *arena, const char *program) {
  const char *fault = NULL;
  const char *values[2] = {NULL, NULL};
  for (uint32_t i = 0; i < 2 && !fault; i++) {
    Hosted host = hosted_load(arena, program, i ? ON_STEP_ENGINE : 0);
    if (host.status != LGT_OK) {
      fault = hosted_fault(&host, "it is rejected");
    } else {
      values[i] = hosted_run(&host);
      fault = values[i]                  ? NULL
              : host.status == LGT_LIMIT ? TOO_LONG
                                         : hosted_fault(&host, "it is stuck");
    }
    lgt_close(host.state);
  }
  if (values[0] && values[1] && strcmp(values[0], values[1]) != 0) {
    fault = arena_printf(arena, "the engines disagree\n%s\n%s", values[0], values[1]);
  }
  return fault;
}

static void try_programs(Fixture *fixture, uint32_t depth, uint32_t usual_count) {
  const Property property = {random_ml_program, judge, &depth};
  const uint32_t count = round_count(usual_count);
  uint32_t faults = 0;
  uint32_t too_long = 0;
  for (uint32_t round = 0; round < count; round++) {
    const Dice dice = dice_for_round(fixture, round * 4 + depth);
    const char *fault = judge(dice.arena, random_ml_program(&(Pruner){dice}, &depth));
    if (fault == TOO_LONG) {
      too_long++;
    } else if (fault && faults++ < MOST_SHOWN) {
      print_shrunk(dice, property);
    }
    arena_free(dice.arena);
  }
  print_message("%u programs: %u faults, %u too long to run\n", count, faults, too_long);
  assert_int_equal(faults, 0);
  assert_in_range(too_long, 0, count / 50);
}

static void shallow_programs(void **state) {
  try_programs(*state, 1, 300);
}

static void middling_programs(void **state) {
  try_programs(*state, 2, 200);
}

static void deep_programs(void **state) {
  try_programs(*state, 3, 100);
}

int main(int argc, char **argv) {
  if (argc > 1) {
    cmocka_set_test_filter(argv[1]);
  }
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(shallow_programs),
      FIXTURE_TEST(middling_programs),
      FIXTURE_TEST(deep_programs),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
