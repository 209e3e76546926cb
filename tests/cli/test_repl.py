"""lgt repl, from a pipe and on a pseudo-terminal."""

import re
import select
import subprocess
from pathlib import Path

from support import LGT, PATIENCE, PROJECT, FolderTest, lgt
from terminal import Terminal

APPEND = PROJECT / "examples" / "append.lgt"
SUM = "let rec sum n = if n = 0 then 0 else n + sum (n - 1)"


class Piped(FolderTest):
    def session(self, *lines, options=(), errors=0):
        """The lines of output, but for those that confirm a definition."""
        done = lgt("repl", *options, input="\n".join(lines), cwd=self.folder)
        self.assertEqual((done.returncode, done.stderr.count("error[")), (0, errors), done.stderr)
        self.errors = done.stderr
        return [line for line in done.stdout.splitlines() if not line.startswith("defined ")]

    def test_definitions_stay_and_keep_their_scope(self):
        for engine in ("fast", "step"):
            self.assertEqual(
                self.session("let x = 1", "let f y = x + y;", "let x = 10", "f x", "x;;",
                             options=["--engine", engine]),
                ["{11(_X)}", "{10(_X)}"])

    def test_plain_data_is_shown_by_its_declared_type(self):
        self.assertEqual(
            self.session("type point = Point(x : int, y : int);",
                         "let at n = Point (x = n + 1, y = 0);", ":type at", ":type [Some (at 1)]"),
            ["at : int -> point", "[Some (at 1)] : list<option<point>>"])

    def test_an_entry_with_an_error_changes_nothing(self):
        output = self.session("let x = 1", "let x = 2; let y = 1 / 0;", "let x = 3; let z = nope;",
                              'let x : int = "a"', "let x = )", "x", "y", errors=5)
        self.assertEqual(output, ["{1(_X)}"])
        self.assertIn("<entry 7>:1:1: error[scope]", self.errors)

    def test_everyday_data(self):
        output = self.session(
            "let (a, b) = (Log 1;", "  2, 3)", "type r = R(w : int, h : int);", "type two = r * r;",
            'import "std/list" as L', "private let x = R (h = a, w = b)", "(Log x.w; ())",
            "let y : two = (x, x)", "L.length (a ::", "[b])", "let (c, _) = y", "(c with h = 0)")
        self.assertEqual(output, ["> {1(_X)}", "> {3(_X)}", "{2(_X)}", "{R(3, 0, _X)}"])

    def test_a_test_is_not_taken_to_have_passed(self):
        self.assertEqual(self.session('test "wrong" = 1 = 2;'),
                         ['checked test "wrong"; only `lgt test` runs it'])

    def test_log_prints_once(self):
        output = self.session("let x = {Log} 1",
                              r"let f = let k = {Log} 2 in {(\y. {Log} (k + y))}",
                              "x", "f x", "f 5")
        self.assertEqual(output, ["> {1(_X)}", "> {2(_X)}", "{1(_X)}", "> {3(_X)}", "{3(_X)}",
                                  "> {7(_X)}", "{7(_X)}"])

    def test_earlier_work_is_not_done_again(self):
        """The steps allowed are too few to compute any two of the sums."""
        for engine in ("fast", "step"):
            stats = lgt("run", "--stats", "--engine", engine, "-", input=SUM + " in sum 1000")
            steps = int(re.search(r"steps: (\d+)", stats.stderr)[1])
            output = self.session(
                SUM, "let a = sum 1000", "let b = a + sum 1000", "let get x = b",
                r"let f = let k = sum 1000 in {(\x. k)}", "get 0 + a + sum 1000",
                options=["--engine", engine, "--max-steps", steps * 3 // 2])
            self.assertEqual(output, [f"{{{4 * 500500}(_X)}}"])

    def test_a_value_too_large_to_lay_out_is_still_there(self):
        output = self.session(
            "let rec tree n = if n = 0 then {Leaf(_X)} else"
            " let t[_X] = tree (n - 1) in {Node(t, t, _X)}",
            "let big = tree 50", "case big of {Node(a, b, _X)} -> {Yes} | otherwise -> {No}")
        self.assertEqual(output, ["{Yes}"])

    def test_a_chain_of_values_survives_the_first_type(self):
        output = self.session("let a = 1", 'let b = if a = 1 then "s" else "t"', "let c = b",
                              "let d = c", "d", "(d : string)", "let n : int = a", "let m = n + 1",
                              "let k = m + 1", "let l = k + 1", ":type l", "(d : int)", errors=1)
        self.assertEqual(output[:2], ['{"s"(_X)}'] * 2)
        self.assertRegex(output[2], "^l : int")

    def test_inference_sees_types_that_an_entry_does_not_name(self):
        output = self.session(
            "type black = {Tip(_X)} | {Black(black, _X)};",
            "type any = {black(_X)} | {Red(black, _X)};",
            "let f t = case t of {Tip(_X)} -> 0 | {Red(_, _X)} -> 1 | otherwise -> 2",
            "f {Red(Tip, _X)}",
            "type cells(_Y, _X) = {_X >< _Y} | {Cell(cells(_Y), _X)};",
            "let wrap xs = {Box(xs[_Y], _X)}", "wrap {Cell(_Y, _X)}")
        self.assertEqual(output, ["{1(_X)}", "{Box(Cell(_Y), _X)}"])

    def test_names_with_different_links_do_not_hide_each_other(self):
        output = self.session("let x[_A] = {One(_A)}", "let x[_A, _B] = {Two(_A, _B)}",
                              "let x[_A, _B] = {New(_A, _B)}", "{x[_X, _Y], x[_Y]}")
        self.assertEqual(["One" in output[0], "New" in output[0]], [True, True])

    def test_a_loaded_file_is_not_evaluated_again_for_an_import(self):
        self.file("a.lgt", "let a = {Log} 1;")
        output = self.session(":load a.lgt", "let a = 5", 'import "a"', "a")
        self.assertEqual(output[-1], "{1(_X)}")
        output = self.session(":load a.lgt", 'import "a"', "let b = a", "b")
        self.assertEqual(output, ["> {1(_X)}", "{1(_X)}"])

    def test_a_warning_is_given_once(self):
        self.session("let x[_X] = {Pair(_Y, _Z, _X), (\\a. a)}", "x", "x")
        self.assertEqual(self.errors.count("warning"), 1)

    def test_entries_of_several_lines(self):
        output = self.session(
            "% a comment", "{Cons(1, % ( is no bracket here", "", '"(", _X)}', "1 +", "2",
            "let a = 1 in", "let b = 2 in", "a * b", "if 1 < 2", "then 4", "else 5",
            "let name x =", "  case x of", "  | {A} -> 6", "", "  | {B} ->", "  7",
            "| otherwise -> 8", "name {B}", "case {A} of", "| {B} -> 0", "| {A} -> 9")
        self.assertEqual(output, ['{Cons(1, "(", _X)}', "{3(_X)}", "{2(_X)}", "{4(_X)}", "{7(_X)}",
                                  "{9(_X)}"])

    def test_every_example_can_be_piped_in(self):
        for path in sorted((PROJECT / "examples" / "paper").glob("*.lgt")):
            with self.subTest(path.name):
                self.assertEqual(self.session(path.read_text()), lgt(path).stdout.splitlines())

    def test_a_line_is_answered_before_the_next_comes(self):
        with subprocess.Popen([LGT, "repl"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              bufsize=0) as prompt:
            for line, answer in [("\ufeff1\r", 1), ("\n2\r", 2), ("3\n", 3)]:
                prompt.stdin.write(line.encode())
                self.assertTrue(select.select([prompt.stdout], [], [], PATIENCE)[0], line)
                self.assertEqual(prompt.stdout.readline(), b"{%d(_X)}\n" % answer)

    def test_unfinished_text_at_the_end_is_an_error(self):
        self.assertEqual(self.session("1", "{Cons(", errors=1), ["{1(_X)}"])

    def test_types_stay_and_can_be_replaced(self):
        output = self.session("type t(_X) = {A(_X)}", "| {B(_X)}", "({B(_X)} : t)", "({C(_X)} : t)",
                              "type t(_X) = {C(_X)};", "({C(_X)} : t)", ":type t", errors=1)
        self.assertEqual(output, ["{B(_X)}", "{C(_X)}", "type t(_X) = {C(_X)}"])

    def test_types_may_refer_to_each_other(self):
        output = self.session("type even(_X) = {Zero(_X)} | {Succ(odd, _X)}", "", "% and",
                              "type odd(_X) = {Succ(even, _X)};", "({Succ(Zero, _X)} : odd)",
                              "type lonely(_X) = {Wants(friend, _X)};", "1", errors=1)
        self.assertEqual(output, ["{Succ(Zero, _X)}", "{1(_X)}"])

    def test_an_untyped_definition_matters_only_where_it_is_used(self):
        output = self.session("let odd = if 1 < 2 then 1 else 1 + {A}", "let n = {Log} 2",
                              "let m : int = 3", "m + n", "odd", errors=1)
        self.assertEqual(output, ["> {2(_X)}", "{5(_X)}"])

    def test_type_does_not_run(self):
        output = self.session(":type {Log} 1 / 0", "let it = 1 < 2", ":t it", ":type nope",
                              errors=1)
        self.assertIn("<entry 4>:1:1: error[scope]", self.errors)
        self.assertRegex("\n".join(output), r"^\{Log\} 1 / 0 : int.*\nit : bool[^\n]*$")

    def test_load_and_proof(self):
        output = self.session(f':load "{APPEND}"', ":proof append", "append {_X >< _Y} {_X >< _Y}")
        self.assertEqual([output[0], output[-1]], [lgt(APPEND).stdout.strip(), "{_X >< _Y}"])
        self.assertIn("induction hypothesis", "\n".join(output))

    def test_files_on_the_command_line(self):
        self.file("lib/a.lgt", 'import "b"; let a = b + 1;')
        self.file("lib/b.lgt", "let b = {Log} 1;")
        self.assertEqual(self.session("a + b", options=["lib/a.lgt"]), ["> {1(_X)}", "{3(_X)}"])
        self.assertEqual(lgt("repl", self.folder / "none.lgt").returncode, 2)

    def test_an_import_hides_only_its_own_names(self):
        self.file("a.lgt", 'import "b"; let a = 1;')
        self.file("b.lgt", "let b = 2;")
        output = self.session("let a = 8; let b = 9;", 'import "a"', "let c = 0", "a", "b")
        self.assertEqual(output, ["{1(_X)}", "{9(_X)}"])

    def test_draw(self):
        output = self.session("{First}", ":draw", ':draw -o "a b.svg" {Second}', f":load {APPEND}",
                              ":draw -o type.dot --type dlist", ":draw -o proof.dot --proof append",
                              "let f (x : dlist) : dlist = {Stray(x[_Y], _X)}",
                              ":draw -o wrong.dot", errors=1)
        self.assertIn(">First<", "".join(output))
        for name, text in [("a b.svg", ">Second</text>"), ("type.dot", "rule 2"),
                           ("proof.dot", "hypothesis"), ("wrong.dot", "Stray")]:
            self.assertIn(text, (self.folder / name).read_text())

    def test_help_lists_the_directives_of_the_manual(self):
        page = (PROJECT / "docs" / "commands.md").read_text()
        listed = set(re.findall(r"^  (:\w+)", "\n".join(self.session(":help")), re.MULTILINE))
        self.assertEqual(listed, set(re.findall(r"`(:\w+)", page)))
        self.assertEqual(self.session(":?"), self.session(":help"))

    def test_the_conversation_in_the_manual(self):
        page = (PROJECT / "docs" / "commands.md").read_text()
        lines = re.search(r"```text\n(lgt> .*?)```", page, re.S)[1].splitlines(keepends=True)
        entered = [line for line in lines if line.startswith(("lgt> ", "...> "))]
        self.assertEqual(lgt("repl", input="".join(line[5:] for line in entered)).stdout,
                         "".join(line for line in lines if line not in entered))

    def test_reset_and_quit(self):
        self.assertEqual(self.session("let x = 1", ":reset", "x", "2", ":quit", "3", errors=1),
                         ["{2(_X)}"])

    def test_a_directive_without_its_colon_is_pointed_out(self):
        output = self.session("exit", "let help = 1", "help", errors=1)
        self.assertEqual(output, ["{1(_X)}"])
        self.assertIn("did you mean :quit?", self.errors)
        self.assertNotIn(":help", self.errors)

    def test_a_wrong_directive_says_why(self):
        output = self.session(":what", ":type", ":load none", ":draw", ":draw -o a.x 1", "1")
        self.assertEqual(output, ["{1(_X)}"])
        for cause in ["no :what", "needs its EXPRESSION", "cannot read none", "no value to draw",
                      "a.x ends in none"]:
            self.assertIn(cause, self.errors)

    def test_a_limit_ends_only_its_entry(self):
        output = self.session("let rec f x = 1 + f x", "let a = 2", "f 0", "a",
                              options=["--max-memory", "20M"], errors=1)
        self.assertEqual(output, ["{2(_X)}"])


class OnATerminal(FolderTest):
    def start(self, **environment):
        self.terminal = Terminal("repl", environment={"NO_COLOR": "1", **environment},
                                 folder=self.folder)
        self.addCleanup(self.terminal.close)
        greeting = self.terminal.wait_for_prompt()
        self.assertIn(":help", greeting)
        return greeting

    def enter(self, keys, prompt="lgt> "):
        """The answer, without the echo of the keys."""
        self.terminal.type(keys + "\r")
        self.terminal.read_until("\n")
        return self.terminal.wait_for_prompt(prompt).strip()

    def test_several_lines_and_the_end(self):
        self.start()
        self.assertEqual(self.enter("let f x =", "...> "), "")
        self.assertEqual(self.enter("\tx + 1", "...> "), "")
        self.assertEqual(self.enter(""), "defined f")
        self.assertEqual(self.enter("f 1"), "{2(_X)}")
        self.terminal.type("\x04")
        self.terminal.finish()
        self.assertEqual(self.terminal.status, 0)

    def test_ctrl_c_stops_an_evaluation_and_keeps_the_definitions(self):
        self.start()
        self.enter("let kept = 42; let rec spin x = spin x;")
        self.terminal.type("let lost = spin ({Log} {Started})\r")
        self.terminal.read_until("> {Started}")
        self.terminal.type("\x03")
        self.assertIn("interrupted", self.terminal.wait_for_prompt())
        self.assertEqual(self.enter("kept"), "{42(_X)}")
        self.assertIn("error[scope]", self.enter("lost"))

    def test_ctrl_c_drops_an_unfinished_entry(self):
        self.start()
        self.enter("{Cons(", "...> ")
        self.terminal.type("junk")
        self.terminal.read_until("junk")
        self.terminal.type("\x03")
        self.terminal.wait_for_prompt()
        self.assertEqual(self.enter("1"), "{1(_X)}")

    def test_history_outlives_the_session(self):
        self.start(LGT_HISTORY="history")
        self.enter("20 + 1")
        self.assertEqual(self.enter("\x1b[A0"), "{30(_X)}")
        self.terminal.close()
        self.start(LGT_HISTORY="history")
        self.assertEqual(self.enter("\x1b[A\x1b[A"), "{21(_X)}")

    def test_two_prompts_share_a_history(self):
        self.start(LGT_HISTORY="history")
        first = self.terminal
        self.start(LGT_HISTORY="history")
        self.enter('"é\\\\ \t"')
        self.terminal = first
        self.enter("2")
        self.start(LGT_HISTORY="history")
        self.assertEqual(self.enter("\x1b[A"), "{2(_X)}")
        self.assertEqual(self.enter("\x1b[A\x1b[A"), r'{"é\\ \t"(_X)}')
        self.assertEqual((self.folder / "history").stat().st_mode & 0o77, 0)

    def test_a_file_that_is_no_history_is_left_alone(self):
        notes = self.file("notes", "my notes\n")
        mode = notes.stat().st_mode
        self.assertIn("no history is kept in notes", self.start(LGT_HISTORY="notes"))
        self.enter("20 + 1")
        self.assertEqual(self.enter("\x1b[A"), "{21(_X)}")
        self.assertEqual((notes.read_text(), notes.stat().st_mode), ("my notes\n", mode))

    def test_a_long_history_is_cut_back(self):
        history = self.file("history", "_HiStOrY_V2_\n" + "".join(f"{n}\n" for n in range(2001)))
        self.start(LGT_HISTORY="history")
        self.enter("7")
        self.assertEqual(history.read_text().split()[1:], [*map(str, range(1001, 2001)), "7"])

    def complete(self, keys, completion):
        """Waits after Tab as a person does: keys that follow it at once are pasted text."""
        self.terminal.type(keys)
        self.terminal.read_until(keys)
        self.terminal.type("\t")
        self.terminal.read_until(completion)

    def test_completion(self):
        self.file("some folder/numbers.lgt", "let seventeen = 17; let seventy = {Tens(7, _X)};")
        self.start()
        for keys, completion in [(":lo", "ad"), (" so", "folder/"), ("n", ".lgt")]:
            self.complete(keys, completion)
        self.assertIn("defined seventy", self.enter(""))
        self.complete("1 + sev", "ent")
        self.complete("e", "en")
        self.assertEqual(self.enter(""), "{18(_X)}")
        self.complete("{Te", "ns")
        self.assertEqual(self.enter("}"), "{Tens}")
        self.complete('import "std/dl', "ist")
        self.assertNotIn("error", self.enter('"'))
        self.terminal.type("sevent\t")
        self.assertIn("seventy  seventeen", self.terminal.wait_for_prompt())

    def test_a_tab_that_is_pasted_or_in_a_string_is_text(self):
        self.start()
        self.assertEqual(self.enter('"a\tb"'), r'{"a\tb"(_X)}')
        self.assertEqual(self.enter("\x1b[200~let\tx\t=\t1\tin\tx\x1b[201~"), "{1(_X)}")
        self.complete('"a', "\x1b[")  # the cursor moves
        self.assertEqual(self.enter('"'), r'{"a\t"(_X)}')

    def test_keys_of_any_terminal(self):
        """Each key is pressed between the 3 and the 4, and then a 0."""
        wanted = {"012 345 67": ["[1~", "[7~", "[H", "OH", "[1;5H"],
                  "12 345 670": ["[4~", "[8~", "[F", "OF", "[1;2F"],
                  "12 0345 67": ["[1;5D", "[1;3D", "Od", "\x1b[D", "[D", "OD"],
                  "12 3450 67": ["[1;5C", "[1;3C", "Oc"],
                  "12 305 67": ["[3~"],
                  "12 3045 67": ["[5~", "[6~", "[2~", "[5;5~", "[6^", "OP", "[24~", "[Z", "[[A"]}
        for name in ("xterm", "tmux-256color", "vt100"):
            self.start(TERM=name)
            for text, keys in wanted.items():
                for key in keys:
                    with self.subTest(terminal=name, key=key):
                        typed = "12 345 67" + "\x02" * 5 + f'\x1b{key}0\x01"\x05"'
                        self.assertEqual(self.enter(typed), f'{{"{text}"(_X)}}')

    def test_text_beyond_ascii_in_any_locale(self):
        self.start(LC_ALL="C")
        self.assertEqual(self.enter('{(λx. x)} "é"'), '{"é"(_X)}')

    def test_a_picture_goes_to_a_file(self):
        self.start(TMPDIR=str(self.folder))
        path = Path(self.enter(":draw {Shown}").removeprefix("wrote "))
        self.assertEqual(path.parent.parent, self.folder)
        self.assertIn(">Shown</text>", path.read_text())

    def test_an_import_may_change_or_go(self):
        library = self.file("library.lgt", "let n = 1;")
        self.start()
        self.enter('import "library"; let m = n + 1;')
        self.enter("let k = m + 1")
        self.enter("let l = k + 1")
        self.assertEqual(self.enter("l * m"), "{8(_X)}")
        library.write_text("let n = 5; let added = 0;")
        self.assertEqual(self.enter("l + added"), "{8(_X)}")
        self.assertEqual(self.enter("m"), "{6(_X)}")
        library.unlink()
        self.assertEqual(self.enter("m"), "{6(_X)}")
