"""lgt draw. Pictures are judged by what Graphviz makes of them."""

import json
import os
import random
import re
import subprocess
import unittest
from xml.etree import ElementTree

from random_graphs import as_text, random_graph
from support import PROJECT, FolderTest, congruent, lgt

EXAMPLES = PROJECT / "examples"
APPEND = EXAMPLES / "append.lgt"
COUNT_UP = """
let rec upto n acc[_Y, _X] =
  if n = 0 then {acc[_Y, _X]} else let v[_X] = n in upto (n - 1) {Cons(v, acc[_Y], _X)};
let list[_Y, _X] = upto 1500 {_X >< _Y};
"""


def draw(program, *options):
    done = lgt("draw", "-", *options, input=program)
    assert done.returncode == 0, done.stderr
    return done.stdout


def graphviz(dot, form):
    done = subprocess.run(["dot", "-T" + form], input=dot, capture_output=True, encoding="utf-8")
    assert done.returncode == 0 and done.stderr == "", done.stderr
    return done.stdout


def texts(dot):
    """Each piece of text in the picture, with its place: x to the right, y downwards."""
    root = ElementTree.fromstring(graphviz(dot, "svg"))
    return [(text.text.replace("\xa0", " ").strip(), float(text.get("x")), float(text.get("y")))
            for text in root.findall(".//{*}text")]


def words(dot):
    return " ".join(text for text, _, _ in texts(dot))


def places(dot):
    return {text: (x, y) for text, x, y in texts(dot)}


def marked(dot):
    """The names in the cells that have a colour of their own."""
    return sorted(re.findall(r'bgcolor="#ff[0-9a-f]{4}"[^>]*>(?:<i>)?([^<]+)<', dot))


def read_back(dot):
    """The graph that a reader of the picture would see."""
    joined = {}

    def vertex(end):
        while joined.setdefault(end, end) != end:
            end = joined[end]
        return end

    for tail, head in re.findall(r"^(\S+) -> (\S+) \[(?!.*invis)", dot, re.MULTILINE):
        joined[vertex(re.sub(":[nsew]$", "", tail))] = vertex(re.sub(":[nsew]$", "", head))
    links = {name: vertex(node) for node, name in re.findall(r"(g0n\d+) .*<b>(\w+)<", dot)}
    atoms = []
    for node, label in re.findall(r"^(g0a\d+) \[(.*)", dot, re.MULTILINE):
        name, *cells = [re.sub("<.*?>", "", cell) for cell in re.findall("<td.*?</td>", label)]
        ports = [vertex(f"{node}:p{port}") for port in range(len(cells))]
        for cell, port in zip(cells, ports):
            if cell.startswith("_"):
                links[cell] = port
            elif cell != "•":
                atoms.append({"constructor": cell, "ports": [port]})
        root = [vertex(f"{node}:root")] if f"{node}:root" in joined else []
        atoms.append({"constructor": name, "ports": ports + root})
    numbers = {end: number for number, end in enumerate(joined)}
    return {"links": {name: numbers[end] for name, end in links.items()},
            "atoms": [{**atom, "ports": [numbers[end] for end in atom["ports"]]} for atom in atoms]}


