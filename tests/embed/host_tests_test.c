// Listing and running a program's tests.
#include "host.h"

#include <string.h>

static const lgt_testing usual = {.seed = 1, .count = 50, .size = 30};

static void tests_are_listed(void **state) {
  Host *host = *state;
  lgt_program *program = load(host, "test \"a\" = True;\ntest \"b\" (m : int) n = m = n;");
  assert_int_equal(lgt_test_count(program), 2);
  const lgt_test second = lgt_test_at(program, 1);
  assert_string_equal(second.name, "b");
  assert_true(second.place.line == 2 && second.parameter_count == 2);
  assert_null(lgt_test_at(program, 2).name);
  lgt_test_result result;
  assert_int_equal(lgt_test_run(program, 2, &usual, &result), LGT_MISUSE);
  assert_int_equal(lgt_test_run(program, 0, &(lgt_testing){.count = 0}, &result), LGT_MISUSE);
  assert_int_equal(lgt_test_run(program, 0, &(lgt_testing){1, 1, 10001}, &result), LGT_MISUSE);

  const char *broken = "test \"a\" (n : int) = n;";
  assert_int_equal(lgt_load(host->lgt, "", broken, strlen(broken), &program), LGT_ERROR);
  assert_int_equal(lgt_test_count(program), 0);
  assert_int_equal(lgt_test_run(program, 0, &usual, &result), LGT_MISUSE);
}

static lgt_value *halve(void *data, lgt_state *lgt, lgt_value *const *arguments) {
  (void)data;
  return lgt_integer(lgt, integer_of(arguments[0]) / 2);
}

static void a_test_may_call_the_host_and_leaves_the_program_as_it_was(void **state) {
  Host *host = *state;
  assert_int_equal(lgt_register(host->lgt, "halve (n : int) : int", halve, NULL), LGT_OK);
  lgt_set_option(host->lgt, LGT_RUN_ONCE, 1);
  lgt_program *program = load(host, "let two = halve 4; test \"a\" (n : int) = halve n = n / two;"
                                    "test \"b\" (n : int) = n < 0 || halve n < two; two");
  lgt_test_result result;
  assert_int_equal(lgt_test_run(program, 0, &usual, &result), LGT_OK);
  assert_int_equal(result.cases, usual.count);
  assert_int_equal(lgt_test_run(program, 1, &usual, &result), LGT_ERROR);
  assert_reported(host, "refuted", "\"b\" fails");
  assert_string_equal(lgt_exhibit_at(host->lgt, 0, 0)->text, "{4(_X)}");
  assert_string_equal(lgt_exhibit_at(host->lgt, 0, 1)->label, "left");
  lgt_value *value = NULL;
  assert_int_equal(lgt_run(program, &value), LGT_OK);
  assert_graph(host, value, "{2(_X)}");
}

static void a_test_may_run_out_of_memory_anywhere(void **state) {
  Host *host = *state;
  lgt_program *program = load(host, "type t = Tip | Node(t, string, t);"
                                    "test \"a\" (f : t -> int) (a : t) = f a = f Tip;");
  lgt_test_result result;
  size_t refusals = 0;
  for (size_t room = 0; room < 1 << 24; room += 3000, refusals++) {
    lgt_set_option(host->lgt, LGT_MAX_MEMORY, host->bytes_in_use + room);
    const lgt_status status = lgt_test_run(program, 0, &usual, &result);
    if (status != LGT_LIMIT) {
      assert_int_equal(status, LGT_ERROR);
      break;
    }
  }
  assert_true(refusals > 0);
  assert_reported(host, "refuted", "\"a\" fails");
}

static void interrupt(void *data, const lgt_event *event) {
  if (event->kind == LGT_EVENT_LOG) {
    lgt_interrupt(data);
  }
}

static void an_interrupt_ends_a_test(void **state) {
  Host *host = *state;
  lgt_program *program =
      load(host, "let rec loop (n : int) : bool = loop n; test \"a\" n = loop ({Log} n);");
  lgt_set_listener(host->lgt, interrupt, host->lgt);
  lgt_test_result result;
  assert_int_equal(lgt_test_run(program, 0, &usual, &result), LGT_INTERRUPTED);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      HOST_TEST(tests_are_listed),
      ON_BOTH_ENGINES(a_test_may_call_the_host_and_leaves_the_program_as_it_was),
      ON_BOTH_ENGINES(a_test_may_run_out_of_memory_anywhere),
      ON_BOTH_ENGINES(an_interrupt_ends_a_test),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
