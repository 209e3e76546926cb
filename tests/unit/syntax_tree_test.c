// The nodes that the parser and the resolver give for the forms that they do not expand.
#include "support/reading.h"

#include <float.h>
#include <math.h>
#include <string.h>

static const Program *accepted(Fixture *fixture, const char *text) {
  const Program *program = read_text(fixture, text);
  assert_string_equal(errors_of(fixture), "");
  return program;
}

static const Term *terms_of(const Expr *expr) {
  assert_int_equal(expr->kind, EXPR_TEMPLATE);
  return expr->template->terms.items;
}

static void floats_are_read_exactly(void **state) {
  static const struct {
    const char *text;
    double value;
  } floats[] = {
      {"1.5", 1.5},
      {"2e-3", 2e-3},
      {"-0.0", -0.0},
      {"0.1E+1", 1.0},
      {"0.30000000000000004", 0.30000000000000004},
      {"1.7976931348623157e308", DBL_MAX},
      {"5e-324", DBL_TRUE_MIN},
      {"1e-99999999999999999999", 0.0},
      {"{nu _A1.1.25(_A1)}", 1.25},
      {"{-inf}", -INFINITY},
      {"{+inf}", INFINITY},
  };
  for (size_t i = 0; i < sizeof floats / sizeof *floats; i++) {
    const Term *term = terms_of(accepted(*state, floats[i].text)->result);
    assert_int_equal(term->kind, TERM_FLOAT);
    assert_memory_equal(&term->real, &floats[i].value, sizeof(double));
  }
  assert_true(isnan(terms_of(accepted(*state, "{+nan}")->result)->real));
  assert_int_equal(terms_of(accepted(*state, "{nu _A1.5(_A1)}")->result)->kind, TERM_INTEGER);
  assert_int_equal(terms_of(accepted(*state, "(\\x.1)")->result)->kind, TERM_FUNCTION);
}

static void operators(void **state) {
  const Expr *list = accepted(*state, "\"a\" ++ \"b\" :: []")->result;
  assert_int_equal(list->let.definition.bindings.items[0].value->binary.op, OPERATOR_JOIN);
  assert_true(accepted(*state, "-(1.5)")->result->binary.is_negation);
  assert_false(accepted(*state, "0 - 1.5")->result->binary.is_negation);
}

static void words_are_keywords_only_in_their_places(void **state) {
  assert_int_equal(accepted(*state, "fail \"a\"")->result->kind, EXPR_FAIL);
  assert_int_equal(accepted(*state, "let fail x = x; fail \"a\"")->result->kind, EXPR_APPLY);
  assert_int_equal(accepted(*state, "let test x = x; test \"a\" = \"a\"")->tests.count, 0);
  const Arm *arms = accepted(*state, "let when = True; case 1 of A when -> when | B when when -> 1"
                                     " | C when when when -> 1 | {D} when -1 < 0 -> 1")
                        ->result->match.arms.items;
  static const bool expected[][2] = {{true, false}, {false, true}, {true, true}, {false, true}};
  for (size_t i = 0; i < sizeof expected / sizeof *expected; i++) {
    assert_int_equal(arms[i].variables.count, expected[i][0]);
    assert_int_equal(arms[i].guard != NULL, expected[i][1]);
  }
}

static void tests_are_kept_apart(void **state) {
  const Program *program =
      accepted(*state, "let a = 1; test \"x\" = a = 1; test \"y\" (n : int) (p, q) = n = p + q;");
  assert_int_equal(program->definitions.count, 1);
  assert_int_equal(program->tests.count, 2);
  assert_int_equal(program->tests.items[0].value->annotated.inner->kind, EXPR_BINARY);
  assert_int_equal(program->tests.items[0].uses.count, 1);
  assert_string_equal(program->tests.items[1].name->text, "y");
  assert_int_equal(program->tests.items[1].parameter_count, 2);
  assert_int_equal(terms_of(program->tests.items[1].value)->kind, TERM_FUNCTION);
}

static void boxes_in_patterns(void **state) {
  static const char *const patterns[] = {"{P(a, {Q(b[_Y], _X)}, c, _X)}",
                                         "P (a, {Q(b[_Y], _X)}, c)", "P (a, b : two, c)"};
  Fixture *fixture = *state;
  for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++) {
    const char *text =
        arena_printf(fixture->arena, "type t(_Y, _X) = {_X >< _Y}; type two = t; case 1 of %s -> b",
                     patterns[i]);
    const Arm *arm = accepted(fixture, text)->result->match.arms.items;
    assert_int_equal(arm->pattern->free_links.count, 1);
    assert_int_equal(arm->pattern->terms.items[2].kind, TERM_BOX);
    assert_int_equal(arm->pattern->terms.items[2].box->free_links.count, 2);
    assert_int_equal(arm->variables.count, 3);
    assert_ptr_equal(arm->body->variable.binder, arm->variables.items[1]);
    assert_int_equal(arm->variables.items[1]->links.count, 2);
    assert_int_equal(arm->variables.items[2]->may_unbox, i > 0);
  }
  accepted(fixture, "case 1 of Some x -> {x[_Y, _X]}");
}

static void boxes_in_types(void **state) {
  const Program *program =
      accepted(*state, "type t = {}; type u<'a> = A(t, int, 'a) | {B({t}, {int}, _X)};"
                       "type f<'a> = 'a -> u<'a>; type v = V(f<t>);");
  const Term *a = program->types.items[1]->productions.items[0]->terms.items;
  const Term *b = program->types.items[1]->productions.items[1]->terms.items;
  assert_true(a[1].type->is_boxed && b[1].type->is_boxed);
  assert_false(a[2].type->is_boxed || a[3].type->is_boxed || b[2].type->is_boxed);
  const TypeExpr *arrow = program->types.items[2]->productions.items[0]->terms.items[1].type;
  assert_false(arrow->is_boxed || arrow->parameter->is_boxed);
  assert_true(arrow->result->arguments.items[0]->is_boxed);
}

static void expressions_in_templates(void **state) {
  const Expr *let = accepted(*state, "{N({A}, (1 : int)[_L, _M], _X), (2)[_L]}")->result;
  static const uint32_t link_counts[] = {1, 3, 1};
  for (size_t i = 0; i < sizeof link_counts / sizeof *link_counts; i++, let = let->let.body) {
    const Binder *binder = let->let.definition.bindings.items[0].binder;
    assert_int_equal(binder->links.count, link_counts[i]);
    assert_int_equal(binder->may_box, i == 0);
    assert_int_equal(binder->by_position, i > 0);
  }
  assert_int_equal(terms_of(let)[2].arity, 3);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(floats_are_read_exactly),
      FIXTURE_TEST(operators),
      FIXTURE_TEST(words_are_keywords_only_in_their_places),
      FIXTURE_TEST(tests_are_kept_apart),
      FIXTURE_TEST(boxes_in_patterns),
      FIXTURE_TEST(boxes_in_types),
      FIXTURE_TEST(expressions_in_templates),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
