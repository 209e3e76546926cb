// Each mistake gets one error, at its place and in the user's terms.
#include "support/reading.h"
#include "syntax/file.h"

#include <string.h>

// `error` is how the only diagnostic begins, and `hint` is a part of its hint.
typedef struct {
  const char *text, *error, *hint;
} Mistake;

static void check_mistakes(Fixture *fixture, const Mistake *mistakes) {
  for (const Mistake *mistake = mistakes; mistake->text; mistake++) {
    read_text(fixture, mistake->text);
    const char *errors = errors_of(fixture);
    if (fixture->diagnostics.list.count != 1 ||
        strncmp(errors, mistake->error, strlen(mistake->error)) != 0 ||
        (mistake->hint && !strstr(errors + strlen(mistake->error), mistake->hint))) {
      fail_msg("%s\ngave\n%s", mistake->text, errors);
    }
  }
}

static void bad_tokens(void **state) {
  static const Mistake mistakes[] = {
      {"\"abc", "1:1 syntax: this string is never closed"},
      {"\"a\\q\"", "1:3 syntax: this backslash", "\\xHH"},
      {"\"caf\xe9\"", "1:5 syntax: the byte 0xE9 is not UTF-8", "save the file as UTF-8"},
      {"“abc”", "1:1 syntax: unexpected character `“`", "plain `\"`"},
      {"{Ａ（_X）}", "1:2 syntax: unexpected character `Ａ`", "plain `A`"},
      {"{Cons(1, _y, _X)}", "1:10 syntax: `_y` is not a link", "`_Y`"},
      {"0x10", "1:1 syntax: `0x10` is not a number"},
      {"1.5x", "1:1 syntax: `1.5x` is not a number"},
      {"2e309", "1:1 syntax: this number is too large for a float"},
      {"2305843009213693952", "1:1 syntax: this integer does not fit"},
      {"{-2305843009213693953}", "1:2 syntax: this integer does not fit"},
      {"{ν_A. A(_A), \x01}", "1:14 syntax: unexpected control character U+0001"},
      {NULL},
  };
  check_mistakes(*state, mistakes);
}

static void habits_from_other_languages(void **state) {
  static const Mistake mistakes[] = {
      {"// hi\n1", "1:1 syntax", "a comment begins with `%`"},
      {"# hi\n1", "1:1 syntax", "a comment begins with `%`"},
      {"(* hi *)\n1", "1:2 syntax", "a comment begins with `%`"},
      {"if 1 == 2 then 3 else 4", "1:7 syntax", "equality is written `=`"},
      {"1. + 2", "1:2 syntax", "digits on both sides"},
      {"(\\x -> x) 1", "1:5 syntax: expected `.`", "(\\x. …)"},
      {"let f (x : int) -> int = x; 1", "1:17 syntax", "follows a `:`"},
      {"true", "1:1 scope", "write `True`"},
      {"not True", "1:1 scope", "import \"std/basics\""},
      {"let list_map x = x; let tree_map x = x; map", "1:41 scope", "`tree_map` or `list_map`?"},
      {"let f (x : int list) = x; 1", "1:16 syntax", "`list<int>`"},
      {"type t = {Zero} | {Succ(t)}; 1", "1:25 links", "needs a root in each of its productions"},
      {"let f x = x; {Box(f 2, _X)}", "1:21 syntax", "a call in a graph needs parentheses"},
      {"let f x = x; {Box(f(2), _X)}", "1:20 syntax", "`(f x)` for a call"},
      {NULL},
  };
  check_mistakes(*state, mistakes);
}

