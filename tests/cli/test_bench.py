"""The benchmark programs at their small sizes, and the runner's own judgement. Nothing is timed."""

import importlib
import re
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

from expectations import file_faults
from support import LGT, PROJECT, FolderTest, lgt

sys.path.append(str(PROJECT / "bench"))
measure, peers, report, speed, suite, text = map(
    importlib.import_module, ["measure", "peers", "report", "speed", "suite", "text"])


class Programs(FolderTest):
    def test_each_gives_its_result(self):
        for program in suite.PROGRAMS:
            with self.subTest(program.name):
                self.assertEqual(file_faults(PROJECT / "bench/lgt" / f"{program.name}.lgt"), [])

    def test_word_frequencies_agree_with_python(self):
        path = self.folder / "words.txt"
        text.write_text(path, 100_000)
        theirs = subprocess.run([sys.executable, PROJECT / "bench/python/words.py", path],
                                capture_output=True, text=True).stdout
        self.assertEqual(len(theirs.splitlines()), 10)
        self.assertEqual(lgt(PROJECT / "examples/word-frequencies.lgt", "--", path).stdout, theirs)

    def test_each_has_a_size_line(self):
        meter = measure.Meter(Path(LGT), self.folder, 1, False, 60)
        for path in [f"bench/lgt/{program.name}.lgt" for program in suite.PROGRAMS] + [
                example.path for example in suite.EXAMPLES]:
            self.assertRegex(meter.sized(PROJECT / path, 4321).read_text(), r"let n\b.*\b4321\b")

    def test_installed_peers_give_the_same_result(self):
        meter = measure.Meter(Path(LGT), self.folder, 1, False, 60)
        installed = [peer for peer in peers.PEERS.values() if shutil.which(peer.version_command[0])]
        for program in suite.PROGRAMS:
            if program.variant_of:
                continue
            n = 6 if program.base else 101
            own = re.search(r"-?\d+", lgt("run", meter.program(program.name, n)[-1]).stdout)[0]
            for peer in installed:
                with self.subTest(program=program.name, peer=peer.title):
                    if command := peer.command(program.work, n, self.folder):
                        self.assertEqual(subprocess.check_output(command, text=True).strip(), own)


class Runner(FolderTest):
    @unittest.skipUnless(shutil.which("time"), "needs GNU time")
    def test_endless_run_is_stopped(self):
        meter = measure.Meter(Path(LGT), self.folder, 3, False, 0.1)
        endless = [meter.lgt, "run", self.file("a.lgt", "let rec f (i : int) : int = f i; f 0")]
        self.assertEqual(meter.race([endless]), [None])
        self.assertRaisesRegex(measure.OverLimit, "over the limit", meter.compare, [endless])

    def test_run_over_the_limit_is_reported(self):
        pool = {peers.POOL: measure.Sample(1, 1, "0")}
        results = [speed.Result(suite.Program(name, 9, textbook=True), 9, own, pool)
                   for name, own in [("a", measure.Sample(2, 1, "0")),
                                     ("b", measure.Sample(8, 1, "0")), ("c", None)]]
        self.assertEqual([row[2:] for row in next(speed.ratios(results, [peers.POOL])).rows],
                         [["2.00 s", "2.00"], ["8.00 s", "8.00"], ["over the limit", ""]])
        self.assertEqual(speed.targets(results).misses(), 1)
        self.assertRegex(speed.headline(results, 15).text.replace("\n", " "),
                         r"2\.00 to 8\.00 times .* pool \(geometric mean 4\.00\).* 15 s: `c`")

    def test_failure_is_marked_and_gives_no_headline(self):
        meter = measure.Meter(Path(LGT), self.folder, 1, False, 60)
        unsized = suite.Program("read", 1)
        parts = []
        with self.assertRaisesRegex(measure.Failure, "no line starts with `let n"):
            parts.extend(speed.speed(meter, [unsized], []))
        self.assertEqual(parts[0].rows, [["read", "1", "**failed**"]])
        self.assertNotIn("headline", [part.name for part in parts])

    def test_scale_counts_items(self):
        meter = measure.Meter(Path(LGT), self.folder, 1, False, 60, scale=1 / 8)
        self.assertEqual([meter.scaled(800), meter.scaled(19, 2), meter.scaled(2)], [100, 16, 1])

    def test_results_must_agree(self):
        def check(*outputs):
            speed.check_agreement("fib", ["lgt", "Lua"],
                                  [measure.Sample(1, 1, output) for output in outputs])
        check("{55(_X)}", "55")
        self.assertRaisesRegex(measure.Failure, "lgt 55; Lua 56", check, "{55(_X)}", "56")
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
