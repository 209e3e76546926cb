"""lgt test: what it runs, what it draws, how it shrinks, and the library's own tests."""

import json
import re

from support import PROJECT, FolderTest, congruent, lgt

DLIST = """type dlist(_Y, _X) = {_X >< _Y} | {Cons(int, dlist(_Y), _X)};
let rec length (xs : dlist) : int =
  case xs of {_X >< _Y} -> 0 | {Cons(_, rest[_Y], _X)} -> 1 + length rest;
"""
TREE = """type tree = Tip | Node(tree, int, tree);
let rec size t = case t of Tip -> 0 | Node (l, _, r) -> size l + 1 + size r;
"""
LOOP = "let rec loop (n : int) : bool = loop n;\n"
ENGINES = ("fast", "step")
SEEDS = (1, 2, 3)


def report(program, *options, seed=1):
    done = lgt("test", "--json", "--seed", seed, *options, "-", input=program)
    document = json.loads(done.stdout)
    assert done.returncode == (0 if document["ok"] else 1), done
    return document


def outcomes(program, *options):
    """For each test, the code of its error or None."""
    document = report(program, *options)
    assert not document["diagnostics"], document
    return [None if test["ok"] else test["diagnostics"][0]["code"] for test in document["tests"]]


class RunningTest(FolderTest):
    def test_passing(self):
        done = lgt("test", "-", input='let x = 2; test "a" = x = 2; test "b" = x < 3; x')
        self.assertEqual((done.returncode, done.stdout, done.stderr),
                         (0, "ok    a\nok    b\n2 passed, 0 failed\n", ""))

    def test_both_sides_are_shown(self):
        path = self.file("a.lgt", 'test "sum" = 1 + 1 = 3;\ntest "next" = True;')
        for engine in ENGINES:
            done = lgt("test", "--engine", engine, path)
            self.assertEqual(done.returncode, 1)
            self.assertEqual(done.stdout, "FAIL  sum\nok    next\n1 passed, 1 failed\n")
            self.assertEqual(done.stderr.splitlines(), [
                f'{path}:1:14: error[refuted]: the test "sum" fails: this `=` is false',
                '    1 | test "sum" = 1 + 1 = 3;',
                "      |              ^~~~~~~~~",
                "  left: {2(_X)}",
                "  right: {3(_X)}"])

    def test_the_part_that_decides_is_shown(self):
        for condition, left, right in (
                ("1 = 1 && 2 > 3 && 4 = 5", "{2(_X)}", "{3(_X)}"),
                ("1 = 2 || 3 != 3", "{3(_X)}", "{3(_X)}"),
                ("if 1 = 2 then True else 3 = 4", "{3(_X)}", "{4(_X)}"),
                ('let s = "a" in case Some s of Some t -> t >= "b"', '{"a"(_X)}', '{"b"(_X)}'),
                ("let n : int(_Y) = {3(_Y)} in n < 3", "{3(_Y)}", "{3(_X)}"),
                ("{A(_Y, _X)} = {A(_X, _Y)}", "{A(_Y, _X)}", "{A(_X, _Y)}")):
            for engine in ENGINES:
                with self.subTest(condition=condition, engine=engine):
                    test, = report(f'test "t" = {condition};', "--engine", engine)["tests"]
                    self.assertEqual(test["diagnostics"][0]["graphs"],
                                     {"left": left, "right": right})

    def test_a_fault_fails_its_test_alone(self):
        program = LOOP + """let broken = 1 / 0;
            let rec deep (n : int) : int = 1 + deep n;
            let rec grow (s : string) : bool = grow (s ++ s);
            test "definition" = broken = 1;  test "a" = True;
            test "fail" = fail "why";        test "b" = True;
            test "loop" = loop 0;            test "c" = True;
            test "deep" = deep 0 = 0;        test "d" = True;
            test "memory" = grow "a";        test "e" = True;
            test "drawn" (n : int) = loop n; test "f" (n : int) = n = n;"""
        for engine in ENGINES:
            self.assertEqual(
                outcomes(program, "--engine", engine, "--max-steps", 50000, "--max-memory", "40M"),
                ["runtime", None] * 2 + ["limit", None] * 4)

    def test_a_drawn_case_has_a_limit_of_its_own(self):
        test, = report(LOOP + 'test "t" (n : int) = n < 7 || loop n;')["tests"]
        error, = test["diagnostics"]
        self.assertEqual(error["counterexample"], {"n": "{7(_X)}"})
        self.assertIn("10000000 steps", error["message"])

    def test_only_lgt_test_runs_them(self):
        self.file("module.lgt", 'let one = 1; test "inner" = {Log} False;')
        path = self.file("main.lgt", 'import "module"; test "outer" = {Log} one = 1; {Log} 5')
        for engine in ENGINES:
            self.assertEqual(lgt("run", "--engine", engine, path).stdout, "> {5(_X)}\n{5(_X)}\n")
        self.assertNotIn("test", lgt("trace", path).stdout)
        self.assertEqual(lgt("test", path).stdout, "> {1(_X)}\nok    outer\n1 passed, 0 failed\n")

    def test_a_test_shares_no_value_with_a_run(self):
        program = DLIST + """let rec make (n : int) : dlist =
              if n = 0 then {_X >< _Y} else let rest = make (n - 1) in {Cons(n, rest[_Y], _X)};
            let xs = make 1000; %s length {xs[Cons(0, _Y), _X]}"""
        plain, tested = (lgt("run", "--stats", "-", input=program % test).stderr.splitlines()[:4]
                         for test in ("", 'test "t" (n : int) = length xs = n;'))
        self.assertEqual(plain, tested)

    def test_input_and_output(self):
        path = self.file("a.lgt", """import "std/io";
            let unneeded = io_exit 7;
            test "exit" = io_exit 0;
            test "words" = (io_print "so"; io_arguments () = ["a"] && io_read_line () = Some "b");
            test "shrunk" (n : int) = (io_print_line "case"; n < 50);""")
        for engine in ENGINES:
            done = lgt("test", "--engine", engine, "--seed", 1, path, "--", "a", input="b\n")
            self.assertEqual(done.returncode, 1)
            self.assertIn("a test may not call `exit`", done.stderr)
            self.assertTrue(done.stdout.startswith("FAIL  exit\nso\nok    words\n"), done.stdout)
            cases = done.stdout.splitlines().count("case")
            self.assertIn(f"after {cases} cases", done.stdout)
        self.assertEqual(json.loads(lgt("test", "--json", path).stdout)["failed"], 3)

    def test_they_are_checked(self):
        for test in ('test "t" = 1;', 'test "t" (xs : dlist) = xs;', 'test "t" = length 1 = 1;'):
            self.file("module.lgt", DLIST + test)
            for path in (self.folder / "module.lgt", self.file("main.lgt", 'import "module";')):
                for command in ("check", "test"):
                    with self.subTest(test=test, path=path, command=command):
                        done = lgt(command, path)
                        self.assertEqual(done.returncode, 1)
                        self.assertIn("module.lgt:4:", done.stderr)

    def test_an_untyped_condition_must_be_a_truth(self):
        self.assertEqual(outcomes('test "t" = 1;'), ["runtime"])

    def test_the_prompt_checks_them(self):
        done = lgt("repl", input='let n : int = 1;\ntest "a" = n = 1;\ntest "b" = n;\nn + 1\n')
        self.assertEqual(done.stderr.count("error["), 1)
        self.assertIn("{2(_X)}", done.stdout)

    def test_several_files(self):
        good = self.file("good.lgt", 'test "a" = True;')
        bad = self.file("bad.lgt", "let = ;")
        done = lgt("test", bad, good)
        self.assertEqual((done.returncode, done.stdout), (
            1, f"{good}:\nok    a\n1 passed, 0 failed, 1 file could not be loaded\n"))
        self.assertEqual(lgt("test", good, self.folder / "missing.lgt").returncode, 2)
        document = json.loads(lgt("test", "--json", bad, good).stdout)
        self.assertEqual((document["ok"], document["passed"], document["diagnostics"][0]["code"]),
                         (False, 1, "syntax"))

    def test_no_tests(self):
        done = lgt("test", "-", input="1")
        self.assertEqual((done.returncode, done.stdout), (0, "no tests ran\n"))

    def test_filter(self):
        program = 'test "red fox" = True; test "blue fox" = True; test "red hen" = False;'
        self.assertEqual(outcomes(program, "--filter", "fox"), [None, None])
        done = lgt("test", "--filter", "wolf", "-", input=program)
        self.assertEqual((done.returncode, done.stderr),
                         (2, "lgt: no test has `wolf` in its name\n"))

    def test_wrong_usage(self):
        for options in (["--count", "0"], ["--size", "10001"], ["--seed", "x"]):
            self.assertEqual(lgt("test", *options, "-").returncode, 2)
        self.assertEqual(outcomes(DLIST + 'test "t" (xs : dlist) = length xs >= 0;',
                                  "--size", 10000, "--count", 5), [None])


