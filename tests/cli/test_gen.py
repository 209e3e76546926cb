"""lgt gen"""

from support import PROJECT, FolderTest, lgt

TYPES = """
type dlist<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, dlist<'a>(_Y), _X)};
type tree(_X) = {Tip(_X)} | {Bin(tree, tree, _X)};
type boxed(_X) = {Box((int -> int), _X)};
type digit(_X) = {1(_X)} | {int(_X)};
type lltree(_L, _R, _X) =
    {Leaf(int, _R, _X), _L >< _X}
  | {nu _Y. Node(lltree(_L, _Y), lltree(_Y, _R), _X)};
"""


class GenTest(FolderTest):
    def gen(self, *arguments, types=TYPES):
        return lgt("gen", self.file("types.lgt", types), *arguments)

    def values(self, *arguments):
        done = self.gen(*arguments)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout.splitlines()

    def test_values_come_smallest_first(self):
        self.assertEqual(self.values("dlist<int>", "--count", 3),
                         ["{_X >< _Y}", "{Cons(1, _Y, _X)}", "{Cons(1, Cons(2, _Y), _X)}"])
        self.assertEqual(len(self.values("tree")), 10)
        self.assertEqual(self.values("tree", "--count", 0), [])

    def test_boxes_hold_values(self):
        nest = "type nest(_Y, _X) = {In(box, _Y, _X)} | {Out(A(A), _Y, _X)}; type box = Box(nest);"
        self.assertEqual(self.gen("box", types=nest).stdout.count("Out"), 1)
        types = TYPES + "type row = Row(dlist<int>);"
        rows = self.gen("row", "--random", "--count", 30, types=types).stdout.splitlines()
        self.assertGreater(len({row.count("Cons") for row in rows}), 5)
        accept = self.file("accept.lgt", types + "let f (r : row) : int = 0; f")
        self.assertEqual(lgt("run", accept, "--input", "-", input=max(rows, key=len)).stderr, "")

    def test_one_size_is_listed_whole(self):
        self.assertEqual(len(set(self.values("tree", "--size", 11))), 42)

    def test_a_few_large_values_need_no_smaller_ones(self):
        few = self.values("tree", "--size", 43, "-n", 50, "--max-memory", "20M")
        self.assertEqual([value.count("Bin") for value in set(few)], [21] * 50)
        self.assertEqual(sorted(self.values("tree", "--size", 15, "-n", 1000)),
                         sorted(self.values("tree", "--size", 15)))
        done = self.gen("tree", "--size", 44, "-n", 1, "--max-memory", "20M")
        self.assertEqual((done.returncode, done.stdout), (0, ""))
        self.assertIn("found no value of `tree` with 44 atoms", done.stderr)

    def test_a_finite_type_ends(self):
        self.assertEqual(self.values("bool"), ["{False(_X)}", "{True(_X)}"])
        self.assertEqual(self.values("boxed"), ["{Box(<fun>, _X)}"])
        self.assertEqual(self.values("digit"), ["{1(_X)}", "{2(_X)}"])

    def test_links_take_the_names_that_the_type_is_given(self):
        self.assertEqual(self.values("dlist<string>(_B, _A)", "--size", 2), ['{Cons("a", _B, _A)}'])

    def test_a_seed_decides_the_samples(self):
        def draw(seed):
            return self.values("tree", "--random", "--size", 41, "--seed", seed, "-n", 3)

        self.assertEqual(draw(1), draw(1))
        self.assertEqual(len(set(draw(1) + draw(2))), 6)
        self.assertEqual([value.count("Bin") for value in draw(3)], [20] * 3)

    def test_a_large_sample_is_input_of_its_type(self):
        value, = self.values("lltree", "--random", "--size", 30002)
        self.assertEqual(value.count("Leaf"), 10001)
        program = self.file("id.lgt", TYPES + "let accept (t : lltree) = {Accepted}; accept")
        done = lgt("run", program, "--input", self.file("good.lgt", value))
        self.assertEqual(done.stdout, "{Accepted}\n")
        bad = self.file("bad.lgt", value.replace("Node", "Nod", 1))
        done = lgt("run", program, "--input", bad)
        self.assertEqual(done.returncode, 1)
        self.assertIn("`lltree` has no place for `Nod(", done.stderr)

    def test_a_size_that_the_type_lacks(self):
        done = self.gen("tree", "--size", 4)
        self.assertEqual((done.returncode, done.stdout), (0, ""))
        self.assertIn("`tree` has no value of 4 atoms", done.stderr)
        done = self.gen("tree", "--random", "--size", 4)
        self.assertEqual(done.stdout, "{Bin(Tip, Tip, _X)}\n")
        self.assertIn("these have 3", done.stderr)

    def test_a_type_without_values(self):
        done = self.gen("never", "--random", types="type never(_X) = {More(never, _X)};")
        self.assertEqual((done.returncode, done.stdout), (0, ""))
        self.assertIn("no values", done.stderr)

    def test_the_examples_in_the_help_run(self):
        examples = lgt("gen", "--help").stdout.partition("Example:\n")[2].splitlines()
        self.assertEqual([len(lgt(*line.split()[1:], cwd=PROJECT).stdout.splitlines())
                          for line in examples], [10, 3])

    def test_limits(self):
        self.assertEqual(self.gen("tree", "--size", 99, "--max-memory", "20M").returncode, 3)
        done = self.gen("tree", "--random", "--size", 10 ** 12)
        self.assertEqual(done.returncode, 3)
        self.assertIn("at most 50000000 atoms", done.stderr)

    def test_wrong_usage(self):
        for arguments, words in [(["tre"], "`tree`"), (["dlist<"], "error[syntax]"),
                                 (["tree", "--seed", 1], "--random"),
                                 (["tree", "--size", "big"], "--size"), ([], "TYPE")]:
            with self.subTest(arguments):
                done = self.gen(*arguments)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(words, done.stderr)
        done = self.gen("tree", types="{A}")
        self.assertEqual(done.returncode, 2)
        self.assertIn("declares no types", done.stderr)
