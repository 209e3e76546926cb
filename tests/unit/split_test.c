// What cutting infers for the patterns that programs use. Each is also judged by the matcher.
#include "support/reading.h"
#include "support/splitting.h"

#include <string.h>

enum { VALUE_SIZE = 9 };

static const char declarations[] =
    "type nat(_X) = {Zero(_X)} | {Succ(nat, _X)};"
    "type list(_X) = {Nil(_X)} | {Cons(int, list, _X)};"
    "type dlist(_Y, _X) = {_X >< _Y} | {Cons(int, dlist(_Y), _X)};"
    "type back(_Y, _X) = {_X >< _Y} | {back(Cons(int, _Y), _X)};"
    "type dll(_P, _B, _L, _F) = {_F >< _B, _L >< _P}"
    "  | {nu _S. Cons(int, _P, dll(_S, _B, _L), _S, _F)};"
    "type ring(_X) = {Cons(int, dlist(_X), _X)};"
    "type cells(_Y, _X) = {_X >< _Y} | {Cell(cells(_Y), _X)};"
    "type even(_Y, _X) = {_X >< _Y} | {Cell(odd(_Y), _X)};"
    "type odd(_Y, _X) = {Cell(even(_Y), _X)};"
    "type marked(_Y, _X) = {nu _M. dlist(_M, _X), Mark(_M), dlist(_Y, _M)};"
    "type tree(_X) = {Tip(_X)} | {Bin(tree, tree, _X)};"
    "type path(_H, _X) = {_X >< _H} | {Bin(path(_H), tree, _X)} | {Bin(tree, path(_H), _X)};"
    "type zipper(_X) = {path(Focus(tree), _X)};"
    "type black(_X) = {Tip(_X)} | {Black(any, any, _X)};"
    "type red(_X) = {Red(black, black, _X)};"
    "type any(_X) = {black(_X)} | {red(_X)};"
    "type bent(_X) = {any(_X)} | {Red(red, black, _X)} | {Red(black, red, _X)};"
    "type unbalanced(_X) = {Black(bent, any, _X)};"
    "type leaves(_L, _R, _X) = {Leaf(int, _L, _R, _X)}"
    "  | {nu _Y. Node(leaves(_L, _Y), leaves(_Y, _R), _X)};"
    "type both_ways(_P, _B, _L, _F, _X) = {Leaf(int, _P, _B, _L, _F, _X)}"
    "  | {nu _N _Q. Node(both_ways(_P, _N, _Q, _F), both_ways(_Q, _B, _L, _N), _X)};"
    "type threaded(_L, _R, _X) = {Leaf(int, _L, _R, _X)}"
    "  | {Node(threaded(_L, _X), threaded(_X, _R), _X)};"
    "type bag(_X) = {_X >< _X} | {Item(int, _X), bag(_X)};"
    "type tokens(_X) = {_X >< _X} | {Token(_X), tokens(_X)};"
    "type alike(_A, _B) = {nat(_A), nat(_B)} | {int(_A), int(_B)};"
    "type littered(_X) = {Pair(int, int, _X), Junk};"
    "type tied(_X) = {Pair(int, int, _X)} | {nu _A _B. Pair(_A, _B, _X), Edge(_A, _B)};";

// `patterns` are separated by semicolons.
static Splitting split_by(Fixture *fixture, const char *subject, const char *patterns) {
  Text arms = {.arena = fixture->arena};
  text_add(&arms, "{");
  for (const char *at = patterns; *at; at++) {
    if (*at == ';') {
      text_add(&arms, "} -> {} | {");
    } else {
      text_add_char(&arms, *at);
    }
  }
  text_add(&arms, "} -> {}");
  const Splitting splitting =
      splitting_of(fixture, (CaseText){declarations, subject, text_string(&arms)});
  splitting_judge(&splitting, VALUE_SIZE);
  return splitting;
}

