// What the checker infers and records, how its work grows, and what it lets in from a host.
#include "grammar/type_text.h"
#include "infer/entry.h"
#include "support/random_graphs.h"
#include "support/reading.h"

#include <lgt.h>
#include <stdio.h>
#include <string.h>

static const char types[] = "type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};\n"
                            "type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};\n"
                            "type option<'a>(_X) = {None(_X)} | {Some('a, _X)};\n"
                            "type colour(_X) = {Red(_X)} | {Blue(_X)};\n"
                            "type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};\n"
                            "let cons (x : 'a) (xs : list<'a>) : list<'a> = {Cons(x, xs, _X)};\n";

typedef struct {
  CoreProgram *core;
  Typed *typed;
} Result;

static Result check_text(Fixture *fixture, const char *text, InferOptions options) {
  Program *program = read_text(fixture, arena_printf(fixture->arena, "%s%s", types, text));
  assert_string_equal(errors_of(fixture), "");
  Result result = {0};
  result.core =
      infer_program(fixture->arena, program, &fixture->diagnostics, &options, &result.typed);
  assert_true(fixture->diagnostics.error_count > 0 ||
              core_check(result.typed->checker, &fixture->diagnostics));
  return result;
}

static const CoreBinder *last_binder(Result result) {
  return vec_last(&result.core->definitions).bindings.items[0].binder;
}

static void types_are_inferred(void **state) {
  static const char *const cases[][2] = {
      {"let x = 1;", "int"},
      {"let x = {Box(1, _X)};", "{Box(1, _X)}"},
      {"let f x = x;", "'a -> 'a"},
      {"let f x y = x;", "'a -> _ -> 'a"},
      {"let f g x = g (g x);", "('a -> 'a) -> 'a -> 'a"},
      {"let f g h x = g (h x);", "('a -> 'b) -> ('c -> 'a) -> 'c -> 'b"},
      {"let f x = x < 1;", "int -> bool"},
      {"let f b = if b then Red else Blue;", "bool -> colour"},
      {"let f b = if b then 1 else \"s\";", "bool -> {1(_X)} | {\"s\"(_X)}"},
      {"let f x = cons x Nil;", "'a -> list<'a>"},
      {"let f = cons Red;", "list<colour> -> list<colour>"},
      {"let f xs = case xs of {Cons(x, r, _X)} -> {Some(x, _X)} | otherwise -> None;",
       "list<'a> -> option<'a>"},
      {"let rec f n = if n = 0 then {_X >< _Y} else let r = f (n - 1) in {Cons(n, r[_Y], _X)};",
       "int -> nodes(_Y, _X)"},
      {"let rec f g xs = case xs of {Nil(_X)} -> Nil | {Cons(x, r, _X)} -> cons (g x) (f g r);",
       "('a -> 'b) -> list<'a> -> list<'b>"},
      {"let f[_F] (x[_A, _B] : nodes(_A, _B)) = x;", "(nodes(_A, _B) -> nodes(_A, _B))(_F)"},
  };
  Fixture *fixture = *state;
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    const Result result = check_text(fixture, cases[i][0], (InferOptions){0});
    assert_string_equal(errors_of(fixture), "");
    const LinkedType type = entry_type(result.typed, last_binder(result));
    assert_string_equal(type_text(fixture->arena, result.core->grammar, type), cases[i][1]);
  }
}

// Of a function with one parameter and no result type, whose body is a `case`.
static const CoreArm *first_arm(Result result) {
  return &last_binder(result)->function->body->match.arms.items[0];
}

static void proved_tests_are_skipped_unless_kept(void **state) {
  const char *text =
      "let f (x : nodes) = case x of {Cons(v : int, r[_Y] : nodes(_Y), _X)} -> v | otherwise -> 0;";
  const CoreArm *arm = first_arm(check_text(*state, text, (InferOptions){.report_tests = true}));
  assert_true(!pattern_has_annotations(arm->tested) && arm->always_splits);
  assert_string_equal(errors_of(*state), "");
  arm = first_arm(check_text(*state, text, (InferOptions){.keep_tests = true}));
  assert_false(arm->always_splits);
  assert_true(arm->tested->holes[0].type != NO_TYPE && arm->tested->holes[1].type != NO_TYPE);
}

