"""The standard library does what plain models do, at the costs that its comments state."""

import random
import re
import runpy
import unittest

from function_models import FUNCTIONS
from library_models import HELPERS, STRUCTURES, graph, hashed
from support import PROJECT, SANITIZED, congruent, lgt

SMALL, LARGE = 100, 3200

# The least and the most by which an operation's work may grow from the small size to the large.
GROWTH = {"1": (0, 1.2), "log n": (0, 2.5), "depth": (0, 2.5), "log² n": (0, 3.5),
          "n": (8, 1.3 * LARGE / SMALL), "n log n": (8, 2.5 * LARGE / SMALL)}

# Costs that are linear in something else, which the models make grow with the structure.
LINEAR = {"count", "length", "the length of ys", "n + the length of the result"}


def documented_costs(module):
    """From each public function to its cost. A name that ends in ' is a helper."""
    text = (PROJECT / "std" / f"{module}.lgt").read_text()
    found = re.findall(r"^((?:%.*\n)*)let (?:rec )?(?!rec )(\w+)\s", text, re.MULTILINE)
    costs = {name: re.search(r"O\((.*?)\)", comment)[1] for comment, name in found}
    return {name: "n" if cost in LINEAR else cost for name, cost in costs.items()}


def heading(module):
    return f'import "std/basics"; import "std/list"; import "std/{module}";{HELPERS}'


def operations(structure):
    return [*structure.changes, *structure.questions, *structure.searches]


def random_run(module, structure, seed, length):
    """A program of random operations, and the values that it should log."""
    chance = random.Random(seed)
    lines, expected = [heading(module), f"let s : {structure.type} = {structure.empty};"], []
    model = old = structure.model
    lines.append("let old = s;")
    for step in range(length):
        growing = chance.random() < (0.4 if step < length / 2 else 0)
        operation = structure.adding if growing else chance.choice(operations(structure))
        x, y = chance.randrange(length // 4), chance.randrange(length // 4)
        call = operation.format(x=x, y=y)
        if operation in structure.changes:
            lines.append(f"let s = {call};")
            model = structure.changes[operation](model, x, y)
        elif operation in structure.questions:
            lines.append(f"let seen = {{Log}} ({call});")
            expected.append(structure.questions[operation](model, x, y))
        else:
            lines.append(f"let s = case {call} of "
                         "{Pair(found, s, _X)} -> let seen = {Log} found in s;")
            expected.append(structure.searches[operation](model, x, y))
        if step == length // 3:
            lines.append("let old = s;")
            old = model
    for name, version in (("s", model), ("old", old)):
        for question, answer in structure.questions.items():
            lines.append(f"let seen = let s = {name} in {{Log}} ({question.format(x=1, y=2)});")
            expected.append(answer(version, 1, 2))
    return "\n".join(lines), expected


class Models(unittest.TestCase):
    def agree(self, module, seed, length, engine, structure=None):
        program, expected = random_run(module, structure or STRUCTURES[module], seed, length)
        done = lgt("run", "--engine", engine, "-", input=program)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        logged = [line.removeprefix("> ") for line in done.stdout.splitlines()]
        self.assertEqual(len(logged), len(expected))
        for got, wanted in zip(logged, map(graph, expected)):
            self.assertTrue(congruent(got, wanted), f"{got} instead of {wanted}")

    def test_random_operations(self):
        for module in STRUCTURES:
            for seed, length, engine in ((1, 60, "step"), (2, 60, "fast"), (3, 400, "fast")):
                with self.subTest(module, seed=seed):
                    self.agree(module, seed, length, engine)

    def test_keys_that_collide(self):
        self.agree("hashmap", 4, 400, "fast", hashed("(\\n. 0 - n mod 3)"))

    def test_every_function_has_a_model(self):
        modules = {path.stem for path in (PROJECT / "std").glob("*.lgt")}
        self.assertEqual(modules, {"basics", "io", *FUNCTIONS, *STRUCTURES})
        for module, functions in FUNCTIONS.items():
            self.assertEqual(set(documented_costs(module)), set(functions))
        tests_of_io = (PROJECT / "tests/cli/test_io.py").read_text()
        for name in documented_costs("io"):
            self.assertIn(name.replace("io_", "Io."), tests_of_io)
        for module, structure in STRUCTURES.items():
            used = re.findall(r"\w+", " ".join([structure.empty, *operations(structure)]))
            self.assertEqual(set(documented_costs(module)) - set(used), set())

    def test_the_reference_is_up_to_date(self):
        script = runpy.run_path(str(PROJECT / "scripts" / "library_reference.py"))
        self.assertEqual(script["PAGE"].read_text(), script["page"](), "run that script")


def work(module, size, operation, repeats, in_order=False):
    """The work of building a structure of this size and then repeating the operation on it."""
    structure = STRUCTURES[module]
    key = "i" if in_order else f"(i * i * 7919 + i * 104729) mod 1000003 mod {8 * size}"
    numbers = {"x": f"({key})", "y": "i"}
    call = operation.format(**numbers)
    if operation in structure.questions:
        call = f"let answer = {call} in s"
    elif operation in structure.searches:
        call = f"second ({call})"
    loop = "let rec {0} (i : int) (s : {1}) : {1} = if i = 0 then s else {0} (i - 1) ({2});\n"
    done = lgt("run", "--stats", "-", input="".join([
        heading(module), loop.format("build", structure.type, structure.adding.format(**numbers)),
        loop.format("repeat", structure.type, call),
        f"let s = repeat {repeats} (build {size} ({structure.empty})) in 0"]))
    assert done.returncode == 0, done.stderr
    return sum(map(int, re.findall(r"^(?:steps|atoms \w+): (\d+)$", done.stderr, re.MULTILINE)))


@unittest.skipIf(SANITIZED, "the counters are the same as without a sanitizer")
class Costs(unittest.TestCase):
    def assert_growth(self, module, operation, cost, in_order=False):
        repeats = 2 if cost.startswith("n") else 40
        small, large = (work(module, size, operation, repeats, in_order) -
                        work(module, size, operation, 0, in_order) for size in (SMALL, LARGE))
        least, most = GROWTH[cost]
        self.assertTrue(least <= large / small <= most, f"O({cost}), but {small} then {large}")

    def test_costs_are_as_documented(self):
        for module, structure in STRUCTURES.items():
            costs = documented_costs(module)
            for operation in operations(structure):
                name = operation.split()[0]
                # As a question it needs a copy of its list; the next test gives it the only one.
                if name != "dlist_to_list":
                    with self.subTest(operation):
                        self.assert_growth(module, operation, costs[name])

    def test_closing_a_difference_list(self):
        def closing(size, last):
            program = (heading("dlist") + f"let s = dlist_of_list (list_range 1 {size}) in {last}")
            stats = lgt("run", "--stats", "-", input=program).stderr
            return sum(map(int, re.findall(r"^atoms \w+: (\d+)$", stats, re.MULTILINE)))
        self.assertEqual(documented_costs("dlist")["dlist_to_list"], "1")
        self.assertLess(closing(LARGE, "list_first (dlist_to_list s)") - closing(LARGE, "0"), 20)

    def test_sorted_keys_keep_the_balance(self):
        for module in ("map", "leaftree", "skiplist"):
            with self.subTest(module):
                cost = documented_costs(module)[f"{module}_insert"]
                self.assert_growth(module, STRUCTURES[module].adding, cost, in_order=True)