// The alternatives of the last arm, as "int dlist | nat *", where * is a type made by cutting.
static const char *last_alternatives(const Splitting *splitting) {
  const ArmFacts *arm = &vec_last(&splitting->facts->arms);
  Text text = {.arena = splitting->fixture->arena};
  for (uint32_t a = 0; a < arm->alternatives.count; a++) {
    for (uint32_t v = 0; v < arm->pattern->variable_count; v++) {
      const Type *type = grammar_type(splitting->grammar, arm->alternatives.items[a][v]);
      text_printf(&text, "%s%s",
                  v > 0   ? " "
                  : a > 0 ? " | "
                          : "",
                  type->declared ? type->name : "*");
    }
  }
  return text_string(&text);
}

static void contexts_get_declared_types_where_they_fit(void **state) {
  static const char *const rows[][3] = {
      {"list", "Cons(v, rest, _X)", "int list"},
      {"list", "Cons(a, Cons(b, rest), _X)", "int int list"},
      {"dlist", "all[_Y, _X]", "dlist"},
      {"dlist", "Cons(v, rest[_Y], _X)", "int dlist"},
      {"dlist", "front[Cons(v, _Y), _X]", "dlist int"},
      {"dlist", "front[Cons(v, rest[_Y]), _X]", "dlist int dlist"},
      {"back", "Cons(v, rest[_Y], _X)", "int back"},
      {"dll", "nu _S. Cons(v, _P, rest[_S, _B, _L], _S, _F)", "int dll"},
      {"dll", "nu _A _T. front[_P, _T, _A, _F], Cons(v, _A, _B, _L, _T)", "dll int"},
      {"ring", "Cons(v, rest[_X], _X)", "int dlist"},
      {"ring", "front[Cons(v, _X), _X]", "dlist int"},
      {"even", "Cell(rest[_Y], _X)", "odd"},
      {"even", "front[Cell(_Y), _X]", "odd"},
      {"even", "front[Cell(rest[_Y]), _X]", "even odd | odd even"},
      {"marked", "nu _M. front[_M, _X], Mark(_M), Cons(v, rest[_Y], _M)", "dlist int dlist"},
      {"tree", "around[Tip, _X]", "*"},
      {"zipper", "around[Focus(Bin(l, r)), _X]", "path tree tree"},
      {"leaves", "nu _M. Node(l[_L, _M], r[_M, _R], _X)", "leaves leaves"},
      {"both_ways", "nu _N _Q. Node(l[_P, _N, _Q, _F], r[_Q, _B, _L, _N], _X)",
       "both_ways both_ways"},
      {"threaded", "Node(l[_L, _X], r[_X, _R], _X)", "threaded threaded"},
      {"unbalanced", "Black(Red(Red(a, b), c), d, _X)", "black black black any"},
      {"unbalanced",
       "Black(Red(Red(a, b), c), d, _X); Black(Red(a, Red(b, c)), d, _X); Black(l, r, _X)",
       "any any"},
      {"any", "Red(l, r, _X); other[_X]", "black"},
      {"any", "r[_X] : red(_X); other[_X]", "black"},
      {"bag", "Item(v, _X), rest[_X]", "int bag"},
      {"alike", "a[_A], b[_B]", "nat nat | int int"},
      {"cells", "e[_Y, _X] : even(_Y, _X)", "even"},
      {"cells", "(Cell(rest[_Y], _X)) : even(_Y, _X)", "odd"},
  };
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    const Splitting splitting = split_by(*state, rows[i][0], rows[i][1]);
    if (strcmp(last_alternatives(&splitting), rows[i][2]) != 0) {
      fail_msg("%s by %s: %s", rows[i][0], rows[i][1], last_alternatives(&splitting));
    }
    splitting_judge_exact(&splitting, splitting.facts->arms.count - 1, VALUE_SIZE - 3);
  }
}

