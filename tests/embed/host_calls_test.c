// Calls in both directions: of a program's functions, and of the host's.
#include "host.h"

#include <stdio.h>
#include <string.h>

#define DLIST "type dlist<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, dlist<'a>(_Y), _X)};\n"
#define APPEND "let append (x : dlist<'a>) (y : dlist<'a>) : dlist<'a> = {x[y[_Y], _X]};\n"

// The second argument may be NULL.
static lgt_status try_call(lgt_value *function, lgt_value *first, lgt_value *second,
                           lgt_value **result) {
  return lgt_call(function, (lgt_value *const[]){first, second}, second ? 2 : 1, result);
}

static lgt_value *call(lgt_value *function, lgt_value *first, lgt_value *second) {
  lgt_value *result = NULL;
  assert_int_equal(try_call(function, first, second, &result), LGT_OK);
  return result;
}

static void arguments_may_come_one_at_a_time(void **state) {
  Host *host = *state;
  lgt_value *append = get(load(host, DLIST APPEND), "append");
  lgt_value *one = graph(host, "{Cons(1, _Y, _X)}");
  lgt_value *prepend_one = call(append, lgt_value_copy(one), NULL);
  lgt_value *two = call(prepend_one, one, NULL);
  assert_graph(host, call(append, lgt_value_copy(two), lgt_value_copy(two)),
               "{Cons(1, Cons(1, Cons(1, Cons(1, _Y))), _X)}");
  assert_graph(host, two, "{Cons(1, Cons(1, _Y), _X)}");
}

static void arguments_are_tested_wherever_they_come_from(void **state) {
  Host *host = *state;
  lgt_program *program =
      load(host, DLIST APPEND "let words : dlist<string> = {Cons(\"a\", _Y, _X)};");
  lgt_value *append = get(program, "append");
  lgt_value *wrong[] = {graph(host, "{Cons(1, _X, _Y)}"), run(host, "{Nil(_X)}"),
                        get(program, "words"), get(program, "append")};
  for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
    lgt_value *result = NULL;
    assert_int_equal(try_call(append, graph(host, "{Cons(1, _Y, _X)}"), wrong[i], &result),
                     LGT_ERROR);
    assert_null(result);
    assert_reported(host, i % 2 ? "links" : "type", "dlist<int>");
  }
}

static void only_data_passes_between_programs(void **state) {
  Host *host = *state;
  lgt_value *identity = run(host, "{(\\x. x)}");
  assert_graph(host, call(identity, run(host, "{A(_X)}"), NULL), "{A(_X)}");
  lgt_value *result = NULL;
  assert_int_equal(try_call(identity, run(host, "{Box((\\x. x), _X)}"), NULL, &result), LGT_MISUSE);
  assert_int_equal(try_call(identity, NULL, NULL, &result), LGT_MISUSE);
  lgt_state *other = lgt_open(NULL, NULL);
  assert_int_equal(try_call(identity, lgt_integer(other, 1), NULL, &result), LGT_MISUSE);
  lgt_close(other);
  assert_int_equal(try_call(graph(host, "{A}"), graph(host, "{B}"), NULL, &result), LGT_MISUSE);
  assert_int_equal(try_call(run(host, "{A}"), graph(host, "{B}"), NULL, &result), LGT_ERROR);
  assert_graph(host, call(identity, lgt_value_copy(identity), graph(host, "{C}")), "{C}");
}

static lgt_value *divide(void *data, lgt_state *lgt, lgt_value *const *arguments) {
  ++*(int *)data;
  const int64_t divisor = integer_of(arguments[1]);
  return divisor ? lgt_integer(lgt, integer_of(arguments[0]) / divisor)
                 : lgt_fail(lgt, "the divisor is zero");
}

