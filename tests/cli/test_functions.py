"""The functions of std/string, std/float and std/result do what Python's do."""

import math
import os
import random
import re
import unittest

from function_models import FUNCTIONS, Applied, Near
from support import SANITIZED, lgt

ROUNDS = int(os.environ.get("LGT_ROUNDS", 40))


def literal(value):
    if isinstance(value, bytes):
        return '"' + "".join(f"\\x{byte:02x}" for byte in value) + '"'
    if isinstance(value, Applied):
        return f"({value[0]} {literal(value[1])})"
    if isinstance(value, list):
        return f"[{', '.join(map(literal, value))}]"
    if isinstance(value, float) and not math.isfinite(value):
        return f"{{{value:+}(_X)}}"
    return f"({value})".replace("e+", "e")


def computed(value):
    """A long string is a cell where it is computed, and a name where it is written."""
    return f"({literal(value[:1])} ++ {literal(value[1:])})" if isinstance(value, bytes) \
        else literal(value)


def is_right(printed, expected):
    got = float(printed.removeprefix("> {").removesuffix("(_X)}"))
    if isinstance(expected, Near) and math.isfinite(expected) and expected != 0:
        return abs(got - expected) <= 2 * math.ulp(expected)
    return repr(got) == repr(float(expected))


class Models(unittest.TestCase):
    def agree(self, module, name, engine, rounds):
        *draws, model = FUNCTIONS[module][name]
        chance = random.Random(f"{name} {engine}")
        calls, lines = [], [f'import "std/{module}";']
        for _ in range(rounds if draws else 1):
            arguments = [draw(chance) for draw in draws]
            call = " ".join([name, *map(chance.choice([literal, computed]), arguments)])
            calls.append((call, expected := model(*arguments)))
            lines += [f"let _ = Log ({call});"]
            lines += [] if isinstance(expected, float) else [f"let _ = Log {literal(expected)};"]
        done = lgt("run", "--engine", engine, "-", input="\n".join(lines))
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        printed = iter(done.stdout.split("\n"))
        for call, expected in calls:
            got = next(printed)
            if isinstance(expected, float):
                self.assertTrue(is_right(got, expected), f"{call} is {expected}, not {got}")
            else:
                self.assertEqual(got, next(printed), call)

    def test_random_arguments(self):
        for module, functions in FUNCTIONS.items():
            for name in functions:
                with self.subTest(name):
                    self.agree(module, name, "fast", ROUNDS)
                    self.agree(module, name, "step", ROUNDS // 8)


class Failures(unittest.TestCase):
    def test_each_is_reported_at_the_call(self):
        heading = 'import "std/string"; import "std/float"; import "std/array"; import "std/io";\n'
        for call, message in {
            'string_byte 3 "abc"': "the index 3 is outside a string of length 3",
            'string_byte (-1) "abc"': "the index -1 is outside",
            'string_sub 2 2 "abc"': "no part of length 2 at index 2",
            'string_sub 2 (-1) "abc"': "no part of length -1",
            'string_split "" "abc"': "cannot be split",
            "string_of_byte 256": "from 0 to 255",
            "string_of_code_point 55296": "no character has the code point 55296",
            "string_of_float_fixed 101 1.0": "from 0 to 100",
            "float_to_int 2305843009213693952.0": "outside the range of integers",
            "float_to_int float_nan": "+nan is outside",
            "array_make (-1) 0": "cannot have the length -1",
            "array_get 2 (array_make 2 0)": "the index 2 is outside an array of length 2",
            "array_set (-1) 0 (array_make 2 0)": "the index -1 is outside",
            "io_exit 256": "from 0 to 255",
        }.items():
            for engine in ("fast", "step"):
                with self.subTest(call, engine=engine):
                    done = lgt("run", "--engine", engine, "-", input=heading + call)
                    self.assertEqual(done.returncode, 1)
                    self.assertRegex(done.stderr,
                                     rf"^<stdin>:2:1: error\[runtime\]: .*{re.escape(message)}")

    def test_only_the_library_has_primitives(self):
        done = lgt("run", "-", input="let string_length (s : string) : int = primitive; 1")
        self.assertIn("error[scope]", done.stderr)

    def test_a_huge_array_is_a_limit(self):
        for length in (10 ** 8, 2 ** 61 - 1):
            done = lgt("run", "--max-memory", "64M", "-",
                       input=f'import "std/array"; array_length (array_make {length} 0)')
            self.assertEqual(done.returncode, 3, done.stderr)


@unittest.skipIf(SANITIZED, "the counters are the same as without a sanitizer")
class Costs(unittest.TestCase):
    def counter(self, name, program):
        done = lgt("run", "--stats", "-",
                   input='import "std/string"; import "std/array"; import "std/hashmap";' + program)
        self.assertEqual(done.returncode, 0, done.stderr)
        return int(re.search(rf"^{name}: (\d+)$", done.stderr, re.MULTILINE)[1])

    def test_strings_are_freed(self):
        loop = """let rec loop (i : int) : int =
            let s = "a string that needs a cell: " ++ string_of_int i in
            case (s, [s] = ["?"]) of
            | ("another string of some length", _) -> 1
            | _ -> if i = 0 || s < "a" then 0 else loop (i - 1);
            loop {}"""
        few, many = (self.counter("peak bytes", loop.format(n)) for n in (10, 300_000))
        self.assertLess(many, few + 100_000)

    def test_joining_copies_each_byte_a_few_times(self):
        copied = self.counter("atoms copied", """
            string_length (string_join ", " (list_init 20000 string_of_int))""")
        self.assertTrue(0 < copied < 20000 * 4)

    def test_an_array_inside_another_changes_in_place(self):
        self.assertEqual(0, self.counter("atoms copied", """
            let add table i = hashmap_update (i mod 3) (array_make 1 0) (array_push i) table in
            let table = hashmap_of_list int_hash [] in
            hashmap_size (list_fold add table (list_range 1 3000))"""))

    def test_a_copy_names_its_cause(self):
        done = lgt("run", "--stats", "-", input="""import "std/array";
            let old = array_make 1000 0 in let new = array_set 0 1 old in
            array_get 0 old""")
        self.assertIn("copied here, because `old` is used again on line 3", done.stderr)

    def test_a_shared_array_is_copied_once(self):
        self.assertEqual(1000, self.counter("atoms copied", """
            let old = array_make 1000 0 in
            let new = list_fold (\\xs i. array_set i i xs) old (list_range 0 999) in
            array_get 5 old + array_get 5 new"""))
