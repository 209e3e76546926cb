"""The costs that users can rely on, by the counters of --stats and never by a clock."""

import math
import re

import cost_cases
from support import PROJECT, SANITIZED, FolderTest, lgt

WORK = ("steps", "atoms allocated", "atoms copied", "atoms visited")
ROUNDS = 20
SMALL, LARGE = 100, 2000
DEEP = 1_000_000
# A debug build checks the whole heap after each step, so there the large cases are cut down.
if SANITIZED:
    SMALL, LARGE, DEEP = 50, 400, 2000


def counted(*arguments, input):
    done = lgt(*arguments, "--stats", "-", input=input)
    assert done.returncode == 0, f"{done.stderr}\nfrom\n{input}"
    lines = re.findall(r"^([a-z ]+): (\d+)$", done.stderr, re.MULTILINE)
    return {name: int(count) for name, count in lines}, done


def work(counters):
    return sum(counters[name] for name in WORK)


def in_style(text, typed):
    """The program as it is, or with links in place of its types."""
    if typed:
        return text.replace("::", ":")
    links = {"int": "_X", **dict(re.findall(r"^type (\w+)\((.*?)\)", text, re.MULTILINE))}
    text = re.sub(r"^type .*?;", "", text, flags=re.MULTILINE | re.DOTALL)
    text = re.sub(r" :: \w+", "", text)
    return re.sub(r"\((\w+) : (\w+)\)", lambda found: f"{found[1]}[{links[found[2]]}]", text)


def repeating(structure, operation):
    """A program that builds the structure with SIZE items, and operates on it ROUNDS times."""
    kind = structure.finished_type
    return f"""{structure.types}{structure.helpers}
let rec build (i : int) (s : t) :: t = if i = 0 then s else build (i - 1) ({structure.grow});
let finish (s : t) :: {kind} = {structure.finish};
let missed (s : {kind}) :: {kind} = if 1 / 0 = 0 then s else s;
let operate (i : int) (s : {kind}) :: {kind} =
  {operation.replace("| miss", "| otherwise -> missed s")};
let rec repeat (i : int) (s : {kind}) :: int =
  if i = 0 then 0 else repeat (i - 1) (operate i s);
repeat ROUNDS (finish (build SIZE {structure.empty}))
"""


class OperationCost(FolderTest):
    def assert_cost(self, structure, growth=1.0, warm_up=0):
        """The work of the operations may grow only by this factor with the size."""
        for name, operation in structure.operations.items():
            for typed in (False, True):
                with self.subTest(name, typed=typed):
                    text = in_style(repeating(structure, operation), typed)
                    small, large = (self.cost(text.replace("SIZE", str(size)), warm_up)
                                    for size in (SMALL, LARGE))
                    self.assertGreater(small, 0)
                    self.assertLessEqual(large, small * growth + ROUNDS, text)

    def cost(self, text, warm_up):
        before, after = (counted("run", input=text.replace("ROUNDS", str(rounds)))[0]
                         for rounds in (warm_up, warm_up + ROUNDS))
        return work(after) - work(before)

    def test_difference_list(self):
        self.assert_cost(cost_cases.LIST)

    def test_difference_list_of_trees(self):
        self.assert_cost(cost_cases.LIST_OF_TREES)

    def test_list_with_one_link(self):
        self.assert_cost(cost_cases.CLOSED_LIST)

    def test_doubly_linked_list(self):
        self.assert_cost(cost_cases.DOUBLY_LINKED)
        self.assert_cost(cost_cases.DOUBLY_LINKED_BY_ADDRESS)

    def test_link_with_many_ends(self):
        self.assert_cost(cost_cases.CROWDED_LINK)

    def test_marker(self):
        self.assert_cost(cost_cases.MARKED_LIST)
        self.assert_cost(cost_cases.MARKED_LEAVES)

    def test_marker_in_a_value_with_one_link(self):
        # The first search may have to open the parts that could have been shared.
        self.assert_cost(cost_cases.CURSOR, warm_up=1)

    def test_two_large_contexts(self):
        self.assert_cost(cost_cases.TWO_LISTS)
        self.assert_cost(cost_cases.ZIPPER)

    def test_closed_difference_list(self):
        # The first use that would have copied it turns it into a list that can be shared.
        self.assert_cost(cost_cases.CLOSED_LATER, warm_up=1)

    def test_annotation_on_an_element_tests_only_that(self):
        structure = cost_cases.LIST._replace(
            types=cost_cases.LIST_TYPE.replace("int", "e") + "type e(_X) = {int(_X)} | {No(_X)};",
            helpers="")
        text = repeating(structure, "case s of {Cons(v : int, r[_Y], _X)} -> {r[_Y, _X]} | miss")
        small, large = (self.cost(in_style(text, True).replace("SIZE", str(size)), 0)
                        for size in (SMALL, LARGE))
        self.assertEqual(large, small)

    def test_bag(self):
        self.assert_cost(cost_cases.BAG, warm_up=1)

    def test_search_tree_costs_its_depth(self):
        self.assert_cost(cost_cases.TREE, growth=2.5)