static void missing_separators(void **state) {
  static const Mistake mistakes[] = {
      {"let x = 1\nlet y = 2;\nx", "1:10 syntax: expected `;` or `in` after the definition of `x`"},
      {"let y = 2\ny + 1", "1:10 syntax: expected `;` or `in` after the definition of `y`"},
      {"let f x =\n  let y = x + 1\n  y * 2;\nf 1", "2:16 syntax: expected `in`"},
      {"type t = {A(_X)}\ntype u = {B(t, _X)};", "1:17 syntax: expected `;`"},
      {"type t = A | B\nlet x = 1;", "1:15 syntax: expected `;`"},
      {"type t = A | B\nf A", "1:15 syntax: expected `;`"},
      {"type t = int\n(1, 2)", "1:13 syntax: expected `;`"},
      {"type t = A\n(1, 2)", "1:11 syntax: expected `;`"},
      {"import \"std/list\" as L\n[1]", "1:23 syntax: expected `;`"},
      {"let x = Some\n[1]", "1:13 syntax: expected `;` or `in` after the definition of `x`"},
      {"let x = (1; 2)\nlet y = (3; 4);", "1:15 syntax: expected `;` or `in`"},
      {"let x = 1\nprivate let y = 2;", "1:10 syntax: expected `;`"},
      {"let x = 1\nprivate type t = A;", "1:10 syntax: expected `;`"},
      {"private let x = 1\nx", "1:18 syntax: expected `;`"},
      {"let f x = x\nlet y = 2 in\nf y", "1:12 syntax: expected `;` or `in`"},
      {"let f x = x\nlet rec g y = y\nand h z = z;\nf 1", "1:12 syntax: expected `;` or `in`"},
      {"type t(_X) = {A(_X)} {B(_X)};", "1:22 syntax: expected `|` between the productions"},
      {"case {A} of\n {A} -> 1\n {B} -> 2", "3:2 syntax: this arm does not begin with `|`"},
      {"{Cons(1, Cons(2, Nil)), _X)}", "1:25 syntax: this link stands outside", "too many"},
      {"{Cons(1 _Y, _X)}", "1:9 syntax: expected `,` or `)`"},
      {"{nu _A E(_A)}", "1:8 syntax: expected `.` after the links of `nu`"},
      {"if 1 < 2 then 3", "1:16 syntax: expected `else`"},
      {"{Cons(1, _Y, _X)\n\n% c\n", "1:17 syntax: expected `}`", "line 1, column 1 is still open"},
      {"let x = 1 in x;", "1:15 syntax", "has no `;` after it"},
      {NULL},
  };
  check_mistakes(*state, mistakes);
}