static void a_host_function_is_typed_and_curried(void **state) {
  Host *host = *state;
  int calls = 0;
  assert_int_equal(lgt_register(host->lgt, "divide (a : int) (b : int) : int", divide, &calls),
                   LGT_OK);
  assert_graph(host, run(host, "let of_12 = divide 12; (of_12 3 + of_12 4 : int)"), "{7(_X)}");
  assert_int_equal(calls, 2);
  const char *wrong = "(divide 1 \"two\" : int)";
  lgt_program *program = NULL;
  assert_int_equal(lgt_load(host->lgt, "", wrong, strlen(wrong), &program), LGT_ERROR);
  lgt_value *result = NULL;
  assert_int_equal(lgt_run(load(host, "divide 1 0"), &result), LGT_ERROR);
  assert_reported(host, "runtime", "failed: the divisor is zero");
  assert_int_equal(lgt_register(host->lgt, "broken (a :", divide, NULL), LGT_ERROR);
  assert_graph(host, run(host, "divide 4 2"), "{2(_X)}");
}

static lgt_value *read_constant(void *data, lgt_state *lgt, lgt_value *const *arguments) {
  (void)arguments;
  lgt_value *value = NULL;
  lgt_value_read(lgt, "constant", data, strlen(data), &value);
  return value;
}

static void the_result_of_a_host_function_is_tested(void **state) {
  Host *host = *state;
  lgt_register(host->lgt, "good (n : int) : dlist<int>", read_constant, "{Cons(1, _Y, _X)}");
  lgt_register(host->lgt, "bad (n : int) : dlist<int>", read_constant, "{Cons(A, _Y, _X)}");
  assert_graph(host, run(host, DLIST "good 0"), "{Cons(1, _Y, _X)}");
  lgt_value *result = NULL;
  assert_int_equal(lgt_run(load(host, DLIST "bad 0"), &result), LGT_ERROR);
  assert_reported(host, "type", "{Cons(A, _Y, _X)}");
}

// Returns its argument the first time, and that same value from then on.
static lgt_value *keep(void *data, lgt_state *lgt, lgt_value *const *arguments) {
  (void)lgt;
  lgt_value **kept = data;
  *kept = *kept ? *kept : lgt_value_copy(arguments[0]);
  return lgt_value_copy(*kept);
}

static void the_host_only_borrows_functions(void **state) {
  Host *host = *state;
  lgt_value *kept = NULL;
  lgt_register(host->lgt, "keep f", keep, &kept);
  assert_graph(host, run(host, "let n = 1 in keep {(\\x. x + n)} 2"), "{3(_X)}");
  lgt_value *result = NULL;
  assert_int_equal(lgt_run(load(host, "keep 0 2"), &result), LGT_ERROR);
  assert_reported(host, "runtime", "cannot take");
}

static lgt_value *run_inside(void *data, lgt_state *lgt, lgt_value *const *arguments) {
  (void)arguments;
  lgt_value *result = NULL;
  return lgt_integer(lgt, lgt_run(*(lgt_program **)data, &result));
}

static void a_host_function_cannot_run_a_program(void **state) {
  Host *host = *state;
  lgt_program *program = NULL;
  lgt_register(host->lgt, "again x", run_inside, &program);
  program = load(host, "again 0");
  lgt_value *result = NULL;
  assert_int_equal(lgt_run(program, &result), LGT_OK);
  assert_int_equal(integer_of(result), LGT_MISUSE);
}

static lgt_program *load_deque(Host *host) {
  FILE *file = fopen(PROJECT_FOLDER "/examples/embed/deque.lgt", "rb");
  assert_non_null(file);
  const size_t length = fread(host->page.bytes, 1, sizeof host->page.bytes - 1, file);
  fclose(file);
  host->page.bytes[length] = '\0';
  return load(host, host->page.bytes);
}

static uint64_t atoms_touched(const lgt_program *program) {
  return lgt_count(program, LGT_ATOMS_COPIED) + lgt_count(program, LGT_ATOMS_VISITED);
}

