"""Floats, boxes, guards, tuples and chains of calls, where a program's result is not enough."""

import json
import math
import random
import re
import struct

from support import SANITIZED, FolderTest, congruent, lgt
from test_cost import counted, work

ENGINES = ("fast", "step")
DEEP = 2000 if SANITIZED else 50_000


def spelled(number):
    """A float as lgt should print it. Python's own digits are the shortest that read back."""
    if not math.isfinite(number):
        return f"{number:+}"
    return re.sub(r"e\+?(-?)0*", r"e\1", repr(number))


def hard_floats():
    dice = random.Random(1)
    numbers = [0.0, -0.0, math.inf, -math.inf, math.nan, 1e15, 1e16, 1e-4, 1e-5, 1e23, 0.3]
    for power in range(-1074, 1024):
        numbers += [2.0**power, math.nextafter(2.0**power, 0), -math.nextafter(2.0**power, 3e308)]
    numbers += [struct.unpack("d", dice.randbytes(8))[0] for _ in range(2000)]
    return numbers + [round(dice.uniform(-1000, 1000), dice.randrange(6)) for _ in range(500)]


class Reading(FolderTest):
    def through(self, data, *options):
        identity = self.file("identity.lgt", r"{(\x. x)}")
        return lgt("run", identity, "--input", "-", *options, input=data)


class Floats(Reading):
    def test_they_print_shortest_and_pass_through_text_and_json(self):
        text = "{Row(" + ", ".join(map(spelled, hard_floats())) + ", _X)}\n"
        for engine in ENGINES:
            self.assertEqual(self.through(text, "--engine", engine).stdout, text)
        data = self.through(text, "--format", "json").stdout
        self.assertEqual(self.through(data).stdout, text)
        written = [atom["float"] for atom in json.loads(data)["atoms"] if "float" in atom]
        self.assertEqual(sorted(spelled(float(number)) for number in written),
                         sorted(map(spelled, hard_floats())))

    def test_a_long_literal_is_rounded_by_all_its_digits(self):
        halfway = "1.00000000000000011102230246251565404236316680908203125"
        for literal in (halfway, halfway + "0" * 900 + "1", "0." + "0" * 900 + "5e900",
                        "1" + "0" * 900 + ".0e-900", "1e-99999999999999999999"):
            self.assertEqual(lgt("-", input=literal).stdout, f"{{{spelled(float(literal))}(_X)}}\n")

    def test_arithmetic_is_that_of_ieee(self):
        dice = random.Random(2)
        numbers = [n for n in hard_floats() if math.isfinite(n) and n != 0]
        operators = {"+": float.__add__, "-": float.__sub__, "*": float.__mul__,
                     "/": float.__truediv__, "mod": math.fmod}
        cases = [(dice.choice(pool), name, dice.choice(pool))
                 for pool in (numbers, numbers[-500:]) for name in operators for _ in range(40)]
        terms = ", ".join(f"(id ({spelled(a)}) {name} id ({spelled(b)}))" for a, name, b in cases)
        wanted = ", ".join(spelled(operators[name](a, b)) for a, name, b in cases)
        for engine in ENGINES:
            done = lgt("run", "--engine", engine, "-",
                       input=f"let id x = x in {{Row({terms}, _X)}}")
            self.assertEqual(done.stdout, f"{{Row({wanted}, _X)}}\n")

    def test_only_floats_and_boxes_need_version_two(self):
        for program, version in [("Some 1", 1), ("Some 1.0", 2), ("Some {}", 2)]:
            printed = lgt("run", "--format", "json", "-", input=program).stdout
            self.assertEqual(json.loads(printed)["version"], version)