static void everyday_data(void **state) {
  static const Mistake mistakes[] = {
      {"[1; 2]", "1:3 syntax: expected `,` or `]`", "commas separate"},
      {"let f x = x in f Some(1)", "1:18 syntax: a constructor with arguments", "`(Some (…))`"},
      {"case 1 of Node l r -> 1", "1:18 syntax: expected the end of the pattern", "`Node (l, k"},
      {"case 1 of x[_Y] -> 1", "1:12 syntax: links are written only inside braces"},
      {"case 1 of (a, a) -> 1", "1:15 scope: the variable `a` appears twice"},
      {"let (a, b, a) = 1;", "1:12 scope: the variable `a` appears twice"},
      {"case 1 of _ -> 1 | A -> 2", "1:18 syntax", "none can follow"},
      {"case y of A -> 1 | x -> x", "1:6 scope: the variable `y` is not defined"},
      {"case 1 of Some (x = 1) -> 1", "1:17 scope: this constructor has no field `x`"},
      {"let f (a, b) a = a;", "1:14 syntax: an earlier parameter has a variable of this name"},
      {"let Size = 1;", "1:5 syntax", "begins with a small letter"},
      {"(1; 2 +; 3)", "1:8 syntax: expected an expression"},
      {"type t = A of int;", "1:12 syntax", "`Rect(int, int)`"},
      {"type t = A B;", "1:12 syntax: expected `|` between the productions"},
      {"type t = a | b;", "1:12 syntax", "a constructor begins with a capital"},
      {"type t = A(int, _X);", "1:17 syntax: expected a type", "stands in braces"},
      {"type t = A((int, int));", "1:16 syntax", "`a * b`"},
      {"type t = A(x : int, int);", "1:21 syntax: name all the arguments"},
      {"type t = A(x : int, x : int);", "1:21 syntax: this constructor has a field of this"},
      {"type t = u * u; type u = t;", "1:26 type: the type `t` stands for itself"},
      {"type t = 'a;", "1:10 scope: `'a` is not a parameter of `t`"},
      {"type t<'a> = 'a; (1 : t)", "1:23 type: the type `t` takes 1 type argument"},
      {"type t(_A, _B) = int;", "1:18 links: the type `int(_X)` has 1 link, but here it gets 2"},
      {"type t = int;\ntype t = int;", "2:6 scope: the type `t` is already declared"},
      {"type t = A(size : int); (A 1).sise", "1:31 scope: no constructor has a field", "`size`?"},
      {"type t = A(x : int, y : int); A (x = 1)", "1:31 type: `A` needs its field `y` too"},
      {"type t = A(x : int, y : int); A (x = 1, 2)", "1:41 syntax: this argument has no name"},
      {"type t = A(x : int, y : int); A (x = 1, x = 2)", "1:41 scope: the field `x` is given tw"},
      {"type t = A(x : int); A (z = 1)", "1:25 scope: `A` has no field `z`"},
      {"type t = A(x : int); (A 1 with x = 1, z = 2)", "1:39 scope: `A` has no field `z`"},
      {"type t = A(x : int, y : int); type u = A(y : int, x : int); (A (1, 2)).x",
       "1:72 scope: two types declare `A` with the field `x` in different places"},
      {"List.map", "1:1 scope: the variable `List.map` is not", "`import \"std/list\" as List;`"},
      {"import \"std/list\" as L; L.lenght", "1:25 scope", "`L.length`?"},
      {"import \"std/list\" as L; L.Nil", "1:26 syntax", "a constructor stands alone"},
      {"import \"std/list\" as list;", "1:22 syntax: expected a name with a capital"},
      {"case 1 of A when x -> 1", "1:18 scope: the variable `x` is not defined"},
      {"case 1 of x when True -> 1 | _ -> x", "1:35 scope: the variable `x` is not defined"},
      {"fail", "1:1 scope", "needs its message"},
      {"let x = 1\ntest \"a\" (y : int) = x = y;", "1:10 syntax: expected `;`"},
      {"test \"a\" = True", "1:16 syntax: expected `;`"},
      {"test \"a\" = b; let b = True;", "1:12 scope", "defined below"},
      {"case 1 of {A({B(_Y)}, _X)} -> 1", "1:14 links: a graph with one link is never in a box"},
      {"case 1 of {A({x[_A, _B]}, x[_A], _X)} -> 1", "1:27 scope: the variable `x` appears twice"},
      {"type t = {A}; case 1 of (x : t) -> 1", "1:30 links: this pattern has one link"},
      {"rule {A({B})} -> {};", "1:9 syntax: a rule cannot look into a box"},
      {"{{A}(_X, _Y)}", "1:2 syntax: a box has one link"},
      {"{{A}}", "1:2 syntax", "braces nest only as a box"},
      {"{({A(_Y, _X)})[_A, _B]}", "1:2 links: in a program without types"},
      {"let A.b = 1;", "1:5 syntax: a name that is being declared has no qualifier"},
      {NULL},
  };
  check_mistakes(*state, mistakes);
}

static void things_in_the_wrong_place(void **state) {
  static const Mistake mistakes[] = {
      {"Cons(1, Nil, _X)", "1:14 syntax: links are written only inside braces"},
      {"{cons(1, _Y, _X)}", "1:6 syntax: a variable takes its links in square brackets"},
      {"{Cons[_Y]}", "1:6 syntax: an atom takes its links in parentheses"},
      {"let n[_X] = 1; {A(n + 1)}", "1:21 syntax: a calculation in a graph needs parentheses"},
      {"{A : int}", "1:4 syntax: inside braces, only a pattern takes a type"},
      {"{<fun>(_X)}", "1:2 syntax: `<fun>` is how a function is printed"},
      {"type t = {A(int -> int, _X)};", "1:17 syntax: an arrow in a production needs paren"},
      {"rule {A(x)} -> {B};", "1:9 syntax: a rule holds atoms and links, but no contexts"},
      {"let rec x = 1; x", "1:9 syntax: `let rec` defines only functions"},
      {"case 1 of otherwise -> 2 | {B} -> 3", "1:26 syntax", "none can follow its `otherwise`"},
      {NULL},
  };
  check_mistakes(*state, mistakes);
}