class Values(unittest.TestCase):
    def assert_in_order(self, place, names, axis):
        coordinates = [place[name][axis] for name in names]
        self.assertEqual(coordinates, sorted(set(coordinates)), names)

    def assert_level(self, place, names):
        heights = [place[name][1] for name in names]
        self.assertLess(max(heights) - min(heights), 3, names)

    def test_a_picture_shows_exactly_its_graph(self):
        first = int(os.environ.get("LGT_SEED", 0))
        pictures = []
        for seed in range(first, first + int(os.environ.get("LGT_COUNT", 40))):
            graph = as_text(random_graph(random.Random(seed)))
            pictures.append(draw(graph))
            self.assertTrue(congruent(graph, as_text(read_back(pictures[-1]))), (seed, graph))
        self.assertEqual(graphviz("".join(pictures), "svg").count("</svg>"), len(pictures))

    def test_lists_are_rows(self):
        for graph in ["{Cons(1, Cons(2, Cons(3, _Y)), _X)}",
                      "{Snoc(Snoc(Snoc(_Y, 3), 2), 1, _X)}",
                      "{Cell(1, Cell(2, Cell(3, _X)), _X)}",
                      "{nu _A _B. C(1, _P, _A, _X), C(2, _X, _B, _A), C(3, _A, _Y, _B)}",
                      "{nu _A _B. C(1, _P, C(2, _A, C(3, _B, _Y, _L), _B), _A, _X)}",
                      "{nu _A. Cons(1, Fork(_A, Next(Cons(2, Next(_A)))), _X), Cons(3, _Y, _A)}"]:
            with self.subTest(graph):
                place = places(draw(graph))
                self.assert_in_order(place, ["_X", "1", "2", "3"], 0)
                self.assert_level(place, ["_X", "1", "2", "3"])

    def test_trees_hang_from_the_root_with_children_in_order(self):
        place = places(draw("{Node(Node(Node(Nil, 1, Nil), 2, Nil), 3, Node(Nil, 4, Nil), _X)}"))
        self.assert_in_order(place, ["_X", "3", "2", "1"], 1)
        self.assert_in_order(place, ["2", "3", "4"], 0)
        self.assert_level(place, ["2", "4"])

    def test_linked_leaves_are_level_and_in_order(self):
        for graph in ["{nu _A _B. Node(_L, Node(_A, _B), _X), Leaf(1, _A, _L), Leaf(2, _B, _A),"
                      " Leaf(3, _R, _B)}",
                      "{nu _A. Node(_A, _X, _X), Node(_L, _A, _A), Leaf(1, _A, _L),"
                      " Leaf(2, _X, _A), Leaf(3, _R, _X)}"]:
            with self.subTest(graph):
                place = places(draw(graph))
                self.assert_in_order(place, ["1", "2", "3"], 0)
                self.assert_level(place, ["1", "2", "3"])
                self.assert_in_order(place, ["_X", "Node", "Leaf"], 1)

    def test_leaves_that_are_chained_by_their_cells_are_level_and_in_order(self) -> None:
        def tree(source: random.Random, first: int, end: int) -> str:
            if end - first == 1:
                return f"Leaf({first}, _C{first}, _C{end})"
            middle = source.randrange(first + 1, end)
            return f"Node({tree(source, first, middle)}, {tree(source, middle, end)})"

        for count in range(2, 14):
            links = " ".join(f"_C{i}" for i in range(count + 1))
            nodes = tree(random.Random(count), 0, count)
            graph = f"{{nu {links}. Top(_C0, _C{count}, {nodes}, _X)}}"
            with self.subTest(graph):
                dot = draw(graph)
                self.assertTrue(congruent(graph, as_text(read_back(dot))))
                place, keys = places(dot), [str(key) for key in range(count)]
                self.assert_in_order(place, keys, 0)
                self.assert_level(place, keys)

    def test_a_node_over_two_crossed_leaves_is_still_a_tree(self):
        place = places(draw("{nu _A. Node(_A, _L, _X), Leaf(1, _R, _A), Leaf(2, _A, _L)}"))
        self.assert_level(place, ["1", "2"])
        self.assert_in_order(place, ["_X", "Node", "Leaf"], 1)

    def test_a_fusion_starts_at_the_root(self):
        for graph in ["{_X >< _Y}", "{_Y >< _X}"]:
            self.assert_in_order(places(draw(graph)), ["_X", "_Y"], 0)

    def test_only_a_hyperlink_is_a_junction(self):
        self.assertEqual(draw("{nu _A. P(_A, _X), Q(_A)}").count("shape=point"), 0)
        self.assertEqual(draw("{nu _A. P(_A, _X), Q(_A), R(_A)}").count("shape=point"), 1)

    def test_the_empty_graph_says_so(self):
        self.assertEqual(words(draw("{}")), "the empty graph")

    def test_strings_stay_text(self):
        for literal in [r'"</td><b>&amp;</b>"', r'"\\N \\G \\n \\l \\"', r'"]]> [x] <!-- \" >"',
                        r'"\x00\x1B\xFF\n"', '"ключ 鍵"', '"\'; }"']:
            with self.subTest(literal):
                self.assertIn(literal, places(draw(f"{{Key({literal}, _X)}}")))
        self.assertIn('"\ufffd"', places(draw('{"\uffff"(_X)}')))

    def test_wide_characters_have_room_whatever_fonts_graphviz_has(self) -> None:
        cell = re.search(r'width="(\d+)">&quot;', draw('{Key("' + "鍵" * 10 + '", _X)}'))
        self.assertGreater(int(cell[1]) if cell else 0, 10 * 12)

    def test_the_note_on_a_long_list_stands_at_its_beginning(self) -> None:
        place = places(draw(COUNT_UP + "list"))
        self.assertLess(place["cut off: showing 120 of 3,000 atoms"][0], place["1"][0])

    def test_a_long_string_is_cut(self):
        self.assertIn('"' + "é" * 39 + "…", places(draw('{"' + "é" * 5000 + '"(_X)}')))

    def test_a_large_graph_keeps_both_ends_and_says_what_is_missing(self):
        place = places(draw(COUNT_UP + "list", "--max-atoms", 20))
        self.assertIn("cut off: showing 20 of 3,000 atoms", place)
        self.assertLessEqual({"_X", "1", "…", "1500", "_Y"}, set(place))
        self.assertNotIn("700", place)
        self.assert_in_order(place, ["_X", "_Y"], 1)

    def test_each_side_of_the_cut(self):
        self.assertNotIn("cut off", draw("{Cons(1, _Y, _X)}", "--max-atoms", 2))
        self.assertIn("showing 1 of 2 atoms", draw("{Cons(1, _Y, _X)}", "--max-atoms", 1))

    def test_wide_atoms_and_many_links_are_cut(self):
        wide = "{Wide(" + ", ".join(f"_L{i}" for i in range(2000)) + ")}"
        self.assertIn("32 of 2,000 free links, at most 23 ports of an atom", words(draw(wide)))

    def test_log_stays_out_of_the_picture(self):
        done = lgt("draw", "-", input="{Log} {A}")
        self.assertEqual((done.stdout, done.stderr), (draw("{A}"), "> {A}\n"))


