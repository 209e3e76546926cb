"""lgt run and lgt trace: usage, files, limits and the form of diagnostics."""

import json
import os
import re
import resource
import unittest

from support import SANITIZED, FolderTest, congruent, lgt

ENGINES = ("fast", "step")
ENDLESS_LOOP = "let rec loop n = loop n in loop 1"
ENDLESS_RECURSION = "let rec deep n = 1 + deep n in deep 1"
ENDLESS_GROWTH = "let rec grow x[_Y, _X] = grow {x[x[_Y], _X]} in grow {A(_Y, _X)}"


class Usage(FolderTest):
    def test_a_file_alone_is_run(self):
        path = self.file("one.lgt", "1 + 2")
        self.assertEqual(lgt(path).stdout, "{3(_X)}\n")
        self.assertEqual(lgt("--engine=step", path).stdout, "{3(_X)}\n")
        self.assertEqual(lgt("-", input="4").stdout, "{4(_X)}\n")

    def test_a_file_may_begin_with_a_dash(self):
        self.file("-odd.lgt", "1")
        self.assertEqual(lgt("run", "--", "-odd.lgt", cwd=self.folder).stdout, "{1(_X)}\n")

    def test_wrong_usage_names_its_cause(self):
        for words, cause in (
                ((), "give a command"),
                (("rnu",), "`rnu` is neither"),
                (("run",), "needs FILE"),
                (("run", "a", "b"), "b is one argument too many"),
                (("run", "--speed", "-"), "no option --speed"),
                (("run", "--stat", "-"), "did you mean --stats"),
                (("run", "-", "--engine"), "--engine needs a value"),
                (("run", "--engine", "turbo", "-"), "fast|step, not `turbo`"),
                (("run", "--stats=yes", "-"), "takes no value"),
                (("run", "--max-steps", "-1", "-"), "whole number"),
                (("run", "--max-steps", "1" * 30, "-"), "whole number"),
                (("run", "--max-memory", "12 apples", "-"), "such as 512M"),
                (("run", "--max-memory", "99999999999T", "-"), "such as 512M"),
                (("run", "-", "--input", "-"), "only one file can be standard input"),
                (("run", self.folder / "absent.lgt"), "absent.lgt: No such file"),
                (("run", self.folder), "Is a directory")):
            with self.subTest(words):
                done = lgt(*words, input="1")
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(cause, done.stderr)

    def test_declarations_alone_print_nothing(self):
        done = lgt("run", "-", input="let one = 1;")
        self.assertEqual((done.returncode, done.stdout, done.stderr), (0, "", ""))


class Printing(unittest.TestCase):
    def test_a_term_without_a_root_keeps_its_outer_atom(self):
        for term in ["{Edge(A, B)}", "{Some(None)}", "{Cons(1, Nil)}", '{Age("x", Old)}',
                     "{Item(Pair(1, 2))}", "{Node(Leaf(1), Leaf(2))}"]:
            for engine in ENGINES:
                with self.subTest(term=term, engine=engine):
                    self.assertEqual(lgt("-", "--engine", engine, input=term).stdout, term + "\n")
                    rewritten = lgt("rewrite", "-", "--engine", engine,
                                    input=f"rule {{Go}} -> {term}; {{Go}}")
                    self.assertEqual(rewritten.stdout, term + "\n")


class Input(FolderTest):
    LIST = "type list(_X) = {Nil(_X)} | {Cons(int, list, _X)};\n"

    def test_one_run_feeds_the_next(self):
        first = lgt("run", "-", input="let n = {Log} 1 in {Cons(2, Nil, _X)}")
        self.assertTrue(first.stdout.startswith("> "))
        push = self.file("push.lgt", self.LIST + "let f (xs : list) : list = {Cons(1, xs, _X)}; f")
        for engine in ENGINES:
            second = lgt("run", "--engine", engine, push, "--input", "-", input=first.stdout)
            self.assertTrue(congruent(second.stdout.strip(), "{Cons(1, Cons(2, Nil), _X)}"))

    def test_each_input_is_one_argument(self):
        done = lgt("run", "-", "--input", self.file("a", "{7(_X)}"), "--input",
                   self.file("b", "{2(_X)}"), input="let minus a b = a - b; minus")
        self.assertEqual(done.stdout, "{5(_X)}\n")

    def test_input_is_tested_against_the_parameter(self):
        done = lgt("run", "-", "--input", self.file("a", "{Cons(Nil, Nil, _X)}"),
                   input=self.LIST + "let f (xs : list) = xs; f")
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("error[type]", done.stderr)

    def test_a_mistake_in_the_input_has_its_place(self):
        done = lgt("run", "-", "--input", self.file("a.lgt", "{Cons(1,\n ]}"), input="{(\\x. x)}")
        self.assertEqual(done.returncode, 1)
        self.assertIn("a.lgt:2:2: error[syntax]", done.stderr)

    def test_input_needs_a_function(self):
        data = self.file("a", "{1(_X)}")
        self.assertIn("is not a function", lgt("run", "-", "--input", data, input="1").stderr)
        self.assertIn("only declarations",
                      lgt("run", "-", "--input", data, input="let f x = x;").stderr)


