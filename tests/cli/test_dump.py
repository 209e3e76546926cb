"""--dump: the program after each pass."""

import re
import unittest

from support import PROJECT, lgt

PASSES = ("read", "infer", "check", "lower", "ownership", "bytecode")

POP = """\
type nodes(_Y,_X)={_X><_Y}|{Cons(int,nodes(_Y),_X)};
let pop (xs : nodes(_Y, _X)) : nodes(_Y, _X) =
  case xs of {rest[Cons(last, _Y), _X]} -> {rest[_Y, _X]} | otherwise -> xs;
Log (pop {Cons(1, _Y, _X)})
"""


def dump(name, text=POP, command="run"):
    done = lgt(command, "--dump", name, "-", input=text)
    assert done.returncode == 0, done.stderr
    return done.stdout


class Dump(unittest.TestCase):
    def test_each_pass_shows_what_it_adds(self):
        self.assertIn("type nodes(_Y, _X) = {_X >< _Y} |", dump("read"))
        self.assertIn("% rest[_Y, _X] : nodes(_Y, _X)\n", dump("infer"))
        self.assertEqual(dump("check"), dump("infer"))
        self.assertIn("if match {rest[Cons(last, _Y), _X]} (v0)\n", dump("lower"))
        self.assertIn("if match {rest[Cons(last, _Y), _X]} (move v0)\n", dump("ownership"))
        self.assertRegex(dump("bytecode"), r"pop#1\n +0  PATH \(r0\)")

    def test_nothing_runs(self):
        for name in PASSES:
            self.assertNotRegex(dump(name), r"(?m)^> ")
            self.assertEqual(dump(name, command="check"), dump(name))

    def test_every_example_can_be_dumped(self):
        for path in sorted((PROJECT / "examples").glob("*.lgt")):
            for name in ("infer", "ownership", "bytecode"):
                done = lgt("check", "--dump", name, path)
                self.assertEqual(done.returncode, 0, f"{path} {name}: {done.stderr}")
                self.assertNotIn("(null)", done.stdout)

    def test_a_long_chain_needs_no_stack(self):
        count = 50000
        self.assertEqual(dump("infer", "let x = 1 in " * count + "x").count("let x"), count)

    def test_a_program_with_errors_is_not_dumped(self):
        done = lgt("run", "--dump", "bytecode", "-", input="unknown")
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("error[scope]", done.stderr)

    def test_wrong_usage(self):
        for words, cause in ((("run", "--dump", "parse"), "|".join(PASSES)),
                             (("check", "--dump", "read", "--json"), "cannot go with --json")):
            done = lgt(*words, "-", input="1")
            self.assertEqual(done.returncode, 2)
            self.assertIn(cause, done.stderr)

    def test_the_walk_through_shows_real_output(self):
        page = (PROJECT / "docs" / "architecture.md").read_text()
        program = re.search(r"```lgt\n(type nodes.*?)```", page, re.S).group(1)
        shown = re.findall(r"`--dump (\w+)`[^`]*?:\n\n```text\n(.*?)```", page, re.S)
        self.assertLessEqual({"ownership", "bytecode"}, {name for name, _ in shown})
        for name, text in shown:
            self.assertIn(text, dump(name, program))


if __name__ == "__main__":
    unittest.main()
