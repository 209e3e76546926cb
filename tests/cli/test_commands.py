"""What holds for every command: help, colour, failures to write, and the pages that list them."""

import os
import re
import shlex
import shutil
import subprocess
import unittest

from support import LGT, PROJECT, FolderTest, lgt
from terminal import Terminal

COMMANDS = re.findall(r"^  ([a-z]+)  ", lgt("--help").stdout, re.MULTILINE)
HELP = {command: lgt(command, "--help") for command in COMMANDS}
APPEND = PROJECT / "examples" / "append.lgt"
INITIALIZE = '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}'


def options_of(command):
    return re.findall(r"^  (?:-\w, )?(--[a-z-]+)", HELP[command].stdout, re.MULTILINE)


class Slips(FolderTest):
    def test_a_mistyped_word_gets_a_suggestion(self):
        self.file("queue.lgt", "1")
        for words, meant in [(["chek"], "`lgt check`"), (["Rnu"], "`lgt run`"),
                             (["queue"], "queue.lgt"), (["run", "--engnie=step"], "--engine"),
                             (["check", "--proofs"], "--proof"), (["check", "-json"], "--json"),
                             (["compile"], None), (["run", "--verbose"], None)]:
            with self.subTest(words):
                done = lgt(*words, cwd=self.folder)
                self.assertEqual(done.returncode, 2)
                self.assertEqual(re.findall(r"did you mean (.*)\?", done.stderr),
                                 [meant] if meant else [])


class Help(unittest.TestCase):
    def test_each_command_has_help_with_an_example(self):
        self.assertLessEqual({"run", "check", "trace", "rewrite", "gen", "draw", "fmt", "repl",
                              "lsp"}, set(COMMANDS))
        for command, done in HELP.items():
            with self.subTest(command):
                self.assertEqual((done.returncode, done.stderr), (0, ""))
                self.assertEqual(lgt("help", command).stdout, done.stdout)
                example = done.stdout.partition("\nExample:\n")[2]
                self.assertIn(f"lgt {command}", example)
                self.assertLessEqual(set(re.findall(r"--[a-z-]+", example)),
                                     set(options_of(command)))
                for path in re.findall(r"examples/\S+", example):
                    self.assertTrue(list(PROJECT.glob(path)), path)

    def test_the_manual_page_has_every_option(self):
        page = subprocess.run(["groff", "-man", "-Tascii", "-ww", "-P-cbou"], capture_output=True,
                              input=lgt("manual").stdout, text=True)
        self.assertEqual(page.stderr, "")
        sections = dict(re.findall(r"^   lgt (\w+)(.*?)Example:", page.stdout, re.M | re.DOTALL))
        for command in COMMANDS:
            for option in options_of(command)[:-1]:
                self.assertIn(option, sections[command])

    def test_the_reference_has_every_option(self):
        page = (PROJECT / "docs" / "commands.md").read_text()
        sections = dict(re.findall(r"^## lgt (\w+)\n(.*?)(?=^## )", page, re.M | re.DOTALL))
        self.assertEqual(set(sections), set(COMMANDS))
        shared = re.findall(r"^\| `(--[a-z-]+)[^`]*` \| ([a-z, ]+) \|", page, re.MULTILINE)
        for command in COMMANDS:
            own = re.findall(r"^\| `(?:-\w, )?(--[a-z-]+)", sections[command], re.MULTILINE)
            common = [option for option, users in shared if command in users.split(", ")]
            self.assertEqual({*own, *common, "--help"}, set(options_of(command)), command)