class Boxes(Reading):
    def test_they_nest_to_any_depth(self):
        nest = f"""let rec nest n[_X] inner =
                     if n = 0 then inner else nest (n - 1) {{In((Some inner), _Y, _X)}} in
                   let deep = nest {DEEP} {{}} in """
        text = "{In(Some(" * DEEP + "{}" + "), _Y, _X)}" * DEEP + "\n"
        for engine in ENGINES:
            self.assertEqual(lgt("run", "--engine", engine, "-", input=nest + "deep").stdout, text)
            self.assertEqual(self.through(text, "--engine", engine).stdout, text)
            other = f"(deep = nest {DEEP} {{}}, deep = nest {DEEP} {{A}})"
            self.assertEqual(lgt("run", "--engine", engine, "-", input=nest + other).stdout,
                             "{Pair(True, False, _X)}\n")
        self.assertEqual(self.through(self.through(text, "--format", "json").stdout).stdout, text)

    def test_any_box_reads_back(self):
        for text in ["{{A(_Y, _X)}(_X)}", "{nu _A. {}(_A), {B}(_A)}", "{P((), {_A >< _B}, _X)}"]:
            for options in ([], ["--format", "json"]):
                printed = self.through(self.through(text, *options).stdout).stdout
                self.assertEqual(lgt("-", input=f"{printed} = {text}").stdout, "{True(_X)}\n")

    def test_the_members_of_a_box_come_in_any_order(self):
        data = {"atoms": [{"ports": [0], "box": {"atoms": [{"float": 1, "ports": [5, 6]}],
                                                 "links": {"_X": 6, "_Y": 5}}}], "links": {"_X": 0}}
        self.assertTrue(congruent(self.through(json.dumps(data)).stdout, "{{1.0(_Y, _X)}(_X)}\n"))

    def test_bad_data_in_a_box_has_its_cause(self):
        empty = '{"links": {}, "atoms": []}'
        for atom, cause in [
                (f'"box": {empty}, "ports": []', "a box has one port"),
                ('"box": {"links": {"_X": 0}, "atoms": []}, "ports": [0]', "not exactly one link"),
                ('"box": {"links": {"x": 0}, "atoms": []}, "ports": [0]', '"x" is not a link'),
                ('"box": {"links": {}}, "ports": [0]', 'lacks "atoms"'),
                ('"box": {"atoms": [{"box": ' * 3, "expected"),
                ('"float": 1e999, "ports": []', "too large"),
                ('"float": "1.5", "ports": []', "expected a number")]:
            done = self.through('{"links": {}, "atoms": [{' + atom + "}]}")
            self.assertEqual(done.returncode, 1)
            self.assertIn(cause, done.stderr)

    def test_a_picture_shows_what_a_box_holds(self):
        self.assertIn("{A(_Y, _X)}", lgt("draw", "-", input="(1.5, {A(_Y, _X)})").stdout)