class OtherSubjects(FolderTest):
    def test_a_type_brings_the_types_it_mentions(self):
        dot = draw((EXAMPLES / "paper" / "skip-list.lgt").read_text(), "--type", "skip")
        captions = sorted((y, text) for text, _, y in texts(dot) if "rule" in text)
        expected = [f"{name}(_Y, _X), rule {n}" for name in ("skip", "forks") for n in (1, 2)]
        self.assertEqual([text for _, text in captions], expected)

    def test_graphviz_lays_out_any_rules(self):
        """Some attributes crash it inside frames."""
        pictures = []
        for seed in range(12):
            source = random.Random(seed)
            rules = [as_text({**random_graph(source), "links": {"_X": 0}}) for _ in range(6)]
            pictures.append(draw(f"type t(_X) = {' | '.join(rules)};", "--type", "t"))
        self.assertEqual(graphviz("".join(pictures), "svg").count("rule 6"), len(pictures))

    def test_an_instance_of_a_generic_type(self):
        program = "type box<'a>(_X) = {Box('a, _X)};"
        self.assertIn("string", places(draw(program, "--type", "box<string>")))

    def test_an_unknown_type(self):
        done = lgt("draw", APPEND, "--type", "dlst")
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn("dlist", done.stderr)

    def test_a_counterexample_has_its_fault_marked(self):
        program = ("type list(_X) = {Nil(_X)} | {Cons(int, list, _X)};"
                   "let spoil (xs : list) : list = {Cons(1, Stray(xs), _X)};")
        dot = draw(program, "--counterexample")
        self.assertLessEqual({"xs", "Nil", "Stray"}, set(places(dot)))
        self.assertIn("Stray", marked(dot))
        self.assertNotIn("Nil", marked(dot))
        plain = lgt("draw", "-", input=program)
        self.assertEqual((plain.returncode, plain.stdout), (1, ""))
        self.assertIn("--counterexample", plain.stderr)

    def test_a_sound_program_has_no_counterexample(self):
        done = lgt("draw", APPEND, "--counterexample")
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("no counterexample", done.stderr)

    def test_a_proof_has_the_steps_of_its_text(self):
        dot = lgt("draw", APPEND, "--proof").stdout
        steps = re.findall(r"^ +\d+ +(.*?)   \[", lgt("check", "--proof", APPEND).stdout, re.M)
        self.assertGreater(len(steps), 3)
        shown = words(dot)
        for goal in steps:
            self.assertIn(goal, shown)
        self.assertIn("style=dashed", dot)
        self.assertIn("showing 2 of", lgt("draw", APPEND, "--proof", "--max-atoms", 2).stdout)

    def test_the_proofs_of_one_definition(self):
        tree = EXAMPLES / "paper" / "leaf-linked-tree.lgt"
        dot = lgt("draw", tree, "--proof", "--only", "join").stdout
        self.assertEqual(set(re.findall(r"proved, in (\w+)", words(dot))), {"join"})
        self.assertEqual(lgt("draw", tree, "--proof", "--only", "joint").returncode, 2)

    def test_a_trace_is_a_file_for_each_step_with_the_match_marked(self):
        program = "case {A(B(C(_Y)), _X)} of {x[C(_Y), _X]} -> {Found} | otherwise -> {Lost}"
        draw(program, "--trace", "-o", self.folder / "step.dot")
        frames = [path.read_text() for path in sorted(self.folder.iterdir())]
        self.assertEqual(sorted(os.listdir(self.folder)), [f"step-00{n}.dot" for n in (1, 2, 3)])
        self.assertEqual([marked(frame) for frame in frames], [[], ["C"], []])
        self.assertIn("Rd-Case1", words(frames[1]))
        self.assertIn("Found", places(frames[2]))
        self.assertEqual(draw(program, "--trace"), "".join(frames))

    def test_a_match_deep_in_a_large_graph_is_shown(self):
        cells = "".join(f"Cons({n}, " for n in range(150))
        program = (f"case {{Top({cells}Mark({cells}_Y{')' * 301}, _X)}} of"
                   " {x[Mark(y[_Y]), _X]} -> {Found} | otherwise -> {Lost}")
        self.assertEqual(marked(draw(program, "--trace", "--max-atoms", 10)), ["Mark"])

    def test_an_endless_trace_is_cut_off(self):
        done = lgt("draw", "-", "--trace", "--max-frames", 5, input="let rec f x = f x in f 1")
        self.assertEqual((done.returncode, done.stdout.count("digraph")), (0, 5))
        self.assertIn("cut off after 5 frames", done.stderr)