class DrawingTest(FolderTest):
    def drawn(self, program, *options):
        lines = lgt("test", *options, "-", input=program).stdout.splitlines()
        return [line[2:] for line in lines if line.startswith("> ")], lines[-1]

    def test_the_seed_repeats_a_run(self):
        program = DLIST + 'test "a" (n : int) = True; test "b" xs = length ({Log} xs) >= 0;'
        values, summary = self.drawn(program)
        seed = int(re.fullmatch(r"2 passed, 0 failed \(--seed (\d+)\)", summary)[1])
        self.assertEqual(self.drawn(program, "--seed", seed, "--filter", "b")[0], values)
        self.assertNotEqual(self.drawn(program, "--seed", seed + 1)[0], values)

    def test_small_values_come_first(self):
        program = DLIST + 'test "t" xs = {Log} (length xs) >= 0;'
        values, _ = self.drawn(program, "--seed", 1, "--count", 200, "--size", 40)
        lengths = [int(value[1:-5]) for value in values]
        self.assertEqual((len(lengths), lengths[0]), (200, 0))
        self.assertLessEqual(max(lengths[:20]), 2)
        self.assertIn(max(lengths), range(15, 21))

    def test_values_have_their_types(self):
        for name in ("deque<int>", "skiplist<string>", "threaded<bool>", "ring<list<int>>"):
            module = f'import "std/{name.split("<")[0]}"; import "std/list";'
            values, _ = self.drawn(f'{module} test "t" (x : {name}) = let y = {{Log}} x in True;',
                                   "--seed", 1, "--count", 8)
            path = self.file("accept.lgt", f"{module} let f (x : {name}) : int = 0; f")
            self.assertEqual(len(values), 8)
            for value in values:
                self.assertEqual(lgt("run", path, "--input", "-", input=value).stderr, "")

    def test_large_integers_excuse_only_overflow_and_long_runs(self):
        document = report("""let rec down (n : int) : bool = n <= 0 || down (n - 1);
            test "overflow" (a : int) (b : int) = a * b = b * a;
            test "long" (n : int) = down n;
            test "small" (n : int) = n * 2305843009213693951 = 0 || n != 0;
            test "other" (n : int) = n < 500 || 1 / 0 = 0;""")
        self.assertEqual([(test["ok"], test["set_aside"] > 0) for test in document["tests"][:2]],
                         [(True, True)] * 2)
        self.assertEqual([test["diagnostics"][0]["counterexample"]
                          for test in document["tests"][2:]],
                         [{"n": "{2(_X)}"}, {"n": "{500(_X)}"}])

    def test_functions_are_pure(self):
        program = DLIST + """type holder = Holder(int -> dlist);
            test "a" (f : dlist -> int) (xs : dlist) = f xs = f xs;
            test "b" (h : holder) n = case h of Holder f -> length (f n) = length (f n);
            test "c" (f : int -> int -> holder) = case f 1 2 of Holder g -> g 3 = g 3;"""
        for engine in ENGINES:
            self.assertEqual(outcomes(program, "--engine", engine), [None] * 3)

    def test_what_cannot_be_drawn(self):
        endless = "type t = More(t);"
        for program, message, note in (
                ('test "t" n = n = n;', "cannot draw values for `n`", "its type is not known"),
                (endless + 'test "t" (x : t) = True;', "cannot draw values for `x`", "no values"),
                (endless + 'test "t" (f : int -> t) = let x = f 1 in True;',
                 "cannot draw the result of a function", "no values")):
            with self.subTest(program=program):
                error, = report(program)["tests"][0]["diagnostics"]
                self.assertEqual((error["code"], error["message"]), ("type", message))
                self.assertIn(note, error["notes"][0])