class Cost(FolderTest):
    def per_round(self, prelude, step, start="0"):
        """The counters of one more round of `step`, which makes the next `s` from `s` and `i`."""
        before, after = (counted("run", input=f"""{prelude}
            let rec repeat i s = if i = 0 then 0 else repeat (i - 1) ({step});
            repeat {rounds} ({start})""")[0] for rounds in (10, 110))
        return {name: (after[name] - before[name]) / 100 for name in after}

    def test_what_is_taken_apart_at_once_is_not_made(self):
        functions = """let divide a b = (a / b, a mod b);
                       let halve n = if n mod 2 = 0 then Some (n / 2) else None;
                       let rec next n = if n > 3 then next (n - 3) else Some ((n, n + 1));
                       let apply f n = case f n of Some h -> h | None -> n;"""
        for step in ["case (i mod 2, s) of (0, n) -> n + 1 | (_, n) when n > 5 -> 0 | (_, n) -> n",
                     "let (a, b) = (s, i) in b - a",
                     "let (q, r) = divide i 7 in q + r",
                     "case halve i of Some h -> h | None -> s",
                     "case next i of Some ((a, b)) -> a + b | None -> s",
                     "apply halve i"]:
            for types in ("", 'import "std/basics";'):
                with self.subTest(step, typed=bool(types)):
                    self.assertEqual(self.per_round(types + functions, step)["atoms allocated"], 0)
        kept = self.per_round(functions, "let p = divide i 7 in let (q, r) = p in q + r")
        self.assertEqual(kept["atoms allocated"], 1)

    def assert_constant(self, step):
        prelude = """let rec build n[_X] xs[_Y, _X] =
                       if n = 0 then xs else build (n - 1) {Cons(n, xs[_Y], _X)};"""
        small, large = (self.per_round(prelude, step, f"build {size} {{_X >< _Y}}")
                        for size in (200, 2000))
        self.assertEqual(large["atoms copied"], 0)
        self.assertEqual(work(large), work(small))

    def test_a_guard_does_not_copy_its_subject(self):
        self.assert_constant("""case s of
            | {Cons(x, rest[_Y], _X)} when x < 0 -> rest
            | {Cons(x, rest[_Y], _X)} when x mod 2 = 0 -> {rest[Cons(x, _Y), _X]}
            | {Cons(x, rest[_Y], _X)} -> {rest[Cons((x + 2), _Y), _X]}""")

    def test_a_box_is_made_and_opened_without_a_copy(self):
        self.assert_constant("""case [s] of
            | [xs] -> (case xs of {Cons(x, rest[_Y], _X)} -> {rest[Cons(x, _Y), _X]} | _ -> xs)""")
        self.assert_constant("""case [s] of
            | {Cons({Cons(x, rest[_Y], _X)}, Nil, _X)} when x > 0 -> {rest[Cons(x, _Y), _X]}""")

    def test_terms_are_compared_up_to_their_first_difference(self):
        upto = "let rec upto n xs = if n = 0 then xs else upto (n - 1) (n :: xs);"
        self.assertLessEqual(self.per_round(upto, "if s = [1] then [] else s",
                                            "upto 2000 []")["atoms visited"], 2)
        done = lgt("-", input=f"{upto} upto {20 * DEEP} [] = upto {20 * DEEP} []")
        self.assertEqual(done.stdout, "{True(_X)}\n")


class Calls(FolderTest):
    PROGRAM = """let check n = if n = 0 then fail "none\\tleft" else n;
let rec even n = check n + odd (n - 1)
and odd n = 1 + even (n - 1);
let start n = even n;
let main u =
  let go n = 2 * start n in
  1 + go 1000;
[main 0]"""

    def test_repeats_are_folded_and_tail_calls_leave_nothing(self):
        for engine in ENGINES:
            lines = lgt("run", "--engine", engine, "-", input=self.PROGRAM).stderr.splitlines()
            self.assertEqual(lines[3:], ["  called from <stdin>:2:18, in `even`",
                                         "  called from <stdin>:3:17, in `odd` (500 times)",
                                         "  called from <stdin>:2:28, in `even` (500 times)",
                                         "  called from <stdin>:6:18, in `go`",
                                         "  called from <stdin>:7:7, in `main`",
                                         "  called from <stdin>:8:2"])

    def test_json_has_the_message_and_the_calls(self):
        done = lgt("run", "--errors", "json", "-", input=self.PROGRAM)
        error, = json.loads(done.stderr)["diagnostics"]
        self.assertEqual((done.returncode, error["message"]), (1, "none\tleft"))
        self.assertEqual(error["calls"][1], {"file": "<stdin>", "line": 3, "column": 17,
                                             "function": "odd", "times": 500})

    def test_a_long_chain_is_cut(self):
        program = "let f0 n = 1 / n;\n"
        program += "".join(f"let f{i + 1} n = 1 + f{i} n;\n" for i in range(20))
        for engine in ENGINES:
            said = lgt("run", "--engine", engine, "-", input=program + "f20 0").stderr
            self.assertEqual(said.count("called from"), 12)
            self.assertIn("and from 8 more", said)

    def test_a_trace_shows_a_guard_at_work(self):
        program = 'case Some 1.5 of Some x when -x < 0.0 -> x | _ -> fail "no"'
        self.assertRegex(lgt("trace", "-", input=program).stdout,
                         r"Rd-When .* when -\{1\.5\(_X\)\} < \{0\.0\(_X\)\} -> x .* fail ")