class TextbookCost(FolderTest):
    """Plain recursions over linked structures, each of which does about n operations."""

    def assert_cost(self, name, logarithmic=True, most_copied=0, size_of=lambda items: items):
        text = (PROJECT / "tests" / "programs" / "textbook" / f"{name}.lgt").read_text()
        sizes = (64, 256) if SANITIZED else (256, 4096)
        costs = []
        for items in sizes:
            sized, found = re.subn(r"(?m)^let n\[_X\] = \{\d+", f"let n[_X] = {{{size_of(items)}",
                                   text)
            self.assertEqual(found, 1)
            counters = counted("run", input=sized)[0]
            self.assertLessEqual(counters["atoms copied"], most_copied)
            costs.append(work(counters) / items / (math.log2(items) if logarithmic else 1))
        self.assertLessEqual(costs[1], 1.2 * costs[0])
        self.assertLessEqual(costs[1], 30)

    def test_leaf_linked_tree(self):
        self.assert_cost("leaf-linked")

    def test_threaded_tree(self):
        self.assert_cost("threaded")

    def test_rotations_with_parent_pointers(self):
        self.assert_cost("parent-treap")

    def test_rotations_with_threads_and_guards(self):
        self.assert_cost("threaded-rotations")

    def test_skip_list(self):
        self.assert_cost("skip-list", size_of=lambda items: items.bit_length() - 1)

    def test_generic_tree_in_a_closed_value_and_in_tuples(self):
        self.assert_cost("guarded-set")

    def test_nodes_that_split_and_versions_that_stay(self):
        self.assert_cost("two-three")

    def test_reading_a_list_that_stays_in_use(self):
        self.assert_cost("retained", logarithmic=False)

    def test_reading_a_ring_between_its_updates(self):
        # While the ring has fused links, which is at its start, its few cells are copied.
        self.assert_cost("ring", logarithmic=False, most_copied=10)


class RuleCost(FolderTest):
    LIST = """
let rec upto i[_X] xs[_Y, _X] = if i = 0 then xs else upto (i - 1) {Cons(i, xs[_Y], _X)};
let xs[_Y, _X] = upto SIZE {_X >< _Y};
"""

    def assert_linear(self, rules, value):
        small, large = (work(counted("rewrite", input=f"{rules}{self.LIST}{value}"
                                     .replace("SIZE", str(size)))[0]) / size
                        for size in (SMALL, LARGE))
        self.assertLessEqual(large, small * 1.1)

    def test_append(self):
        self.assert_linear("rule {Append(Nil, _B, _R)} -> {_B >< _R};"
                           "rule {Append(Cons(_V, _T), _B, _R)} -> {Cons(_V, Append(_T, _B), _R)};",
                           "{Append(xs[Nil], Nil, _X)}")

    def test_rule_that_starts_with_a_common_atom(self):
        self.assert_linear("rule {nu _M. Cons(_V, _M, _A), Back(_B, _M)} ->"
                           " {nu _M. Back(_M, _A), Cons(_V, _B, _M)};", "{xs[Back(Nil), _X]}")

    def test_marker_on_a_link(self):
        self.assert_linear("rule {Mark(_A), Cons(_V, _B, _A)} -> {Seen(_V, _B, _A), Mark(_B)};",
                           "{Mark(_X), xs[_Y, _X]}")

    def test_rule_that_applies_everywhere(self):
        self.assert_linear("rule {Cons(_V, _B, _A)} -> {Snoc(_V, _B, _A)};", "xs")

    def test_rule_that_never_applies_is_not_tried_again_and_again(self):
        self.assert_linear("rule {Cons(-1, Cons(_V, _B), _A)} -> {Cons(_V, _B, _A)};"
                           "rule {Go(Cons(_V, _B), _A)} -> {Cons(_V, Go(_B), _A)};",
                           "{Go(xs[Nil], _X)}")

    def test_steps_beside_a_link_with_many_ends(self):
        self.assert_linear("rule {Go(_H, Cons(_V, _B), _A)} -> {Cell(_V, _H, Go(_H, _B), _A)};",
                           "{nu _H. Go(_H, xs[Nil], _X)}")


LIST = cost_cases.LIST_TYPE + """
let rec upto (i : int) :: t =
  if i = 0 then {_X >< _Y} else let r[_Y, _X] = upto (i - 1) in {Cons(i, r[_Y], _X)};
let rec sum (s : t) :: int = case s of {Cons(v, r[_Y], _X)} -> v + sum {r[_Y, _X]} | otherwise -> 0;
"""


