"""lgt rewrite: bounding, tracing and exploring runs."""

import json
import os
import pty
import subprocess

from support import LGT, FolderTest, congruent, lgt

ENGINES = ("fast", "step")

APPEND_RULES = """\
rule step {Append(Cons(_V, _T), _B, _R)} -> {Cons(_V, Append(_T, _B), _R)};
rule {Append(Nil, _B, _R)} -> {_B >< _R};
"""
APPEND = APPEND_RULES + "{Append(Cons(1, Cons(2, Nil)), Nil, _X)}"
STAGES = ["{Append(Cons(1, Cons(2, Nil)), Nil, _X)}", "{Cons(1, Append(Cons(2, Nil), Nil), _X)}",
          "{Cons(1, Cons(2, Append(Nil, Nil)), _X)}", "{Cons(1, Cons(2, Nil), _X)}"]
COINS = "rule {Coin} -> {Heads}; rule {Coin} -> {Tails}; {Coin, Coin, Coin}"
CYCLE = "rule {On} -> {Off}; rule {Off} -> {On}; {On}"
GROWTH = "rule {Go(_X)} -> {S(Go, _X)}; {Go(_X)}"


def rewrite(text, *options):
    return lgt("rewrite", *options, "-", input=text)


class RewriteTest(FolderTest):
    def assert_graphs(self, done, expected):
        """The lines are these graphs, in any order."""
        self.assertEqual(done.returncode, 0, done.stderr)
        lines = done.stdout.splitlines()
        self.assertEqual(len(lines), len(expected), done.stdout)
        for graph in expected:
            self.assertTrue(any(congruent(line, graph) for line in lines), (graph, lines))

    def assert_limit(self, done):
        self.assertEqual(done.returncode, 3, done.stderr)
        self.assertIn("error[limit]", done.stderr)