class Limits(FolderTest):
    def assert_limit(self, done, cause):
        self.assertEqual(done.returncode, 3, done.stderr)
        self.assertRegex(done.stderr, r"^\S+:\d+:\d+: error\[limit\]: .*" + cause)

    def test_steps(self):
        for engine in ENGINES:
            self.assert_limit(lgt("run", "--engine", engine, "--max-steps", 1000, "-",
                                  input=ENDLESS_LOOP), "1000 steps")

    def test_steps_on_each_side_of_the_limit(self):
        three = "1 + 2 + 3 + 4"
        self.assertEqual(lgt("--engine=step", "--max-steps=3", "-", input=three).returncode, 0)
        self.assertEqual(lgt("--engine=step", "--max-steps=2", "-", input=three).returncode, 3)

    def test_memory(self):
        for engine in ENGINES:
            for program in (ENDLESS_RECURSION, ENDLESS_GROWTH):
                self.assert_limit(lgt("run", "--engine", engine, "--max-memory", "4M", "-",
                                      input=program), "memory limit")

    def test_a_loop_takes_no_memory(self):
        loop = "let rec loop n = if n = 0 then 0 else loop (n - 1) in loop 30000"
        for engine in ENGINES:
            done = lgt("run", "--engine", engine, "--max-memory", "1M", "-", input=loop)
            self.assertEqual(done.stdout, "{0(_X)}\n", done.stderr)

    @unittest.skipIf(SANITIZED, "a sanitizer cannot start under an address-space limit")
    def test_the_cap_of_the_system(self):
        def cap():
            resource.setrlimit(resource.RLIMIT_AS, (100 << 20, 100 << 20))
        for engine in ENGINES:
            for program in (ENDLESS_RECURSION, ENDLESS_GROWTH):
                self.assert_limit(lgt("run", "--engine", engine, "-", input=program,
                                      preexec_fn=cap), "system has no more memory")

    @unittest.skipIf(SANITIZED, "it takes a minute there")
    def test_depth_of_the_step_engine(self):
        self.assert_limit(lgt("run", "--engine", "step", "-", input=ENDLESS_RECURSION), "deep")

    def test_a_small_stack_is_no_crash(self):
        def shrink():
            resource.setrlimit(resource.RLIMIT_STACK, (256 << 10, 256 << 10))
        done = lgt("run", "-", input="(" * 990 + "1" + ")" * 990, preexec_fn=shrink)
        self.assertTrue(done.stdout == "{1(_X)}\n" or "error[limit]" in done.stderr, done.stderr)

    def test_a_huge_file_is_refused_unread(self):
        path = self.file("huge.lgt", "")
        os.truncate(path, (1 << 30) + 1)
        self.assert_limit(lgt("run", path), "1024 MiB")


class Diagnostics(FolderTest):
    def marked(self, text):
        """The part of the source line that the marker points at."""
        _, line, marker = lgt("run", self.file("a.lgt", text)).stderr.splitlines()[:3]
        return line, marker

    def test_form(self):
        done = lgt("run", "-", input="let a = 1 in\n  a + nothing")
        self.assertEqual(done.returncode, 1)
        heading, line, marker = done.stderr.splitlines()[:3]
        self.assertRegex(heading, r"^<stdin>:2:7: error\[scope\]: .*nothing")
        self.assertEqual(line, "    2 |   a + nothing")
        self.assertEqual(marker, "      |       ^~~~~~~")

    def test_the_marker_lines_up_after_tabs_and_wide_characters(self):
        line, marker = self.marked('\t{"漢字"(_X)} = nothing')
        self.assertEqual(marker.index("^"), line.index("nothing") + 2)

    def test_a_long_line_is_cut_around_the_place(self):
        line, marker = self.marked("1 + " * 500 + "nothing" + " + 1" * 500)
        self.assertLess(len(line), 250)
        self.assertEqual(marker.index("^"), line.index("nothing"))

    def test_control_characters_never_reach_the_terminal(self):
        done = lgt("run", self.file("a\033[2J.lgt", b"nothing % \033[2J \xff"))
        self.assertIn("nothing", done.stderr)
        self.assertNotIn("\033", done.stderr)

    def test_json_is_one_object_for_all_files(self):
        odd = self.file(os.fsdecode(b'\xff"odd.lgt'), "oops")
        done = lgt("check", "--json", self.file("good.lgt", "1"), odd, "-", input="\n{A")
        report = json.loads(done.stdout)
        self.assertEqual((done.returncode, report["ok"], done.stderr), (1, False, ""))
        self.assertEqual([(item["code"], item["line"]) for item in report["diagnostics"]],
                         [("scope", 1), ("syntax", 2)])
        self.assertTrue(report["diagnostics"][0]["file"].endswith('\ufffd"odd.lgt'))