class Completion(FolderTest):
    def bash(self, line):
        words = shlex.join(line.split(" "))
        script = (lgt("completion", "bash").stdout + f"COMP_WORDS=({words});"
                  'COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _lgt; printf "%s\\n" "${COMPREPLY[@]}"')
        return self.offers("bash", "-c", script)

    def fish(self, line):
        return self.offers("fish", "--no-config", "-c",
                           lgt("completion", "fish").stdout + f"complete -C '{line}'")

    def offers(self, *command):
        done = subprocess.run(command, capture_output=True, text=True, cwd=self.folder, check=True,
                              env={"PATH": os.environ["PATH"], "HOME": str(self.folder / ".home")})
        return {line.partition("\t")[0] for line in done.stdout.splitlines() if line}

    def completes(self, shell):
        self.file("a program.lgt", "")
        self.assertEqual(shell("lgt re"), {"repl", "rewrite"})
        self.assertEqual(shell("lgt draw --"), set(options_of("draw")))
        self.assertEqual(shell("lgt draw --format "), {"dot", "svg", "png"})
        self.assertEqual(shell("lgt run --format "), {"text", "json"})
        self.assertEqual(shell("lgt check --json a"), {"a program.lgt"})
        self.assertEqual(shell("lgt run --fuel a"), set())

    def test_bash(self):
        self.completes(self.bash)

    @unittest.skipUnless(shutil.which("fish"), "fish is not installed")
    def test_fish(self):
        self.completes(self.fish)

    @unittest.skipUnless(shutil.which("zsh"), "zsh is not installed")
    def test_zsh(self):
        """Its completion system needs a terminal, so this sees what the script hands over."""
        script = ('_arguments() { printf "%s\\n" "$@" }; words=(lgt draw ""); CURRENT=3\n'
                  + lgt("completion", "zsh").stdout)
        specifications = "\n".join(self.offers("zsh", "-fc", script))
        self.assertEqual(set(re.findall(r"^\*(--[a-z-]+)", specifications, re.MULTILINE)),
                         set(options_of("draw")))
        self.assertIn(":(dot svg png)", specifications)


class Output(FolderTest):
    def uses(self):
        """For each command, and some without end: arguments and input that make it print."""
        endless = self.file("endless.lgt", "let rec f x = f ({Log} x) in f 1")
        uses = [
            (["run", APPEND], ""), (["run", "--format", "json", APPEND], ""),
            (["run", endless], ""),
            (["check", APPEND], ""), (["check", "--json", "--proof", APPEND], ""),
            (["test", "-"], 'let rec f x = f ({Log} x); test "a" = f 1;'),
            (["test", "--json", "-"], 'test "a" = True;'),
            (["trace", endless], ""),
            (["rewrite", "--trace", "-"], "rule {A} -> {A}; {A}"),
            (["gen", APPEND, "dlist"], ""),
            (["draw", APPEND], ""), (["draw", "--format", "png", APPEND], ""),
            (["draw", "--trace", "--max-frames", 10**18, "-"], "let rec f x = f x in f 1"),
            (["repl"], "1\nlet rec f x = f x in f 1\n"),
            (["fmt", "--stdout", APPEND], ""),
            (["lsp"], f"Content-Length: {len(INITIALIZE)}\r\n\r\n{INITIALIZE}"),
            (["completion", "zsh"], ""), (["manual"], ""),
        ]
        self.assertEqual({arguments[0] for arguments, _ in uses}, set(COMMANDS))
        return uses + [(["--version"], ""), (["--help"], ""), (["run", "--help"], "")]

    def test_a_closed_pipe_ends_it_quietly(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for arguments, data in self.uses():
            with self.subTest(arguments):
                done = lgt(*arguments, input=data, stdout=writer)
                # The protocol asks for status 1 from a server that was never shut down.
                self.assertEqual((done.returncode, done.stderr), (int(arguments == ["lsp"]), ""))

    def test_a_full_disk_is_an_error(self):
        with open("/dev/full", "w") as full:
            for arguments, data in self.uses():
                with self.subTest(arguments):
                    done = lgt(*arguments, input=data, stdout=full)
                    self.assertEqual((done.returncode, done.stderr), (
                        2, "lgt: cannot write to standard output: No space left on device\n"))

    def test_colour_follows_the_terminal(self):
        wrong = self.file("wrong.lgt", "{Cons(")
        for command in ["run", "check", "trace", "rewrite", "gen", "draw", "fmt", "repl"]:
            arguments = [command, wrong, *(["t"] if command == "gen" else [])]
            self.assertNotIn("\x1b", lgt(*arguments).stderr)
            for environment, coloured in [({}, True), ({"NO_COLOR": ""}, True),
                                          ({"NO_COLOR": "1"}, False), ({"TERM": "dumb"}, False)]:
                terminal = Terminal(*arguments, environment=environment)
                heading = terminal.read_until("error[syntax]")
                terminal.close()
                self.assertEqual("\x1b[" in heading, coloured, (command, environment))

    def test_a_terminal_gets_no_png(self):
        terminal = Terminal("draw", APPEND, "--format", "png")
        self.assertIn("name one with -o", terminal.finish())
        self.assertEqual(terminal.status, 2)

    def test_a_closed_standard_output_is_an_error(self):
        done = subprocess.run(["sh", "-c", '"$0" draw "$1" --format svg >&-', LGT, APPEND],
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 2)
        self.assertIn("cannot write to standard output", done.stderr)