static void needed_tests_are_listed(void **state) {
  const char *text =
      "type none(_X) = {Nil(_X)};\n"
      "let f (x : list<int>) = case x of {Cons(v, r : none, _X)} -> v | otherwise -> 0;";
  const CoreArm *arm = first_arm(check_text(*state, text, (InferOptions){.report_tests = true}));
  assert_true(pattern_has_annotations(arm->tested));
  assert_non_null(strstr(errors_of(*state), "8:35 type: this pattern needs a test at run time"));
}

static void proofs_are_in_source_order(void **state) {
  const Result result =
      check_text(*state,
                 "let rec f (n : int) : list<int> = if n = 0 then Nil else g {Cons(n, Nil, _X)}\n"
                 "and g (xs : list<int>) : list<int> = {Cons(0, xs, _X)};",
                 (InferOptions){0});
  Text names = {.arena = ((Fixture *)*state)->arena};
  for (uint32_t i = 0; i < result.typed->proofs.count; i++) {
    const ProvedClaim *proof = &result.typed->proofs.items[i];
    assert_true(i == 0 || proof[-1].span.start <= proof->span.start);
    text_printf(&names, "%s ", proof->definition->text);
  }
  assert_string_equal(text_string(&names), "cons f f g ");
}

// A program made of `count` steps, in which # is the number of the step and @ that of the next.
static size_t memory_to_check(Fixture *fixture, const char *const parts[3], uint32_t count) {
  Text text = {.arena = fixture->arena};
  for (uint32_t i = 0; i < count + 2; i++) {
    const uint32_t number = i == 0 ? 0 : i - 1;
    for (const char *next = parts[i == 0 ? 0 : i <= count ? 1 : 2]; *next; next++) {
      if (*next == '#' || *next == '@') {
        text_add_integer(&text, number + (*next == '@'));
      } else {
        text_add_char(&text, *next);
      }
    }
  }
  const size_t before = fixture->memory.peak = fixture->memory.used;
  check_text(fixture, text_string(&text), (InferOptions){0});
  assert_string_equal(errors_of(fixture), "");
  return fixture->memory.peak - before;
}

// The checker keeps what it makes, so its memory is a measure of its work.
static void work_grows_in_proportion(void **state) {
  static const char *const programs[][3] = {
      {"", "let f# (x : nodes) : nodes = {x[Cons(#, _Y), _X]};", ""},
      {"",
       "let rec f# g x = case x of {Nil(_X)} -> Nil | {Cons(v, r, _X)} -> cons (g v #) (f# g r);",
       ""},
      {"let f (a0 : list<int>) : list<int> = ", "let a@ = {Cons(#, a#, _X)} in ", "a#;"},
      {"let f (a0 : tree<int>) : tree<int> = ", "let a@ = {Node(a#, a#, _X)} in ", "a#;"},
      {"let f (a0 : nodes) : nodes = ",
       "let a@ = case a# of {Cons(v, r[_Y], _X)} -> {r[Cons(v, _Y), _X]} | otherwise -> a# in ",
       "a#;"},
      {"let f (a0 : list<int>) : int = ", "case a# of {Nil(_X)} -> 0 | {Cons(v, a@, _X)} -> ",
       "1;"},
      {"let f n = ", "if n = # then # else ", "0;"},
      {"let rec ", "f# (n : int) = f@ n and ", "f# (n : int) = n;"},
  };
  for (size_t i = 0; i < sizeof programs / sizeof *programs; i++) {
    const size_t small = memory_to_check(*state, programs[i], 50);
    assert_in_range(memory_to_check(*state, programs[i], 400), small, 12 * small);
  }
}

// ---- Hosts ----

static lgt_program *load(lgt_state *state, const char *text, lgt_status wanted) {
  char whole[2000];
  snprintf(whole, sizeof whole, "%s%s", types, text);
  lgt_program *program = NULL;
  assert_int_equal(lgt_load(state, "main.lgt", whole, strlen(whole), &program), wanted);
  return program;
}

// Returns the code of the error, or "" if the program's function takes the arguments.
static const char *call_with(Arena *arena, const char *text, const char *first,
                             const char *second) {
  lgt_state *state = lgt_open(NULL, NULL);
  lgt_value *function = NULL;
  assert_int_equal(lgt_run(load(state, text, LGT_OK), &function), LGT_OK);
  lgt_value *arguments[2] = {0};
  for (size_t i = 0; i < (second ? 2 : 1); i++) {
    const char *graph = i ? second : first;
    assert_int_equal(lgt_value_read(state, "input", graph, strlen(graph), &arguments[i]), LGT_OK);
  }
  lgt_value *result = NULL;
  const bool is_taken = lgt_call(function, arguments, second ? 2 : 1, &result) == LGT_OK;
  const char *code = arena_printf(arena, "%s", is_taken ? "" : lgt_diagnostic_at(state, 0)->code);
  lgt_close(state);
  return code;
}