static void flags_hold_for_everyday_patterns(void **state) {
  static const struct {
    const char *subject, *pattern;
    bool always_splits, needs_no_test;
  } rows[] = {
      {"dlist", "_X >< _Y", true, true},
      {"dlist", "Cons(v : int, rest[_Y] : dlist(_Y), _X)", true, true},
      {"dlist", "Cons(v, rest[_Y] : back(_Y), _X)", true, true},
      {"dlist", "nu _Z. front[_Z, _X] : dlist(_Z, _X), Cons(v, _Y, _Z)", true, true},
      {"dlist", "(Cons(v, rest[_Y], _X)) : dlist(_Y, _X)", true, true},
      {"dll", "nu _A _T. front[_P, _T, _A, _F], Cons(v, _A, _B, _L, _T)", true, true},
      {"ring", "Cons(v, rest[_X], _X)", true, true},
      {"marked", "nu _M. front[_M, _X], Mark(_M), Cons(v, rest[_Y], _M)", true, true},
      {"marked", "nu _M _N. Mark(_M), Cons(v, _N, _M), rest[_M, _N, _Y, _X]", true, true},
      {"unbalanced", "Black(Red(Red(a, b), c), d, _X)", true, true},
      {"leaves", "nu _A _B _P. Leaf(v, _A, _B, _P), rest[_A, _B, _P, _L, _R, _X]", true, true},
      {"leaves", "nu _M. Node(l[_L, _M], r[_M, _R], _X)", false, true},
      {"leaves", "nu _M _N _O. Node(Node(a[_L, _M], Node(b[_M, _N], c[_N, _O])), d[_O, _R], _X)",
       false, true},
      {"both_ways", "nu _N _Q. Node(l[_P, _N, _Q, _F], r[_Q, _B, _L, _N], _X)", false, false},
      {"threaded", "Node(l[_L, _X], r[_X, _R], _X)", true, true},
      {"list", "Cons(v, _X, _X)", true, true},
      {"dlist", "nu _A _B. Cons(_A, _B, _X), v[_A], rest[_B], _Y >< _Y", false, true},
      {"littered", "Pair(a, b, _X)", false, true},
      {"tied", "Pair(a, b, _X)", false, true},
      {"cells", "Cell(rest[_Y] : even(_Y), _X)", true, false},
  };
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    const ArmFacts *arm = split_by(*state, rows[i].subject, rows[i].pattern).facts->arms.items;
    const bool needs_no_test = !pattern_has_annotations(arm->tested);
    if (arm->always_splits != rows[i].always_splits || needs_no_test != rows[i].needs_no_test) {
      fail_msg("%s by %s: %d %d", rows[i].subject, rows[i].pattern, arm->always_splits,
               needs_no_test);
    }
  }
}

static void patterns_that_could_enter_an_element_are_flagged(void **state) {
  static const struct {
    const char *pattern;
    bool enters;
  } rows[] = {
      {"Cons(v, rest[_Y], _X)", false},
      {"front[Cons(v, _Y), _X]", false},
      {"all[_Y, _X]", false},
      {"front[Cons(v, rest[_Y]), _X]", true},
      {"Cons(Some(v), rest[_Y], _X)", true},
      {"front[rest[_Y], _X]", false},
      {"nu _Z. part[_Z], rest[_Z, _Y, _X]", true},
      {"nu _V. Cons(_V, rest[_Y], _X)", true},
      {"nu _V. Cons(_V, rest[_Y], _X), a[_V], b[_V]", true},
      {"Cons(v : int, rest[_Y], _X)", true},
  };
  Fixture *fixture = *state;
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    const Splitting splitting = splitting_of(
        fixture,
        (CaseText){
            "type a(_X) = {A(_X)}; type dlist(_Y, _X) = {_X >< _Y} | {Cons(a, dlist(_Y), _X)};",
            "dlist", arena_printf(fixture->arena, "{%s} -> {}", rows[i].pattern), "a"});
    if (splitting.facts->arms.items[0].enters_parameter != rows[i].enters) {
      fail_msg("%s", rows[i].pattern);
    }
  }
}