class Space(FolderTest):
    LOOPS = {
        "itself": "let rec go (i : int) :: int = if i = 0 then 0 else go (i - 1);",
        "each other": "let rec go (i : int) :: int = if i = 0 then 0 else back (i - 1) 1\n"
                      "and back (i : int) (j : int) :: int = go i;",
        "from an arm": "let rec go (i : int) :: int = case i of {0(_X)} -> 0\n"
                       "  | otherwise -> let j[_X] = i - 1 in go j;",
        "through a closure": "let rec go (i : int) :: int =\n"
                             "  let next (j : int) = go (i - j) in if i = 0 then 0 else next 1;",
        "dropping a graph": "let rec go (i : int) :: int =\n"
                            "  let s[_Y, _X] = upto 2 in if i = 0 then sum s - 3 else go (i - 1);",
        "dropping a cycle": "let rec go (i : int) :: int = let s[_Y, _X] = upto 2 in\n"
                            "  let ring[_X] = {nu _Y. s[_X, _Y], _Y >< _X} in\n"
                            "  if i = 0 then 0 else go (i - 1);",
    }

    def test_tail_calls_take_no_space(self):
        for name, loop in self.LOOPS.items():
            for typed in (False, True):
                with self.subTest(name, typed=typed):
                    few, many = (counted("run", input=in_style(f"{LIST}{loop} go {count}", typed))
                                 for count in (1000, 100_000))
                    self.assertEqual(many[1].stdout, "{0(_X)}\n")
                    self.assertLess(many[0]["peak bytes"], few[0]["peak bytes"] + 1000)

    def test_deep_recursion(self):
        for typed in (False, True):
            done = lgt("run", "-", input=in_style(f"{LIST}sum (upto {DEEP})", typed))
            self.assertEqual(done.stdout, f"{{{DEEP * (DEEP + 1) // 2}(_X)}}\n", done.stderr)

    def test_endless_recursion_is_named(self):
        if SANITIZED:
            self.skipTest("it takes millions of steps")
        done = lgt("run", "--max-memory", "600M", "-",
                   input="let rec f a b c d = let r = f a b c d in a + b + c + d + r; f 1 2 3 4")
        self.assertEqual(done.returncode, 3)
        self.assertIn("error[limit]: the recursion is too deep", done.stderr)

    def test_list_cell_takes_at_most_48_bytes(self):
        if SANITIZED:
            self.skipTest("each allocation is a block of its own")
        for typed in (False, True):
            text = in_style(repeating(cost_cases.LIST, "s"), typed).replace("ROUNDS", "0")
            counters = counted("run", input=text.replace("SIZE", str(DEEP)))[0]
            self.assertLessEqual(counters["peak bytes"], 48 * DEEP)

    def test_large_graph_prints_reads_back_and_is_freed(self):
        size = DEEP // 10
        for structure in (cost_cases.LIST, cost_cases.CLOSED_LIST, cost_cases.CROWDED_LINK,
                          cost_cases.DOUBLY_LINKED, cost_cases.MARKED_LEAVES):
            with self.subTest(structure.types):
                definitions = in_style(repeating(structure, "s"), False).rpartition(";")[0]
                printed = lgt("run", "-", input=f"{definitions}; build {size} {structure.empty}")
                self.assertGreater(len(printed.stdout), 8 * size, printed.stderr)
                again = lgt("run", self.file("same.lgt", "let same x = x; same"), "--input", "-",
                            input=printed.stdout)
                self.assertTrue(again.stdout == printed.stdout, again.stderr)


class CopyReport(FolderTest):
    def report(self, lines):
        text = in_style(LIST, False).strip().replace("\n", " ") + "\n" + "\n".join(lines)
        counters, done = counted("run", input=text)
        return counters["atoms copied"], done.stderr

    def test_names_the_line_and_the_later_use(self):
        copied, report = self.report(["let xs[_Y, _X] = upto 2000 in",
                                      "let longer[_Y, _X] = {xs[Cons(1, _Y), _X]} in",
                                      "let total[_X] = sum longer in",
                                      "total + sum xs"])
        self.assertGreaterEqual(copied, 2000)
        self.assertRegex(report, r"<stdin>:3:\d+: note.*`xs`(.|\n)*(line 5|:5:)")

    def test_names_a_pattern_that_searches(self):
        _, report = self.report(["case upto 2000 of",
                                 "{nu _A _B. Cons(1000, _B, _A), rest[_A, _B, _Y, _X]} -> 1"])
        self.assertRegex(report, r"<stdin>:3:1: note.* \d{4,} atoms were visited here, .* search")

    def test_names_a_pattern_that_follows_no_production(self):
        _, done = counted("run", input="""\
type t(_L, _R, _X) = {Leaf(int, _L, _R, _X)} | {nu _M. Node(t(_L, _M), t(_M, _R), _X)};
let rec grow (i : int) (s : t) : t =
  if i = 0 then s else grow (i - 1) {nu _M. Node(s[_L, _M], Leaf(i, _M, _R), _X)};
case grow 500 {Leaf(0, _L, _R, _X)} of
{nu _M _P. Leaf(k, _L, _M, _P), rest[_M, _P, _R, _X]} -> k | otherwise -> 0""")
        self.assertRegex(done.stderr, r"<stdin>:5:1: note.* \d{4} atoms were visited.*productions")

    def test_is_silent_where_nothing_is_copied(self):
        copied, report = self.report(["let xs[_Y, _X] = upto 2000 in",
                                      "sum {xs[Cons(1, _Y), _X]}"])
        self.assertEqual(copied, 0)
        self.assertNotIn("note", report)