class Output(FolderTest):
    def test_the_name_or_the_option_chooses_the_format(self):
        for name, options, start in [("a.svg", [], b"<?xml"), ("b.PNG", [], b"\x89PNG"),
                                     ("c.dot", [], b"digraph"), ("d", ["--format=png"], b"\x89PNG"),
                                     ("$(e) ;'.svg", [], b"<?xml")]:
            self.assertEqual(draw("{A}", "-o", self.folder / name, *options), "")
            self.assertTrue((self.folder / name).read_bytes().startswith(start), name)
        self.assertIn("</svg>", draw("{A}", "--format", "svg"))

    def test_a_png_is_whole_or_refused(self):
        old = self.file("old.png", "kept")
        done = lgt("draw", "-", "-o", old, "--max-atoms", 1200, input=COUNT_UP + "list")
        self.assertEqual((done.returncode, old.read_bytes()), (3, b"kept"))
        self.assertIn("ask for SVG", done.stderr)
        draw(COUNT_UP + "list", "-o", old)
        self.assertGreater(int.from_bytes(old.read_bytes()[20:24], "big"), 50)

    def test_without_graphviz(self):
        bare = {**os.environ, "PATH": str(self.folder)}
        old = self.file("old.svg", "kept")
        self.assertIn("digraph", lgt("draw", "-", input="{A}", env=bare).stdout)
        done = lgt("draw", "-", "-o", old, input="{A}", env=bare)
        self.assertEqual((done.returncode, old.read_text()), (2, "kept"))
        self.assertIn("apt install graphviz", done.stderr)

    def test_a_graphviz_that_fails(self):
        self.file("dot", "#!/bin/sh\necho part; exit 1\n").chmod(0o755)
        done = lgt("draw", "-", "--format", "svg", "--max-atoms", 3000, input=COUNT_UP + "list",
                   env={**os.environ, "PATH": str(self.folder)})
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn("did not finish", done.stderr)

    def test_wrong_usage_names_its_cause(self):
        for options, cause in [(["-o", "a.jpg"], "give --format"),
                               (["--format", "pdf"], "dot|svg|png"),
                               (["--proof", "--trace"], "choose one"),
                               (["--only", "f"], "goes with --proof"),
                               (["--proof", "--input", "x"], "--input goes with"),
                               (["--trace", "--format", "svg"], "needs a file"),
                               (["--max-atoms", "0"], "at least 1"),
                               (["--type", "t"], "declares no types"),
                               (["-o", self.folder / "no" / "a.dot"], "No such file"),
                               (["-o", "/dev/full", "--format", "dot"], "No space left")]:
            done = lgt("draw", "-", *options, input="{A}", cwd=self.folder)
            self.assertEqual((done.returncode, done.stdout), (2, ""), options)
            self.assertIn(cause, done.stderr)
        self.assertIn("only declarations", lgt("draw", "-", input="let x = 1;").stderr)

    def test_the_input_of_a_function(self):
        data = self.file("in.json", json.dumps({"links": {}, "atoms": [
            {"constructor": "Given", "ports": []}]}))
        self.assertEqual(words(draw(r"{(\x. x)}", "--input", data)), "Given")