static void a_generic_rotation_stays_outside_the_elements(void **state) {
  static const char trees[] =
      "type a(_X) = {A(_X)} | {Node(a, a, _X)};"
      "type one(_L, _R, _X) = {Leaf(a, _L, _R, _X)} | {nu _M. Node(one(_L, _M), one(_M, _R), _X)};"
      "type two(_P, _B, _L, _F, _X) = {Leaf(a, _P, _B, _L, _F, _X)}"
      "  | {nu _N _Q. Node(two(_P, _N, _Q, _F), two(_Q, _B, _L, _N), _X)};";
  static const char *const rows[][2] = {
      {"one", "{nu _M _N. Node(Node(x[_L, _M], y[_M, _N]), z[_N, _R], _X)} -> {}"},
      {"two", "{nu _N _Q _M _O. Node(Node(x[_P, _M, _O, _F], y[_O, _N, _Q, _M]), z[_Q, _B, _L, "
              "_N], _X)} -> {}"},
  };
  for (uint32_t i = 0; i < 2; i++) {
    const Splitting splitting =
        splitting_of(*state, (CaseText){trees, rows[i][0], rows[i][1], "a"});
    const ArmFacts *arm = splitting.facts->arms.items;
    assert_false(arm->enters_parameter);
    assert_int_equal(arm->joined[1], claims_type(splitting.grammar, rows[i][0]));
    // Only the second has other matches, which its tests have to tell apart.
    assert_int_equal(arm->tested->elements.count, i);
    assert_int_equal(pattern_has_annotations(arm->tested), i);
  }
}

// `count` copies of `format`, in each of which every # is its number.
static const char *repeated(Fixture *fixture, const char *format, uint32_t count) {
  Text text = {.arena = fixture->arena};
  for (uint32_t i = 0; i < count; i++) {
    for (const char *at = format; *at; at++) {
      if (*at == '#') {
        text_add_integer(&text, i);
      } else {
        text_add_char(&text, *at);
      }
    }
  }
  return text_string(&text);
}

// The subject is the type `big`.
static Splitting split_big(Fixture *fixture, const char *type, const char *arms, uint64_t fuel) {
  const char *all = arena_printf(fixture->arena, "%s type big%s;", declarations, type);
  return splitting_of(fixture, (CaseText){all, "big", arms, .fuel = fuel});
}

static void the_fields_of_a_record_cost_their_sum(void **state) {
  Fixture *fixture = *state;
  static const char *const rows[][2] = {{"dlist(Nil), ", "x#, "},
                                        {"dlist(_E#), _E#, ", "x#[_E#], _E#, "}};
  const char *locals = repeated(fixture, "nu _E#. ", 24);
  for (uint32_t i = 0; i < 2; i++) {
    const Splitting splitting = split_big(fixture,
                                          arena_printf(fixture->arena, "(_X) = {%sRecord(%s_X)}",
                                                       locals, repeated(fixture, rows[i][0], 24)),
                                          arena_printf(fixture->arena, "{%sRecord(%s_X)} -> {}",
                                                       locals, repeated(fixture, rows[i][1], 24)),
                                          0);
    assert_true(splitting.facts->arms.items[0].always_splits);
    assert_int_equal(splitting.facts->remainder, NO_TYPE);
    assert_in_range(splitting.steps, 1, 100000);
  }
}

static void many_arms_cost_little_each(void **state) {
  Fixture *fixture = *state;
  static const struct {
    const char *production, *arm;
    uint32_t count, steps;
  } rows[] = {
      {"| {C#(int, big(_Y), _X)}", "| {front[C#(v, _Y), _X]} -> {}", 400, 2000000},
      {"| {C#(int, big(_Y), _X)}", "| {C#(v, rest[_Y], _X)} -> {}", 2000, 2000000},
  };
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    const Splitting splitting =
        split_big(fixture,
                  arena_printf(fixture->arena, "(_Y, _X) = {_X >< _Y} %s",
                               repeated(fixture, rows[i].production, rows[i].count)),
                  arena_printf(fixture->arena, "%s | {_X >< _Y} -> {}",
                               repeated(fixture, rows[i].arm, rows[i].count)),
                  0);
    const ArmFacts *last = &splitting.facts->arms.items[rows[i].count - 1];
    assert_int_equal(last->joined[i], splitting.facts->subject.type);
    assert_true(last->always_splits);
    assert_int_equal(splitting.facts->remainder, NO_TYPE);
    assert_in_range(splitting.steps, 1, rows[i].steps);
  }
}

