// Programs that the checker accepts never get stuck, and give values of their types: on both
// engines, and with every test that was proved needless switched back on.
#include "api/program.h"
#include "api/value.h"
#include "support/typed_programs.h"
#include "types/store.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void fail_with(lgt_state *state, const char *text, const char *what) {
  const lgt_diagnostic *first = lgt_diagnostic_at(state, 0);
  print_error("%s\n", text);
  fail_msg("%s: %s", what, first ? first->message : "");
}

// A function from polymorphic code fails the test for its type, so types with arrows are left out.
static bool has_its_type(Arena *arena, lgt_program *program, lgt_value *value) {
  const LinkedType type = program->checked->result;
  const Graph *graph = type.type ? graph_aligned(arena, value_graph(value), type.links) : NULL;
  return graph && (type_summary(program->checked->checker, type.type)->has_arrow ||
                   graph_has_type(arena, program->checked->grammar, graph, type.type));
}

// Returns whether the program is accepted.
static bool run_if_accepted(Arena *arena, const char *text, bool steps, bool keeps_tests) {
  lgt_state *state = lgt_open(NULL, NULL);
  lgt_set_option(state, LGT_STEP_ENGINE, steps);
  lgt_set_option(state, LGT_KEEP_TESTS, keeps_tests);
  lgt_program *program = NULL;
  const lgt_status status = lgt_load(state, "random.lgt", text, strlen(text), &program);
  for (size_t i = 0; i < lgt_diagnostic_count(state); i++) {
    const char *code = lgt_diagnostic_at(state, i)->code;
    if (strcmp(code, "syntax") == 0 || strcmp(code, "scope") == 0 || strcmp(code, "limit") == 0) {
      fail_with(state, text, "the program does not load");
    }
  }
  lgt_value *value = NULL;
  if (status == LGT_OK && lgt_run(program, &value) != LGT_OK) {
    fail_with(state, text, "a well-typed program gets stuck");
  }
  if (value && !has_its_type(arena, program, value)) {
    fail_with(state, text, "the value is outside its type");
  }
  lgt_close(state);
  return status == LGT_OK;
}

// Returns how many of every hundred programs are accepted. LGT_SHOW=1 prints the others.
static uint32_t percent_accepted(Fixture *fixture, Manner manner, uint32_t usual_count) {
  const uint32_t count = round_count(usual_count);
  uint32_t accepted = 0;
  for (uint32_t round = 0; round < count; round++) {
    Dice dice = dice_for_round(fixture, round);
    const char *text = random_typed_program(&dice, manner);
    if (run_if_accepted(dice.arena, text, true, true)) {
      assert_true(run_if_accepted(dice.arena, text, false, round % 2));
      accepted++;
    } else if (getenv("LGT_SHOW")) {
      printf("%% rejected\n%s\n", text);
    }
    arena_free(dice.arena);
  }
  print_message("%u of %u accepted\n", (unsigned)accepted, (unsigned)count);
  return count ? accepted * 100 / count : 0;
}

static void annotated_programs_are_accepted_and_run(void **state) {
  assert_in_range(percent_accepted(*state, (Manner){.annotates = true}, 100), 90, 100);
}

static void inferred_programs_run(void **state) {
  assert_in_range(percent_accepted(*state, (Manner){0}, 100), 70, 100);
}

static void programs_with_slips_are_rejected_or_run(void **state) {
  assert_in_range(percent_accepted(*state, (Manner){.slips = true}, 1000), 30, 85);
}

int main(int argc, char **argv) {
  if (argc > 1) {
    cmocka_set_test_filter(argv[1]);
  }
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(annotated_programs_are_accepted_and_run),
      FIXTURE_TEST(inferred_programs_run),
      FIXTURE_TEST(programs_with_slips_are_rejected_or_run),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