class Trace(unittest.TestCase):
    def steps(self, program):
        lines = lgt("trace", "-", input=program).stdout.splitlines()
        return [re.fullmatch(r"(?:-> )?(let \w+|\S+) +(.*)", line).groups() for line in lines[:-1]]

    def test_the_reduction_in_the_paper(self):
        steps = self.steps("let append[_Z] x[_Y, _X] y[_Y, _X] = {x[y[_Y], _X]} in "
                           "{append[_Z]} {Cons(1, _Y, _X)} {Cons(2, _Y, _X)}")
        self.assertEqual([rule for rule, _ in steps], ["start", "Rd-β", "Rd-β", "Rd-β"])
        self.assertEqual(steps[2][1],
                         "{(\\y[_Y, _X]. {Cons(1, y[_Y], _X)})(_Z)} {Cons(2, _Y, _X)}")

    def test_each_arm_that_fails_is_a_step(self):
        steps = self.steps("case {B} of {A} -> 1 | {B % the second\n} -> 2 | otherwise -> 3")
        self.assertEqual(steps[1:], [
            ("Rd-Case2", "case {B} of {B } -> {2(_X)} | otherwise -> {3(_X)}"),
            ("Rd-Case1", "{2(_X)}")])

    def test_each_expression_has_the_value_of_the_program(self):
        steps = self.steps("let twice f x = f (f x) in let n = 10 - (4 - 1) in "
                           "(if n < 8 then twice {(\\m. m * (n + 1))} 2 else 0) - 1")
        self.assertGreater(len(steps), 10)
        for _, expression in steps:
            self.assertEqual(lgt("run", "-", input=expression).stdout, "{127(_X)}\n", expression)

    def test_everyday_data_shows_no_made_up_names(self):
        types = ("type p = P(x : int, y : int); type d(_Y, _X) = {_X >< _Y} | {C(d(_Y), _X)};"
                 "type o = S(d); let f (x : d) : d = {C((x)[_Y], _X)};\n")
        for program, start, value in (
                ("Some (1 + 1, [2 *\n 3])",
                 "{Some(({1(_X)} + {1(_X)}), Cons(({2(_X)} * {3(_X)}), Nil), _X)}",
                 "{Some(2, Cons(6, Nil), _X)}"),
                (types + "(P (1, 2) with x = 3).x",
                 "case (case {P(1, 2, _X)} of {P(_, y, _X)} -> {P(({3(_X)}), y, _X)}) "
                 "of {P(x, _, _X)} -> x", "{3(_X)}"),
                (types + "case S (f {_X >< _Y}) of S {C(r[_Y], _X)} when True -> 1 | _ -> 0",
                 "case {S((f {_X >< _Y}), _X)} of S {C(r[_Y], _X)} when {True(_X)} -> {1(_X)} "
                 "| otherwise -> {0(_X)}", "{1(_X)}")):
            steps = self.steps(program)
            self.assertEqual((steps[0][1], steps[-1][1]), (start, value))
            for _, expression in steps:
                self.assertNotRegex(expression, r"let \(|\(value\)|\(box\)|…|fail")

    def test_a_function_that_is_adapted_to_boxes_keeps_its_name(self):
        steps = self.steps('import "std/dlist"; list_fold dlist_append dlist_empty []')
        self.assertEqual(steps[0], ("start", "list_fold dlist_append {_X >< _Y} {Nil(_X)}"))
        self.assertNotIn("(argument)", str(steps))

    def test_primitives_and_fail_show_their_operands(self):
        steps = self.steps('import "std/string"; if True then string_length "ab" else fail "no"')
        self.assertIn('else fail {"no"(_X)}', dict(steps)["start"])
        self.assertIn(("Rd-β", '<string_length {"ab"(_X)}>'), steps)

    def test_a_long_list_of_calculations(self):
        done = lgt("trace", "--max-steps", 3, "-", input="[" + "1 + 1, " * 50000 + "0]")
        self.assertIn("the run was stopped after 3 steps", done.stderr)

    def test_definitions_keep_their_names(self):
        steps = self.steps("let double n = n + n; let four = double 2; double four")
        self.assertEqual(steps[0], ("let four", "double {2(_X)}"))
        self.assertIn(("start", "double {4(_X)}"), steps)

    def test_a_deep_context_is_cut_short(self):
        done = lgt("trace", "--max-steps", 500, "-", input=ENDLESS_RECURSION)
        self.assertEqual(done.returncode, 3)
        self.assertRegex(done.stdout.splitlines()[-1], r"^-> Rd-β +\.\.\. .{100,1000} \.\.\.$")