static void arguments_are_tested_as_they_enter(void **state) {
  static const char some_leaf[] =
      "let f (t : tree<'a>) : 'a = case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v; f";
  static const char *const cases[][4] = {
      {"(\\x : nodes. x)", "{Cons(1, _Y, _X)}", NULL, ""},
      {"(\\x : nodes. x)", "{Cons(1, _X, _Y)}", NULL, "type"},
      {"(\\x : nodes. x)", "{Cons(1, _Z, _X)}", NULL, "links"},
      {"(\\x : int. x)", "{1(_A)}", NULL, ""},
      {"(\\x. 0)", "{A, B(_P, _Q)}", NULL, ""},
      {"cons", "{1(_X)}", "{Cons(2, Nil, _X)}", ""},
      {"cons", "{Red(_X)}", "{Cons(Blue, Nil, _X)}", ""},
      {"cons", "{1(_X)}", "{Cons(2, 3, _X)}", "type"},
      {"cons", "{A(_X), Junk}", "{Nil(_X)}", "type"},
      {"(\\(xs : list<'a>) (x : 'a). cons x xs)", "{Nil(_X)}", "{\"s\"(_X)}", ""},
      {some_leaf, "{Leaf(1, _X)}", NULL, ""},
      {some_leaf, "{Leaf(Leaf(1), _X)}", NULL, "refuted"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    assert_string_equal(
        call_with(((Fixture *)*state)->arena, cases[i][0], cases[i][1], cases[i][2]), cases[i][3]);
  }
}

static void calls_with_one_shape_keep_no_memory(void **state) {
  Fixture *fixture = *state;
  const Result result = check_text(fixture, "let f (xs : list<'a>) = xs;", (InferOptions){0});
  const Graph *lists[] = {graph_of_text(fixture, "{Cons(1, Nil, _X)}"),
                          graph_of_text(fixture, "{Cons(2, Nil, _X)}")};
  size_t settled = 0;
  for (uint32_t i = 0; i < 1000; i++) {
    const LinkedType type =
        entry_accept(result.typed, &fixture->diagnostics, (Span){0},
                     entry_type(result.typed, last_binder(result)).type, lists[i % 2]);
    assert_string_equal(grammar_type(result.core->grammar, type.type)->name, "list<int>");
    settled = i == 0 ? fixture->memory.used : settled;
  }
  assert_int_equal(fixture->memory.used, settled);
}

static lgt_value *give_back(void *data, lgt_state *state, lgt_value *const *arguments) {
  (void)data;
  (void)state;
  return lgt_value_copy(arguments[0]);
}

static void host_functions_have_their_headers_types(void **state) {
  (void)state;
  static const struct {
    const char *header, *use;
    lgt_status loading, running;
  } cases[] = {
      {"host (n : int) : int", "host 1 + 1", LGT_OK, LGT_OK},
      {"host (n : int) : int", "host Red", LGT_ERROR},
      {"host (n : int) : colour", "host 1", LGT_OK, LGT_ERROR},
      {"host (x : 'a) : int", "host 1", LGT_OK, LGT_OK},
      {"host (x : 'a) : 'a", "host 1", LGT_ERROR},
      {"host x", "host 1", LGT_ERROR},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    lgt_state *instance = lgt_open(NULL, NULL);
    assert_int_equal(lgt_register(instance, cases[i].header, give_back, NULL), LGT_OK);
    lgt_program *program = load(instance, cases[i].use, cases[i].loading);
    lgt_value *value = NULL;
    if (cases[i].loading == LGT_OK) {
      assert_int_equal(lgt_run(program, &value), cases[i].running);
    }
    lgt_close(instance);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(types_are_inferred),
      FIXTURE_TEST(proved_tests_are_skipped_unless_kept),
      FIXTURE_TEST(needed_tests_are_listed),
      FIXTURE_TEST(proofs_are_in_source_order),
      FIXTURE_TEST(work_grows_in_proportion),
      FIXTURE_TEST(arguments_are_tested_as_they_enter),
      FIXTURE_TEST(calls_with_one_shape_keep_no_memory),
      FIXTURE_TEST(host_functions_have_their_headers_types),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
