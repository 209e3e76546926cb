"""std/io through the command and the prompt, and the examples that use it."""

import json
import random
import subprocess

from support import LGT, PROJECT, FolderTest, lgt

HEADING = ('import "std/io" as Io; import "std/string" as String; import "std/list";'
           'import "std/basics"; import "std/result";\n')
ENGINES = ("fast", "step")
EXAMPLES = PROJECT / "examples"


class Command(FolderTest):
    def outcome(self, program, *words, input="", options=()):
        """The status and the two outputs, on which the engines must agree."""
        path = self.file("main.lgt", HEADING + program)
        runs = [lgt("run", "--engine", engine, *options, path, "--", *words, input=input,
                    cwd=self.folder) for engine in ENGINES]
        fast, step = ((done.returncode, done.stdout, done.stderr) for done in runs)
        self.assertEqual(fast, step)
        return fast

    def test_printing(self):
        self.assertEqual(self.outcome('(Io.print "a"; Io.print_error "b"; Io.print_line "é")'),
                         (0, "aé\n", "b\n"))

    def test_a_value_begins_its_own_line(self):
        self.assertEqual(self.outcome('(Io.print "a"; 1)')[1], "a\n{1(_X)}\n")
        self.assertEqual(self.outcome('Io.print "a"')[1], "a")

    def test_json_has_standard_output_to_itself(self):
        _, printed, aside = self.outcome('(Io.print "a"; 1)', options=["--format", "json"])
        self.assertEqual((len(json.loads(printed)["atoms"]), aside), (1, "a"))

    def test_arguments(self):
        program = 'Io.print (String.join "|" (Io.arguments ()))'
        self.assertEqual(self.outcome(program, "a b", "", "--help", "--")[1], "a b||--help|--")
        self.assertIn("go after `--`", lgt("run", "main.lgt", "word").stderr)
        self.file("-x.lgt", HEADING + program)
        self.assertEqual(lgt("run", "--", "-x.lgt", "y", cwd=self.folder).stdout, "y")

    def test_exit(self):
        for status in (0, 3, 255):
            self.assertEqual(self.outcome(f'(Io.print "a"; Io.exit {status}; Io.print "b"; 1)'),
                             (status, "a", ""))

    def test_standard_input(self):
        program = "let a = Io.read_line () in let b = Io.read_input () in (a, b, Io.read_line ())"
        self.assertEqual(self.outcome(program, input="\ufeffone\r\ntwo\r\n")[1],
                         '{Tuple(Some("one"), "two\\r\\n", None, _X)}\n')
        program = 'Io.print (Io.fold_input (\\all line. all ++ "<" ++ line ++ ">") "")'
        self.assertEqual(self.outcome(program, input="a\n\nb")[1], "<a><><b>")

    def test_files(self):
        program = """let _ = Io.write_file "f" "a\\x00\\xff" in
                     let _ = Io.append_file "f" "\\r\\n" in Io.read_file "f" """
        self.assertEqual(self.outcome(program)[1], '{Ok("a\\x00\\xFF\\r\\n", _X)}\n')
        self.assertEqual((self.folder / "f").read_bytes(), b"a\0\xff\r\n")

    def test_a_failure_is_a_value_with_its_cause(self):
        for call, cause in {
            'Io.read_file "none"': 'cannot read "none": No such file or directory',
            'Io.read_file "."': 'cannot read ".": Is a directory',
            'Io.read_file "main.lgt\\x00"': "a path cannot hold a zero byte",
            'Io.fold_lines (\\n _. n) 0 "."': "Is a directory",
            'Io.write_file "none/f" ""': 'cannot write to "none/f": No such file or directory',
        }.items():
            with self.subTest(call):
                status, printed, _ = self.outcome(
                    f"case {call} of Ok _ -> () | Error cause -> Io.print cause")
                self.assertEqual(status, 0)
                self.assertIn(cause, printed)

    def test_lines_however_they_were_saved(self):
        # One line end straddles the first two reads, and one line takes several.
        lines = ["x" * 32767, "é 😀", "", "y" * 100_000, "end"]
        program = """let show lines = Io.print_line (String.join "|" lines) in
            (show (list_reverse (result_or [] (Io.fold_lines (\\xs x. x :: xs) [] "f")));
             show (String.lines (result_or "" (Io.read_file "f"))))"""
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-32"):
            for end in ("\n", "\r\n", "\r"):
                with self.subTest(encoding, end=end):
                    self.file("f", (end.join(lines) + end).encode(encoding))
                    self.assertTrue(self.outcome(program)[1] == 2 * ("|".join(lines) + "\n"))

    def test_checking_has_no_effects(self):
        path = self.file("main.lgt", HEADING + 'let _ = Io.write_file "f" ""; Io.print "a"')
        self.assertEqual(lgt("check", path, cwd=self.folder).stdout, f"{path}: ok, well-typed\n")
        self.assertFalse((self.folder / "f").exists())

    def test_each_line_is_answered_before_the_next(self):
        path = self.file("main.lgt", HEADING + "Io.fold_input (\\_ line. Io.print_line line) ()")
        with subprocess.Popen([LGT, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              bufsize=0) as process:
            for line in (b"a\n", b"b\n"):
                process.stdin.write(line)
                self.assertEqual(process.stdout.readline(), line)

    def test_a_closed_pipe_ends_the_run(self):
        path = self.file("main.lgt",
                         HEADING + 'let rec yes (n : int) : int = (Io.print "y"; yes n); yes 0')
        with subprocess.Popen([LGT, path], stdout=subprocess.PIPE) as process:
            self.assertEqual(process.stdout.read(1), b"y")
        self.assertEqual(process.returncode, 0)


class Prompt(FolderTest):
    def converse(self, *entries, engine="fast"):
        done = lgt("repl", "--engine", engine, cwd=self.folder,
                   input="\n".join([HEADING, *entries, ""]))
        self.assertEqual(done.stderr, "")
        return done.returncode, [line for line in done.stdout.splitlines()
                                 if not line.startswith("defined ")]

    def test_effects_happen_once(self):
        for engine in ENGINES:
            self.file("f", "")
            _, lines = self.converse(
                'let n = (Io.print_line "n"; 1);',
                'let f = (Io.print "f"; let _ = Io.append_file "f" "x" in '
                'let text = result_or "" (Io.read_file "f") in (\\s. text ++ s));',
                'Io.append_file "f" "y";', 'f "1";', '(f "2", n);', engine=engine)
            self.assertEqual(lines, ["n", "f", "{Ok((), _X)}", '{"x1"(_X)}', '{Pair("x2", 1, _X)}'])
            self.assertEqual((self.folder / "f").read_text(), "xy")

    def test_an_import_has_its_effects_once(self):
        self.file("m.lgt", HEADING + 'let f = (Io.print_line "m"; (\\(n : int). n));')
        self.assertEqual(self.converse('import "m";', "f 1;", "f 2;")[1],
                         ["m", "{1(_X)}", "{2(_X)}"])

    def test_a_program_reads_the_next_line(self):
        self.assertEqual(self.converse("Io.read_line ();", "an answer", "1;")[1],
                         ['{Some("an answer", _X)}', "{1(_X)}"])

    def test_exit_ends_it(self):
        self.assertEqual(self.converse("1;", "Io.exit 7;", "2;"), (7, ["{1(_X)}"]))


def random_json(chance, depth):
    kind = chance.randrange(7 if depth else 5)
    if kind < 5:
        return [None, chance.random() < 0.5, chance.randint(-10 ** 18, 10 ** 18),
                chance.uniform(-1, 1) * 10.0 ** chance.randint(-30, 30),
                "".join(chance.choices('a"\\/\n\x01é😀', k=chance.randrange(9)))][kind]
    items = [random_json(chance, depth - 1) for _ in range(chance.randrange(5))]
    return items if kind == 5 else {f"k\t{i}": item for i, item in enumerate(items)}


class Examples(FolderTest):
    def test_word_frequencies(self):
        program = EXAMPLES / "word-frequencies.lgt"
        first, second = self.file("a", "\ufeffThe cat\r\nthe END"), self.file("b", "end the\n")
        for engine in ENGINES:
            self.assertEqual(lgt("run", "--engine", engine, program, "--", first, second).stdout,
                             "      3 the\n      2 end\n      1 cat\n")
        self.assertEqual(lgt(program, input="a a").stdout, "      2 a\n")
        missing = lgt(program, "--", self.folder / "none")
        self.assertEqual(missing.returncode, 2)
        self.assertIn("No such file", missing.stderr)

    def test_json_reads_back(self):
        chance = random.Random(1)
        for engine, count in (("fast", 300), ("step", 3)):
            value = [random_json(chance, 3) for _ in range(count)]
            done = lgt("run", "--engine", engine, EXAMPLES / "json.lgt", input=json.dumps(value))
            self.assertEqual(json.loads(done.stdout), value)

    def test_json_refuses(self):
        for text in ("", "[1,]", "{1: 2}", '"\\ud800"', '"\n"', "1.", "-", "1e999", "nul", "1 2"):
            with self.subTest(text):
                done = lgt(EXAMPLES / "json.lgt", input=text)
                self.assertEqual(done.returncode, 1)
                self.assertRegex(done.stderr, "^line 1: expected ")

    def test_interpreter(self):
        for engine in ENGINES:
            done = lgt("run", "--engine", engine, EXAMPLES / "interpreter/main.lgt",
                       input="let f n = if n then n * f (n - 1) else 1 in f 10\n"
                             "1 +\n(fun x -> x) 2")
            self.assertEqual((done.returncode, done.stdout, done.stderr),
                             (1, "3628800\n2\n", "error: expected an expression, not the end\n"))