static void without_fuel_only_annotations_give_types(void **state) {
  Fixture *fixture = *state;
  const char *type = "(_X) = {Pair(dlist(Nil), int, _X)}";
  assert_null(split_big(fixture, type, "{Pair(a, b, _X)} -> {} | otherwise -> {}", 1).facts);
  const Splitting annotated =
      split_big(fixture, type, "{Pair(a : list, b : int, _X)} -> {} | otherwise -> {}", 1);
  const ArmFacts *arm = annotated.facts->arms.items;
  assert_int_equal(arm->joined[0], claims_type(annotated.grammar, "list"));
  assert_true(pattern_has_annotations(arm->tested) && !arm->always_splits);
}

static void made_types_are_described_by_declared_ones(void **state) {
  static const char *const rows[][3] = {
      {"tree", "around[Tip, _X]", "<tree with a hole>"},
      {"dlist", "_X >< _Y; all[_Y, _X]", "<nonempty dlist>"},
      {"tree", "Tip(_X); other[_X]", "<part of tree>"},
  };
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    const Splitting splitting = split_by(*state, rows[i][0], rows[i][1]);
    assert_string_equal(
        grammar_type(splitting.grammar, vec_last(&splitting.facts->arms).joined[0])->name,
        rows[i][2]);
  }
}

static void an_engine_may_test_more_but_not_less(void **state) {
  const Splitting splitting =
      split_by(*state, "cells",
               "Cell(rest[_Y], _X); Cell(rest[_Y] : even(_Y), _X); Cell(rest[_Y] : cells(_Y), _X)");
  const Splitting narrow =
      split_by(*state, "cells", "Cell(rest[_Y] : even(_Y), _X); Cell(rest[_Y], _X)");
  Kernel *kernel = prover_kernel(splitting.prover);
  const ArmFacts *arms = splitting.facts->arms.items;
  assert_true(arm_facts_allow(kernel, &arms[0], arms[2].pattern, true));
  assert_false(arm_facts_allow(kernel, &arms[0], arms[1].pattern, false));
  kernel = prover_kernel(narrow.prover);
  arms = narrow.facts->arms.items;
  assert_true(arm_facts_allow(kernel, &arms[0], arms[0].pattern, true));
  assert_false(arm_facts_allow(kernel, &arms[0], arms[1].pattern, false));
}

static const Diagnostic *find_diagnostic(const Fixture *fixture, const char *words) {
  for (uint32_t i = 0; i < fixture->diagnostics.list.count; i++) {
    if (strstr(fixture->diagnostics.list.items[i]->message, words)) {
      return fixture->diagnostics.list.items[i];
    }
  }
  return NULL;
}

static void coverage_is_proved_or_has_a_witness(void **state) {
  static const char *const rows[][3] = {
      {"dlist", "_X >< _Y; Cons(v, rest[_Y], _X)", ""},
      {"dlist", "_X >< _Y; front[Cons(v, _Y), _X]", ""},
      {"dlist", "front[Cons(a, Cons(b, _Y)), _X]; Cons(v, _Y, _X); _X >< _Y", ""},
      {"dlist", "_X >< _Y; Cons(v, _Y, _X); Cons(a, middle[Cons(b, _Y)], _X)", ""},
      {"dll", "_F >< _B, _L >< _P; nu _A _T. front[_P, _T, _A, _F], Cons(v, _A, _B, _L, _T)", ""},
      {"ring", "front[Cons(v, _X), _X]", ""},
      {"tree", "around[Tip, _X]", ""},
      {"zipper", "Focus(t, _X); around[Bin(Focus(t), r), _X]; around[Bin(l, Focus(t)), _X]", ""},
      {"leaves", "nu _B _P. Leaf(v, _L, _B, _P), rest[_B, _P, _R, _X]", ""},
      {"cells", "e[_Y, _X] : even(_Y, _X); o[_Y, _X] : odd(_Y, _X)", ""},
      {"leaves",
       "nu _A _B _C _P _Q. Leaf(v, _A, _B, _P), Leaf(w, _B, _C, _Q), rest[_A, _C, _P, _Q, _L, _R, "
       "_X]; Leaf(v, _L, _R, _X)",
       ""},
      {"bag", "_X >< _X; Item(v, _X), rest[_X]", ""},
      {"dlist", "Cons(v, rest[_Y], _X)", "{_X >< _Y}"},
      {"dlist", "_X >< _Y; front[Cons(a, Cons(b, _Y)), _X]", "{Cons(0, _Y, _X)}"},
      {"list", "Nil(_X); Cons(0, rest, _X); Cons(1, rest, _X)", "{Cons(2, Nil, _X)}"},
      {"cells", "e[_Y, _X] : even(_Y, _X); Cell(_Y, _X)", "{Cell(Cell(Cell(_Y)), _X)}"},
      {"tied", "Pair(a, b, _X)", "{nu _A. Pair(_A, Edge(_A), _X)}"},
  };
  Fixture *fixture = *state;
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    const Splitting splitting = split_by(fixture, rows[i][0], rows[i][1]);
    const char *found = splitting.facts->remainder == NO_TYPE ? ""
                        : splitting.witness ? graph_brief(fixture->arena, splitting.witness, NULL)
                                            : "unproved";
    if (strcmp(found, rows[i][2]) != 0) {
      fail_msg("%s by %s: %s", rows[i][0], rows[i][1], found);
    }
  }
}

