#include "base/random.h"
#include "support/reading.h"
#include "syntax/lexer.h"
#include "tools/format/format.h"

#include <string.h>

#define WORD "a_name_that_is_thirty_two_across"

static const char *formatted(Fixture *fixture, const char *text) {
  Text page = {.arena = fixture->arena};
  if (!format_file(fixture->names, &fixture->sources, &fixture->diagnostics, "main.lgt", text,
                   strlen(text), &page)) {
    fail_msg("%s\nin\n%s", errors_of(fixture), text);
  }
  return text_string(&page);
}

static void check(Fixture *fixture, const char *text, const char *expected) {
  assert_string_equal(formatted(fixture, text), expected);
  assert_string_equal(formatted(fixture, expected), expected);
}

static void spacing(void **state) {
  check(*state, "", "");
  check(*state, "{ nu _A _B .Cons (-1 ,x [ _A ],_X),_A><_B }",
        "{nu _A _B. Cons(-1, x[_A], _X), _A >< _B}\n");
  check(*state,
        "type l < 'a >={Nil(_X)}|{C('a,l<'a>,(int->int)(_X))};import\"a\";rule r:l<int>{}->{};",
        "type l<'a> = {Nil(_X)} | {C('a, l<'a>, (int -> int)(_X))};\n"
        "import \"a\";\n"
        "rule r : l<int> {} -> {};\n");
  check(*state, "let f[_F](x:l<int>)y:l<int>=-x- -1*(y:int);",
        "let f[_F] (x : l<int>) y : l<int> = -x - -1 * (y : int);\n");
}

static void everyday_data(void **state) {
  check(*state, "import\"a\"as A;private type t=B|C(x:int*A.u,y:int->int);type u<'a> ='a*t;",
        "import \"a\" as A;\n"
        "private type t = B | C(x : int * A.u, y : int -> int);\n"
        "type u<'a> = 'a * t;\n");
  check(*state, "export let f()(a,b::_)=(Log a;[ ];(a with x=b.y,y=[1,-2]));let[x]::_=C(x=1);",
        "export let f () (a, b :: _) = (Log a; []; (a with x = b.y, y = [1, -2]));\n"
        "let [x] :: _ = C (x = 1);\n");
  check(*state,
        "test\"a\"(x:int)=case x of y when y>1.5->fail(s++t)|A when b->{B({C(+inf)},(f x)[_A])};",
        "test \"a\" (x : int) =\n"
        "  case x of y when y > 1.5 -> fail (s ++ t) | A when b -> {B({C(+inf)}, (f x)[_A])};\n");
  check(*state, "case x of Some(-1::{A(r)})->{B((1,2),(),([x]))}|_->()",
        "case x of Some (-1 :: {A(r)}) -> {B((1, 2), (), ([x]))} | _ -> ()\n");
  check(*state, "f [" WORD ", " WORD ", " WORD "]\n(" WORD "; " WORD "; " WORD ")",
        "f [" WORD ", " WORD ",\n"
        "   " WORD "]\n"
        "  (" WORD ";\n"
        "   " WORD ";\n"
        "   " WORD ")\n");
}

static void both_spellings_of_symbols_stay(void **state) {
  check(*state, "{ν_A.(λx:int→int.x)(_A),_A⋈_X,<\\y.(y>1)>(_X)}",
        "{ν _A. (λx : int → int. x)(_A), _A ⋈ _X, <\\y. (y > 1)>(_X)}\n");
}

static void long_lines_break_from_the_outside_in(void **state) {
  check(*state,
        "let f (" WORD " : int) (b : " WORD ") : " WORD " = case b of | {A} -> f " WORD " " WORD
        " " WORD " | otherwise -> if " WORD " then " WORD " else if b then " WORD " else 0;",
        "let f\n"
        "    (" WORD " : int)\n"
        "    (b : " WORD ")\n"
        "    : " WORD " =\n"
        "  case b of\n"
        "  | {A} ->\n"
        "      f " WORD " " WORD "\n"
        "        " WORD "\n"
        "  | otherwise ->\n"
        "      if " WORD " then " WORD "\n"
        "      else if b then " WORD "\n"
        "      else 0;\n");
  check(*state, "{Node(Node(" WORD ", " WORD "), Leaf(" WORD "), _X)}",
        "{Node(Node(" WORD ", " WORD "),\n"
        "      Leaf(" WORD "), _X)}\n");
}

static void a_line_may_be_one_hundred_characters_wide(void **state) {
  const char *name = nested_text(*state, "é", "", "", 93);
  Arena *arena = ((Fixture *)*state)->arena;
  check(*state, arena_printf(arena, "10+\"%s\"", name), arena_printf(arena, "10 + \"%s\"\n", name));
  check(*state, arena_printf(arena, "10+\"%se\"", name),
        arena_printf(arena, "10\n  + \"%se\"\n", name));
}