class ShrinkingTest(FolderTest):
    def assert_shrinks(self, program, **wanted):
        for engine in ENGINES:
            for seed in SEEDS:
                with self.subTest(program=program, engine=engine, seed=seed):
                    test, = report(program, "--engine", engine, "--count", 300, seed=seed)["tests"]
                    found = test["diagnostics"][0]["counterexample"]
                    self.assertEqual(found.keys(), wanted.keys())
                    for name, graph in wanted.items():
                        self.assertTrue(congruent(found[name], graph), found)

    def test_integers(self):
        self.assert_shrinks('test "t" (n : int) = n < 1000;', n="{1000(_X)}")
        self.assert_shrinks('test "t" (n : int) = n > -5;', n="{-5(_X)}")
        self.assert_shrinks('test "t" (n : int) = n != 123456;', n="{123456(_X)}")
        self.assert_shrinks('test "t" (n : int) = n / 2 < 1152921504606846975 - 0 * n;',
                            n="{2305843009213693950(_X)}")

    def test_integers_that_must_move_together(self):
        self.assert_shrinks('test "t" (a : int) (b : int) = a != b || a < 9;',
                            a="{9(_X)}", b="{9(_X)}")
        self.assert_shrinks('test "t" (a : int) (b : int) = a + 1 != b || a < 9;',
                            a="{9(_X)}", b="{10(_X)}")

    def test_strings_and_floats(self):
        self.assert_shrinks('test "t" (s : string) = s ++ "a" = "a" ++ s;', s='{"b"(_X)}')
        self.assert_shrinks('test "t" (x : float) = x < 2.5;', x="{3.0(_X)}")

    def test_graphs(self):
        self.assert_shrinks(DLIST + 'test "t" xs = length xs < 2;',
                            xs="{Cons(0, Cons(0, _Y), _X)}")
        self.assert_shrinks('import "std/deque"; test "t" (xs : deque<\'a>) = deque_length xs < 2;',
                            xs="{nu _A. Link(0, _P, Link(0, _A, _B, _L), _A, _F)}")
        self.assert_shrinks(
            TREE + 'test "t" t = case t of Node (l, k, _) -> size l = 0 || k < 4 | Tip -> True;',
            t="{Node(Node(Tip, 0, Tip), 4, Tip, _X)}")

    def test_it_stays_in_the_grammar(self):
        self.assert_shrinks("""type even = Zero | Even(odd); type odd = Odd(even);
            let rec count (n : even) : int = case n of Zero -> 0 | Even (Odd m) -> 2 + count m;
            test "t" (n : even) = count n < 3;""", n="{Even(Odd(Even(Odd(Zero))), _X)}")

    def test_tuples_and_boxes(self):
        self.assert_shrinks(
            DLIST + 'test "t" (p : int * dlist) = case p of (n, xs) -> n < 2 || length xs = 0;',
            p="{Pair(2, {Cons(0, _Y, _X)}, _X)}")

    def test_a_least_value_may_lie_behind_boxes_without_end(self):
        self.assert_shrinks("""type nest(_Y, _X) = {In(box, _Y, _X)} | {Out(A(A(A)), _Y, _X)};
            type box = Box(nest);
            let rec depth (n : nest) : int =
              case n of {In(b, _Y, _X)} -> (case b of Box m -> 1 + depth m) | otherwise -> 0;
            test "t" (n : nest) = depth n < 1;""", n="{In(Box({Out(A(A(A)), _Y, _X)}), _Y, _X)}")

    def test_unused_parameters_are_not_shown(self):
        self.assert_shrinks('test "t" unused (n : int) = n < 3;', n="{3(_X)}")

    def test_it_keeps_to_one_fault(self):
        self.assert_shrinks(
            'test "t" (n : int) = if n = 9 * 1111 then 1 / 0 = 0 else n < 100 * 100;',
            n="{10000(_X)}")

    def test_the_calls_of_a_function_are_shown(self):
        for engine in ENGINES:
            test, = report('test "t" (f : int -> int) = f 1 < 3 || f 2 < 4;',
                           "--engine", engine)["tests"]
            self.assertEqual(test["diagnostics"][0]["counterexample"],
                             {"f": "{<fun>}", "f {1(_X)}": "{3(_X)}", "f {2(_X)}": "{4(_X)}"})

    def test_a_function_keeps_its_results_while_its_arguments_shrink(self):
        self.assert_shrinks('test "t" (f : int -> int) (n : int) = n < 500 || f n < 3;',
                            f="{<fun>}", n="{500(_X)}", **{"f {500(_X)}": "{3(_X)}"})

    def test_log_is_quiet_meanwhile(self):
        done = lgt("test", "--seed", 1, "-", input='test "t" (n : int) = {Log} n < 50;')
        cases = int(re.search(r"after (\d+) cases", done.stdout)[1])
        self.assertEqual(done.stdout.count("> "), cases)


