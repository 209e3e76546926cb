"""Counterexamples name the parameters that a failure depends on, with their binders' links."""

import json
import unittest

from support import congruent, lgt

TYPES = """
type nat(_X) = {Zero(_X)} | {Succ(nat, _X)};
type small(_X) = {Zero(_X)} | {Succ(Zero, _X)};
type nodes(_Y, _X) = {_X >< _Y} | {Cons(nat, nodes(_Y), _X)};
type empty(_Y, _X) = {_X >< _Y};
"""


def errors(text):
    report = json.loads(lgt("check", "--json", "-", input=TYPES + text).stdout)
    return [item for item in report["diagnostics"] if item["severity"] == "error"]


class Counterexamples(unittest.TestCase):
    def expect(self, text, **wanted):
        (error,) = errors(text)
        self.assertEqual(error["code"], "refuted")
        found = error.get("counterexample", {})
        self.assertEqual(found.keys(), wanted.keys())
        for name, graph in wanted.items():
            self.assertTrue(congruent(found[name], graph), f"{name} is {found[name]}")

    def test_only_the_parameters_that_matter(self):
        self.expect("let f (a : nat) (b : nat) : small = b;", b="{Succ(Succ(Zero), _X)}")

    def test_links_of_the_binder(self):
        self.expect("let f (x[_B, _A] : nodes(_A, _B)) : empty = {x[_X, _Y]};",
                    x="{Cons(Zero, _A, _B)}")

    def test_through_lets(self):
        self.expect("let f (a : nat) : small = let b = {Succ(a, _X)} in let c = b in c;",
                    a="{Succ(Zero, _X)}")

    def test_through_an_annotated_let(self):
        self.expect("let f (a : nat) : small = let b : nat = {Succ(a, _X)} in b;",
                    a="{Succ(Zero, _X)}")

    def test_through_nested_patterns(self):
        self.expect("""let f (a : nat) : small =
                         case a of
                         | {Zero(_X)} -> a
                         | {Succ(b, _X)} -> case b of {Zero(_X)} -> b | {Succ(c, _X)} -> c;""",
                    a="{Succ(Succ(Succ(Succ(Zero))), _X)}")

    def test_through_a_let_of_a_case(self):
        self.expect("""let f (a : nat) : small =
                         let b = case a of {Succ(c, _X)} -> c | otherwise -> Zero in b;""",
                    a="{Succ(Succ(Succ(Zero)), _X)}")

    def test_through_a_subject_of_two_variables(self):
        self.expect("""let f (a : nat) (b : nat) : small =
                         case {Pair(a, b, _X)} of
                         | {Pair(Zero, Succ(c), _X)} -> c
                         | otherwise -> Zero;""",
                    a="{Zero(_X)}", b="{Succ(Succ(Succ(Zero)), _X)}")

    def test_value_that_reaches_the_arm(self):
        self.expect("""let f (x : nodes) : nat =
                         case x of {Cons(_, _[_Y], _X)} -> Junk | otherwise -> Zero;""",
                    x="{Cons(Zero, _Y, _X)}")

    def test_value_that_reaches_otherwise(self):
        self.expect("let f (a : nat) : nat = case a of {Zero(_X)} -> a | otherwise -> Junk;",
                    a="{Succ(Zero, _X)}")

    def test_template_variable_must_reach_the_arm_too(self):
        self.expect("""let f (a : nat) (b : bool) : nat =
                         case {Pair(a, b, _X)} of
                         | {Pair(Succ(c), True, _X)} -> {Junk(a, _X)}
                         | otherwise -> a;""",
                    a="{Succ(Zero, _X)}", b="{True(_X)}")

    def test_condition(self):
        self.expect("let f (b : bool) : nat = if b then Zero else Junk;", b="{False(_X)}")

    def test_integer_that_reaches_the_arm(self):
        self.expect("let f (n : int) : nat = case n of {7(_X)} -> n | otherwise -> Zero;",
                    n="{7(_X)}")

    def test_literals_that_no_arm_takes(self):
        self.expect("let f (n : int) : nat = case n of {0(_X)} -> Zero | otherwise -> n;",
                    n="{1(_X)}")
        self.expect('let f (s : string) : nat = case s of {""(_X)} -> Zero | otherwise -> Junk;',
                    s='{"a"(_X)}')

    def test_captured_parameter(self):
        self.expect("let f (a : nat) = (\\b : nat. ({Succ(a, _X)} : small));",
                    a="{Succ(Zero, _X)}")


class SeveralErrors(unittest.TestCase):
    def lines(self, text):
        return [error["line"] - TYPES.count("\n") for error in errors(text)]

    def test_each_mistake_is_reported(self):
        self.assertEqual(self.lines("""let f (a : nat) : small = a;
                                       let g (b : bool) : nat = if b then 1
                                         else Junk;
                                       f 1"""), [1, 2, 3, 4])

    def test_a_mistake_has_no_echo(self):
        self.assertEqual(self.lines("""let a = 1 2;
                                       let b = {Succ(a, _X)};
                                       let f (n : nat) = case b of {Succ(c, _X)} -> c + a n;
                                       f a b"""), [1])