static void unknown_names(void **state) {
  static const Mistake mistakes[] = {
      {"let length = 1 in lenght", "1:19 scope: the variable `lenght` is not", "`length`?"},
      {"let f x = f x in 1", "1:11 scope", "needs `let rec`"},
      {"let a = b;\nlet b = 1;", "1:9 scope", "defined below, at line 2"},
      {"(let a = 1 in a) + a", "1:20 scope: the variable `a` is not defined"},
      {"case 1 of {A(v)} -> v | otherwise -> v", "1:38 scope"},
      {"{nil}", "1:2 scope", "begins with a capital"},
      {"let n = 5 in {A(n)}", "1:17 scope: `n` is used with 1 link", "`n[_X]`"},
      {"let f (x : itn) = x;", "1:12 scope: the type `itn` is not declared", "`int`?"},
      {"type l<'a> = {A(a, _X)};", "1:17 scope", "the parameter `'a`"},
      {"type l = {A('a, _X)};", "1:13 scope: `'a` is not a parameter of `l`"},
      {"type t = {A};\ntype t = {B};", "2:6 scope: the type `t` is already declared at line 1"},
      {"type int = {A(_X)};", "1:6 scope: the type `int` is built in"},
      {"case {A} of {x, x} -> 1", "1:17 scope: the variable `x` appears twice"},
      {"let rec f x = 1 and f y = 2;", "1:21 scope: `f` is defined twice"},
      {NULL},
  };
  check_mistakes(*state, mistakes);
}

static void wrong_links(void **state) {
  static const Mistake mistakes[] = {
      {"type t(_X) = {Nil};", "1:14 links: this production lacks the link _X"},
      {"type t(_Y, _X) = {A(_Z, _X)};", "1:21 links: this production has the free link _Z", "_Y"},
      {"type t(_X) = {A(t(_X), _X)};",
       "1:17 links: the type `t(_X)` has 1 link, but here it gets 2"},
      {"type t(_X, _X) = {A(_X)};", "1:6 links: the link _X appears twice"},
      {"let x[_A, _A] = {};", "1:5 links: `x` has the link _A twice"},
      {"let x[_A, _B] : int = 1;", "1:17 links: `x` has the links [_A, _B], but its type has (_X)"},
      {"case 1 of {x[_A] : int(_B)} -> 1", "1:12 links: this part of the pattern", "`int(_A)`"},
      {"rule {A} -> {B(_X)};", "1:16 links: the link _X is free on the right"},
      {"type l<'a> = {A('a, l, _X)};", "1:21 type: the type `l` takes 1 type argument"},
      {NULL},
  };
  check_mistakes(*state, mistakes);
}

static void one_run_reports_several_errors_in_order(void **state) {
  read_text(*state, "let a = (1 + 2;\n"
                    "let b = c;\n"
                    "let d = case a of {A(} -> 1 | {B} -> e;\n"
                    "type t(_X) = {A};\n"
                    "a + b + d");
  assert_string_equal(
      errors_of(*state),
      "1:15 syntax: expected `)`, found `;` (the `(` at line 1, column 9 is still open)\n"
      "2:9 scope: the variable `c` is not defined\n"
      "3:22 syntax: expected an atom, a variable or a link, found `}`\n"
      "3:38 scope: the variable `e` is not defined\n"
      "4:14 links: this production lacks the link _X of `t(_X)` "
      "(give it to an atom, or write `_X >< _X` to leave it loose)");
}

static void reading_stops_after_many_errors(void **state) {
  Fixture *fixture = *state;
  read_text(fixture, nested_text(fixture, "let a = );\n", "", "", ERROR_LIMIT - 1));
  assert_int_equal(fixture->diagnostics.error_count, ERROR_LIMIT - 1);
  assert_int_equal(vec_last(&fixture->diagnostics.list)->notes.count, 0);
  read_text(fixture, nested_text(fixture, "let a = );\n", "", "", 10000));
  assert_int_equal(fixture->diagnostics.error_count, ERROR_LIMIT);
  assert_int_equal(vec_last(&fixture->diagnostics.list)->notes.count, 1);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(bad_tokens),
      FIXTURE_TEST(habits_from_other_languages),
      FIXTURE_TEST(missing_separators),
      FIXTURE_TEST(everyday_data),
      FIXTURE_TEST(things_in_the_wrong_place),
      FIXTURE_TEST(unknown_names),
      FIXTURE_TEST(wrong_links),
      FIXTURE_TEST(one_run_reports_several_errors_in_order),
      FIXTURE_TEST(reading_stops_after_many_errors),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