class LibraryTest(FolderTest):
    def test_every_test_of_the_project_passes(self):
        paths = [path for folder in ("std", "examples", "tests/programs")
                 for path in sorted((PROJECT / folder).rglob("*.lgt"))
                 if re.search(r'^test "', path.read_text(errors="replace"), re.MULTILINE)]
        self.assertIn(PROJECT / "std/tests/skiplist.lgt", paths)
        for options in (["--engine", "fast"], ["--engine", "step", "--count", 10, "--size", 40]):
            done = lgt("test", "--seed", 1, *options, *paths)
            self.assertEqual((done.returncode, done.stderr), (0, ""), done.stdout)

    def test_they_catch_what_the_types_do_not(self):
        """Each change leaves its module well-typed."""
        for module, right, wrong, name in (
                ("leaftree", "leaftree_priority' p < priority", "p < p", "a treap"),
                ("skiplist", "if making_room then", "if 0 = 1 then", "at most three"),
                ("threaded", "if key <= k then", "if key < k then", "are in order"),
                ("map", "-> Short black", "-> Same black", "remove keeps the balance"),
                ("heap", "if size a >= size b", "if size a <= size b", "keep the balance"),
                ("dlist", "dlist_push_back x (dlist_reverse", "dlist_push_front x (dlist_reverse",
                 "reverse")):
            with self.subTest(module=module):
                text = (PROJECT / "std" / f"{module}.lgt").read_text()
                self.assertIn(right, text)
                self.file("changed.lgt", text.replace(right, wrong))
                self.file("model.lgt", (PROJECT / "std/tests/model.lgt").read_text())
                tests = (PROJECT / "std/tests" / f"{module}.lgt").read_text()
                path = self.file("tests.lgt", tests.replace(f'"std/{module}"', '"changed"'))
                done = lgt("test", "--seed", 1, "--filter", name, path)
                self.assertIn("FAIL", done.stdout, done.stderr)
