"""Every program in the project gives the result that its `%=>` lines state."""

import re
import unittest

from expectations import faults, file_faults
from support import PROJECT


class Programs(unittest.TestCase):
    def hold(self, paths):
        self.assertTrue(paths)
        for path in sorted(paths):
            with self.subTest(str(path.relative_to(PROJECT))):
                found = file_faults(path)
                self.assertFalse(found, "\n".join(found))

    def test_test_programs(self):
        # A folder named `imported` holds files that only serve as imports.
        self.hold([path for path in (PROJECT / "tests" / "programs").rglob("*.lgt")
                   if "imported" not in path.parts])

    def test_examples(self):
        self.hold(list((PROJECT / "examples").rglob("*.lgt")))

    def test_examples_in_the_docs(self):
        count = 0
        for page in [PROJECT / "README.md", *sorted((PROJECT / "docs").glob("*.md"))]:
            text = page.read_text(encoding="utf-8")
            for block in re.finditer(r"^```lgt\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
                count += 1
                with self.subTest(page.name, line=text.count("\n", 0, block.start()) + 1):
                    found = list(faults(block[1]))
                    self.assertFalse(found, "\n".join(found))
        self.assertGreater(count, 0)


class Judge(unittest.TestCase):
    def test_finds_each_kind_of_fault(self):
        for wrong in ("{A}", "{A}\n%=> {B}", "{A(_X)}\n%=> {A(_Y)}", "{A}\n%=> > {A}",
                      "{Log} {A}\n%=> {A}", "{A}\n%=> error runtime", "{A} {B}\n%=> error links",
                      "{A}\n%=> refuted", "{A\n%=> accepted", "{A}\n%=> {A}\n%=> says hello"):
            with self.subTest(wrong):
                self.assertTrue(list(faults(wrong)))

    def test_takes_any_congruent_graph(self):
        self.assertEqual(list(faults("{A(B, _X)}\n%=> {nu _Z. B(_Z), A(_Z, _X)}")), [])