class OneRun(RewriteTest):
    def test_steps_bound_the_run(self):
        for engine in ENGINES:
            for steps, stage in enumerate(STAGES + STAGES[-1:]):
                self.assert_graphs(rewrite(APPEND, "--engine", engine, "--steps", steps), [stage])

    def test_trace_names_each_rule_or_its_line(self):
        for engine in ENGINES:
            lines = rewrite(APPEND, "--engine", engine, "--trace").stdout.splitlines()
            self.assertEqual([line.partition("{")[0] for line in lines],
                             ["start ", "-> step ", "-> step ", "-> line 2 ", ""])
            for line, stage in zip(lines, STAGES):
                self.assertTrue(congruent(line[line.index("{"):], stage), line)

    def test_endless_run_ends_at_a_limit(self):
        for engine in ENGINES:
            self.assert_limit(rewrite(CYCLE, "--engine", engine, "--max-steps", 100))
        self.assert_limit(rewrite("rule {A} -> {A, B(1, 2, 3)}; {A}", "--max-memory", "1M"))

    def test_log_comes_before_the_rules(self):
        for engine in ENGINES:
            done = rewrite("rule {A} -> {B}; {Log} {A}", "--engine", engine)
            self.assertEqual(done.stdout, "> {A}\n{B}\n")

    def test_functions_pass_through(self):
        for options in (["--engine", "fast"], ["--engine", "step"], ["--all"]):
            done = rewrite("rule {A(_F, _X)} -> {B(_F, _X)}; {A((\\x. x), _X)}", *options)
            self.assertEqual(done.stdout, "{B(<fun>, _X)}\n")

    def test_input_is_the_graph_where_the_file_has_none(self):
        rules = self.file("rules.lgt", APPEND_RULES)
        for engine in ENGINES:
            self.assert_graphs(lgt("rewrite", "--engine", engine, rules, "--input", "-",
                                   input=STAGES[1]), STAGES[-1:])

    def test_input_is_the_argument_where_the_file_has_a_function(self):
        program = self.file("f.lgt", APPEND_RULES + "let f x[_X] = {Append(x, Nil, _X)}; f")
        self.assert_graphs(lgt("rewrite", program, "--input", "-", input=STAGES[-1]), STAGES[-1:])

    def test_stats_count_the_steps(self):
        for engine in ENGINES:
            few, more = (int(rewrite(CYCLE, "--engine", engine, "--stats", "--steps", steps)
                             .stderr.split()[1]) for steps in (10, 30))
            self.assertEqual(more - few, 20)

    def test_no_rules_is_a_warning(self):
        done = rewrite("{A}")
        self.assert_graphs(done, ["{A}"])
        self.assertIn("has no rules", done.stderr)

    def test_wrong_usage(self):
        for done, cause in [(rewrite(APPEND_RULES), "only declarations"),
                            (rewrite(APPEND, "--steps", "-1"), "--steps")]:
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(cause, done.stderr)

    def test_closed_pipe_ends_an_endless_trace(self):
        with subprocess.Popen([LGT, "rewrite", "--trace", self.file("cycle.lgt", CYCLE)],
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            process.stdout.readline()
            process.stdout.close()
            self.assertEqual((process.stderr.read(), process.wait()), (b"", 0))


class AllRuns(RewriteTest):
    def test_congruent_graphs_count_once(self):
        done = rewrite(COINS, "--all", "--stats")
        self.assert_graphs(done, ["{Heads, Heads, Heads}", "{Heads, Heads, Tails}",
                                  "{Heads, Tails, Tails}", "{Tails, Tails, Tails}"])
        self.assertIn("graphs: 10\nfinal graphs: 4\n", done.stderr)

    def test_free_links_tell_graphs_apart(self):
        done = rewrite("rule {Token, A(_P)} -> {B(_P)}; {Token, A(_X), A(_Y)}", "--all")
        self.assert_graphs(done, ["{B(_X), A(_Y)}", "{A(_X), B(_Y)}"])

    def test_rotations_of_a_ring_are_one_graph(self):
        ring = "rule {A(_P, _Q)} -> {B(_P, _Q)}; {nu _R. A(A(A(A(_R))), _R)}"
        self.assertIn("graphs: 6\n", rewrite(ring, "--all", "--stats").stderr)

    def test_start_may_be_final(self):
        self.assert_graphs(rewrite("rule {A} -> {B}; {C}", "--all"), ["{C}"])

    def test_cycle_has_no_final_graph(self):
        for options in ([], ["--steps", 1]):
            done = rewrite(CYCLE, "--all", *options)
            self.assert_graphs(done, [])
            self.assertIn("no run ends", done.stderr)

    def test_steps_bound_the_distance(self):
        done = rewrite("rule {Go(_X)} -> {Z(_X)};" + GROWTH, "--all", "--steps", 2)
        self.assert_graphs(done, ["{Z(_X)}", "{S(Z, _X)}"])
        self.assertIn("beyond --steps 2", done.stderr)
        self.assertEqual(rewrite(COINS, "--all", "--steps", 3).stderr, "")

    def test_trace_shows_each_graph_once(self):
        self.assertEqual(rewrite(COINS, "--all", "--trace").stdout.count("-> "), 9)

    def test_json_has_standard_output_to_itself(self):
        done = rewrite(COINS, "--all", "--trace", "--format", "json")
        self.assertEqual([len(json.loads(line)["atoms"]) for line in done.stdout.splitlines()],
                         [3] * 4)
        self.assertEqual(done.stderr.count("-> line 1 {"), 9)

    def test_limits_end_an_endless_search(self):
        self.assert_limit(rewrite(GROWTH, "--all", "--max-steps", 50))
        self.assert_limit(rewrite(GROWTH, "--all", "--max-memory", "1M"))

    def test_progress_shows_on_a_terminal(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        with subprocess.Popen([LGT, "rewrite", "--all", self.file("growth.lgt", GROWTH)],
                              stderr=theirs, env={**os.environ, "TERM": "xterm"}) as process:
            os.close(theirs)
            try:
                shown = b""
                while b":" not in shown:
                    shown += os.read(ours, 100)
            finally:
                process.kill()
        self.assertIn(b"graphs reached:", shown)