// Grows the deque by `count`, then turns it round twenty times each way.
static void use_deque(Host *host, lgt_program *program, lgt_value **deque, int count,
                      uint64_t cost[2]) {
  static const char *const names[2][3] = {{"front", "pop_front", "push_back"},
                                          {"back", "pop_back", "push_front"}};
  lgt_value *push = get(program, "push_back");
  for (int i = 0; i < count; i++) {
    *deque = call(push, lgt_integer(host->lgt, i), *deque);
  }
  lgt_value_free(push);
  cost[0] = host->bytes_requested;
  cost[1] = atoms_touched(program);
  for (int i = 0; i < 40; i++) {
    lgt_value *operations[3];
    for (int o = 0; o < 3; o++) {
      operations[o] = get(program, names[i / 20][o]);
    }
    lgt_value *end = call(operations[0], lgt_value_copy(*deque), NULL);
    *deque = call(operations[2], end, call(operations[1], *deque, NULL));
    for (int o = 0; o < 3; o++) {
      lgt_value_free(operations[o]);
    }
  }
  cost[0] = host->bytes_requested - cost[0];
  cost[1] = atoms_touched(program) - cost[1];
}

static void a_call_costs_the_same_on_a_large_deque(void **state) {
  Host *host = *state;
  lgt_program *program = load_deque(host);
  lgt_value *deque = get(program, "empty");
  uint64_t small[2];
  uint64_t large[2];
  use_deque(host, program, &deque, 10, small);
  use_deque(host, program, &deque, 800, large);
#ifndef LGT_DEBUG // whose checks of the heap allocate in proportion to it
  assert_in_range(large[0], 0, 2 * small[0]);
#endif
  assert_in_range(large[1], 0, small[1]);
  const size_t in_use = host->bytes_in_use;
  for (int i = 0; i < 5; i++) {
    use_deque(host, program, &deque, 0, large);
  }
  assert_in_range(host->bytes_in_use, 0, in_use + 4096);
  assert_int_equal(integer_of(call(get(program, "back"), deque, NULL)), 799);
}

static void calls_of_a_generic_function_leave_nothing_behind(void **state) {
  Host *host = *state;
  lgt_program *program = load(host, "import \"std/deque\";");
  lgt_value *push = get(program, "deque_push_back");
  lgt_value *pop = get(program, "deque_pop_front");
  lgt_value *deque = get(program, "deque_empty");
  size_t early = 0;
  for (int i = 0; i < 300; i++) {
    deque = call(pop, call(push, lgt_integer(host->lgt, i), deque), NULL);
    early = i == 10 ? host->bytes_in_use : early;
  }
  assert_in_range(host->bytes_in_use, 0, early);
}

static lgt_value *refuse(void *data, lgt_state *lgt, lgt_value *const *arguments) {
  (void)data;
  (void)arguments;
  return lgt_fail(lgt, "no");
}

// Each function fails below several frames that own lists.
static void rejected_arguments_leave_nothing_behind(void **state) {
  Host *host = *state;
  lgt_program *program =
      load(host, "type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};\n"
                 "let plain (xs : list<int>) = xs; let generic (xs : list<'a>) = xs;");
  for (int i = 0; i < 2; i++) {
    lgt_value *function = get(program, i ? "generic" : "plain");
    size_t early = 0;
    for (int round = 0; round < 500; round++) {
      char text[40];
      snprintf(text, sizeof text, "{Cons(%d, %d, _X)}", round, round);
      lgt_value *result = NULL;
      assert_int_equal(try_call(function, graph(host, text), NULL, &result), LGT_ERROR);
      assert_int_equal(try_call(function, lgt_integer(host->lgt, round), NULL, &result), LGT_ERROR);
      early = round == 10 ? host->bytes_in_use : early;
    }
    assert_int_equal(host->bytes_in_use, early);
  }
}