static void the_authors_breaks_stay(void **state) {
  check(*state, "\n\ntype t = {A}\n| {B};\n\n\n\nlet x =\n1 in\nlet y = 2\nin x",
        "type t =\n    {A}\n  | {B};\n\nlet x =\n  1\nin\nlet y = 2 in x\n");
}

static void a_leading_bar_begins_a_line(void **state) {
  check(*state, "type t = | {A}; case a of {A} -> 1 | otherwise -> case a of | {B} -> 2",
        "type t =\n  | {A};\ncase a of\n  {A} -> 1\n| otherwise -> case a of\n| {B} -> 2\n");
  check(*state, "case a of {A} -> 1 | {B} -> 2", "case a of {A} -> 1 | {B} -> 2\n");
}

static void comments_stay_where_they_are(void **state) {
  check(
      *state,
      "#!/usr/bin/env lgt\n  % \x93\xfa\x96\x7b  \nlet x =% a\n% b\n1;   % c\nx\n\n\n%=> {1(_X)}",
      "#!/usr/bin/env lgt\n% \x93\xfa\x96\x7b\nlet x = % a\n  % b\n  1;   % c\nx\n\n%=> {1(_X)}\n");
}

static void a_syntax_error_gives_no_text(void **state) {
  Fixture *fixture = *state;
  Text page = {.arena = fixture->arena};
  assert_false(format_file(fixture->names, &fixture->sources, &fixture->diagnostics, "main.lgt",
                           "1 +", 3, &page));
  assert_int_equal(page.length, 0);
  assert_string_equal(errors_of(fixture), "1:4 syntax: expected an expression, but the text ends");
}

// `format_file` itself refuses a result whose tokens or comments differ.
static void any_layout_formats_to_a_fixed_point(void **state) {
  static const char program[] =
      "import \"a\"; type l<'a>(_Y, _X) = | {_X >< _Y} | {C('a, (int -> 'a), l<'a>(_Y), _X)};"
      "rule r : l<int> {nu _A _B. A(_A, B(_B))} -> {};"
      "let rec " WORD " (x : l<'a>) y[_A] : int -> int = case x of"
      " {C(v : int, r[_Y], _X), (s[_Y], A) : t(_Y)} -> if v < 1 && -v = 2 then (\\a b : int. a) "
      "else"
      " if " WORD " x " WORD " {C(" WORD ", <\\z. z>, C(1, C(2, " WORD ")))} then 1 else"
      " let q = (1 : int) in q | otherwise -> case x of | {} -> 1 | otherwise -> 2 and g x = x;"
      "import \"b\" as B; private type r = D | E(w : int * B.t, h : int); type s = r * r -> r;"
      "export let h () (a, b) = (a; if a then b else c; let [x, y] = b in x; case (a, B.b) of"
      " (E (w = 1), _ :: t) -> [" WORD ", (" WORD ", " WORD ")]; t | u -> (u with w = ()); a);"
      "let a = " WORD " in a (case a of {A} -> " WORD " + " WORD " * " WORD ") \"s\"";
  static const char *const gaps[] = {"\n", "\n\n\n", " % c\n", "\n\t% d \n\n", "\t", "　"};
  Fixture *fixture = *state;
  const Source *source = source_add(&fixture->sources, "main.lgt", program, strlen(program));
  Random random = {1};
  for (uint32_t round = 0; round < 300; round++) {
    Text text = {.arena = fixture->arena};
    for (Token token = token_at(source, source->base); token.kind != TOKEN_END;
         token = token_after(source, token)) {
      const uint32_t gap = random_below(&random, 6 + round);
      text_add(&text, gap < sizeof gaps / sizeof *gaps ? gaps[gap] : " ");
      text_add_bytes(&text, source_text_at(source, token.span.start), span_length(token.span));
    }
    const char *once = formatted(fixture, text_string(&text));
    assert_string_equal(formatted(fixture, once), once);
    assert_null(strstr(once, " \n"));
    assert_null(strstr(once, "\n\n\n"));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(spacing),
      FIXTURE_TEST(everyday_data),
      FIXTURE_TEST(both_spellings_of_symbols_stay),
      FIXTURE_TEST(long_lines_break_from_the_outside_in),
      FIXTURE_TEST(a_line_may_be_one_hundred_characters_wide),
      FIXTURE_TEST(the_authors_breaks_stay),
      FIXTURE_TEST(a_leading_bar_begins_a_line),
      FIXTURE_TEST(comments_stay_where_they_are),
      FIXTURE_TEST(a_syntax_error_gives_no_text),
      FIXTURE_TEST(any_layout_formats_to_a_fixed_point),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
