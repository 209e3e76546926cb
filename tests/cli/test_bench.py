"""The benchmark programs at their small sizes, and the runner's own judgement. Nothing is timed."""

import importlib
import sys
from pathlib import Path

from expectations import file_faults
from support import LGT, PROJECT, FolderTest

sys.path.append(str(PROJECT / "bench"))
engine, measure, report, suite = map(importlib.import_module,
                                     ["engine", "measure", "report", "suite"])


class Programs(FolderTest):
    def test_each_gives_its_result(self):
        for program in suite.PROGRAMS:
            with self.subTest(program.name):
                self.assertEqual(file_faults(PROJECT / "bench/lgt" / f"{program.name}.lgt"), [])

    def test_each_has_a_size_line(self):
        meter = measure.Meter(Path(LGT), self.folder, 1, False, 60)
        for path in [f"bench/lgt/{program.name}.lgt" for program in suite.PROGRAMS] + [
                example.path for example in suite.EXAMPLES]:
            self.assertRegex(meter.sized(PROJECT / path, 4321).read_text(), r"let n\b.*\b4321\b")


class Runner(FolderTest):
    def test_results_must_agree(self):
        def check(*outputs):
            engine.check_agreement("fib", ["lgt", "Lua"],
                                   [measure.Sample(1, 1, output) for output in outputs])
        check("{55(_X)}", "55")
        self.assertRaisesRegex(measure.Failure, "lgt 55, Lua 56", check, "{55(_X)}", "56")
        self.assertRaisesRegex(measure.Failure, "not an integer", check, "", "")

    def test_missed_bound_is_marked(self):
        rows = [[report.at_most(value, 1.0)] for value in (1.0, 1.01)]
        self.assertEqual(report.Table("t", "T", ["Bound"], rows).misses(), 1)

    def test_only_measured_tables_are_rewritten(self):
        others = "text\n<!-- table: b -->\nold\n<!-- end -->\n"
        page = self.file("page.md", f"<!-- table: a -->\nold\n<!-- end -->\n{others}")
        report.update_page(page, [report.Table("a", "A", ["x"], [["new"]])])
        self.assertEqual(page.read_text(), "<!-- table: a -->\n\n| x   |\n| --- |\n| new |\n\n"
                                           f"<!-- end -->\n{others}")