static void a_failing_call_does_not_visit_the_other_values(void **state) {
  enum { HELD = 20000 };
  Host *host = *state;
  assert_int_equal(lgt_register(host->lgt, "refuse x", refuse, NULL), LGT_OK);
  lgt_program *program = load(
      host, "let rec upto i[_X] xs[_Y, _X] = if i = 0 then xs else upto (i - 1) {Cons(i, xs[_Y], "
            "_X)};\n"
            "let list n = upto n {_X >< _Y};\n"
            "let rec under f n[_X] = let xs[_Y, _X] = list 2 in\n"
            "  let r = if n = 0 then f xs else under f (n - 1) in xs;\n"
            "let rec loop xs = loop xs;\n"
            "let rec grow xs[_Y, _X] = grow {Cons(0, xs[_Y], _X)};\n"
            "let sum = under (\\xs. xs + 1); let call = under (\\xs. xs xs);\n"
            "let test = under (\\xs. if xs then xs else xs); let bind = under (\\xs[_Z]. xs);\n"
            "let arm = under (\\xs. case xs of {A} -> xs); let ask = under refuse;\n"
            "let steps = under loop; let memory = under grow;\n");
  call(get(program, "list"), lgt_integer(host->lgt, HELD), NULL);
  lgt_set_option(host->lgt, LGT_MAX_STEPS, 1000);
  static const char *const names[] = {"sum", "call", "test", "bind", "arm", "ask", "steps"};
  lgt_value *result = NULL;
  for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
    lgt_value *function = get(program, names[i]);
    const uint64_t visited = lgt_count(program, LGT_ATOMS_VISITED);
    size_t early = 0;
    for (int round = 0; round < 200; round++) {
      assert_int_not_equal(try_call(function, lgt_integer(host->lgt, 5), NULL, &result), LGT_OK);
      early = round == 10 ? host->bytes_in_use : early;
    }
    assert_in_range(lgt_count(program, LGT_ATOMS_VISITED) - visited, 0, HELD / 4);
    assert_in_range(host->bytes_in_use, 0, early);
  }
  // Running out of memory does lead to a collection, which shows that the counter would see one.
  lgt_value *function = get(program, "memory");
  const uint64_t visited = lgt_count(program, LGT_ATOMS_VISITED);
  lgt_set_option(host->lgt, LGT_MAX_STEPS, UINT64_MAX);
  lgt_set_option(host->lgt, LGT_MAX_MEMORY, 2 * host->bytes_in_use);
  assert_int_equal(try_call(function, lgt_integer(host->lgt, 5), NULL, &result), LGT_LIMIT);
  assert_in_range(lgt_count(program, LGT_ATOMS_VISITED) - visited, HELD, 2 * HELD);
}

static void a_program_with_errors_has_no_bytecode(void **state) {
  Host *host = *state;
  lgt_program *program = NULL;
  assert_int_equal(lgt_load(host->lgt, "a.lgt", "f  1", 4, &program), LGT_ERROR);
  Page *page = page_clear(&host->page);
  assert_int_equal(lgt_program_dump(program, LGT_PASS_BYTECODE, page_write, page), LGT_MISUSE);
  assert_int_equal(lgt_program_dump(program, (lgt_pass)7, page_write, page), LGT_MISUSE);
  assert_int_equal(lgt_program_dump(program, LGT_PASS_READ, page_write, page), LGT_OK);
  assert_string_equal(page->bytes, "f 1\n");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      ON_BOTH_ENGINES(arguments_may_come_one_at_a_time),
      ON_BOTH_ENGINES(arguments_are_tested_wherever_they_come_from),
      ON_BOTH_ENGINES(only_data_passes_between_programs),
      ON_BOTH_ENGINES(a_host_function_is_typed_and_curried),
      ON_BOTH_ENGINES(the_result_of_a_host_function_is_tested),
      ON_BOTH_ENGINES(the_host_only_borrows_functions),
      ON_BOTH_ENGINES(a_host_function_cannot_run_a_program),
      HOST_TEST(a_call_costs_the_same_on_a_large_deque),
      HOST_TEST(a_failing_call_does_not_visit_the_other_values),
      HOST_TEST(rejected_arguments_leave_nothing_behind),
      HOST_TEST(a_program_with_errors_has_no_bytecode),
      HOST_TEST(calls_of_a_generic_function_leave_nothing_behind),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