static void warnings_give_their_reason(void **state) {
  static const char *const rows[][3] = {
      {"list", "Snoc(rest, v, _X)", "no value of list matches"},
      {"black", "around[Red(Red(a, b), c), _X]", "no value of black matches"},
      {"list", "Cons(v : nat, rest, _X)", "no value of list satisfies its annotations"},
      {"even", "o[_Y, _X] : odd(_Y, _X)", "no value of even satisfies its annotations"},
      {"dlist", "front[Cons(v, _Y), _X]; Cons(v, rest[_Y], _X)", "earlier arms take"},
      {"list", "Cons(0, rest, _X); Cons(0, Nil, _X)", "earlier arms take"},
      {"dlist", "front[Cons(v, rest[_Y]), _X]", "two different ways"},
      {"dlist", "nu _Z. a[_Z, _X], b[_Y, _Z]", "two different ways"},
      {"bag", "Item(v, _X), rest[_X]", "two different ways"},
      {"littered", "Pair(a, b, _X)", "two different ways"},
      {"dlist", "_[Cons(_, _[_Y]), _X]", NULL},
      {"dlist", "_[Cons(v, _[_Y]), _X]", "two different ways"},
      {"tokens", "Token(_X), rest[_X]", NULL},
      {"list", "Cons(0, rest, _X); Cons(1, Nil, _X)", NULL},
      {"dlist", "front[Cons(v, _Y), _X]", NULL},
      {"zipper", "around[Focus(t), _X]", NULL},
      {"both_ways", "nu _N _Q. Node(l[_P, _N, _Q, _F], r[_Q, _B, _L, _N], _X)", NULL},
      {"leaves", "nu _M. Node(l[_L, _M], r[_M, _R], _X)", NULL},
  };
  Fixture *fixture = *state;
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    split_by(fixture, rows[i][0], rows[i][1]);
    const uint32_t warnings = fixture->diagnostics.list.count - fixture->diagnostics.error_count;
    if (warnings != (rows[i][2] != NULL) || (rows[i][2] && !find_diagnostic(fixture, rows[i][2]))) {
      fail_msg("%s by %s:\n%s", rows[i][0], rows[i][1], errors_of(fixture));
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(contexts_get_declared_types_where_they_fit),
      FIXTURE_TEST(flags_hold_for_everyday_patterns),
      FIXTURE_TEST(patterns_that_could_enter_an_element_are_flagged),
      FIXTURE_TEST(a_generic_rotation_stays_outside_the_elements),
      FIXTURE_TEST(the_fields_of_a_record_cost_their_sum),
      FIXTURE_TEST(many_arms_cost_little_each),
      FIXTURE_TEST(without_fuel_only_annotations_give_types),
      FIXTURE_TEST(made_types_are_described_by_declared_ones),
      FIXTURE_TEST(an_engine_may_test_more_but_not_less),

      FIXTURE_TEST(coverage_is_proved_or_has_a_witness),
      FIXTURE_TEST(warnings_give_their_reason),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
