"""A file reads the same however it was saved."""

import random
import subprocess

from support import LGT, PATIENCE, FolderTest, lgt

PROGRAM = '% 表示 — a note\nlet greet x[_X] =\n  {Hello(x, _X)};\ngreet "né😀"\n'
RESULT = '{Hello("né😀", _X)}\n'
WIDE = [(encoding, mark) for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le",
                                          "utf-32-be") for mark in ("", "\ufeff")]


class EncodingTest(FolderTest):
    def run_bytes(self, contents):
        return lgt("run", "--engine", "step", self.file("a.lgt", contents))

    def test_unicode_encodings_and_line_ends(self):
        for encoding, mark in WIDE:
            for line_end in ("\n", "\r\n", "\r"):
                with self.subTest(encoding=encoding, mark=mark, line_end=line_end):
                    text = mark + PROGRAM.replace("\n", line_end)
                    self.assertEqual(self.run_bytes(text.encode(encoding)).stdout, RESULT)

    def test_places_are_the_same(self):
        for encoding, mark in WIDE:
            with self.subTest(encoding=encoding, mark=mark):
                done = self.run_bytes((mark + '"😀" = x\r\n\r+ y').encode(encoding))
                self.assertRegex(done.stderr, r"(?s)a.lgt:1:7: error\[scope\].*a.lgt:3:3: error")

    def test_blanks(self):
        for blank in "\t\f\u00a0\u2009\u200b\u202f\u3000":
            with self.subTest(blank=blank):
                self.assertEqual(self.run_bytes(PROGRAM.replace(" ", blank)).stdout, RESULT)

    def test_comments_and_blanks_in_legacy_encodings(self):
        for encoding, comment, blank in (("shift_jis", "表示ソ", "\u3000"), ("euc_jp", "表", "\u3000"),
                                         ("iso2022_jp", "表示", " "), ("gbk", "注释", "\u3000"),
                                         ("cp1252", "é…€", "\u00a0"), ("koi8_r", "да", " ")):
            with self.subTest(encoding=encoding):
                text = f"% {comment}\n1{blank}+ 2 % {comment}\n+ 3 % {comment}"
                self.assertEqual(self.run_bytes(text.encode(encoding)).stdout, "{6(_X)}\n")

    def test_a_string_in_a_legacy_encoding_is_refused(self):
        done = self.run_bytes('"né"'.encode("latin-1"))
        self.assertIn("a.lgt:1:3: error[syntax]: the byte 0xE9 is not UTF-8", done.stderr)

    def test_an_import_has_its_own_encoding(self):
        self.file("lib.lgt", PROGRAM.encode("utf-16"))
        self.assertEqual(self.run_bytes('import "lib"; greet "né😀"').stdout, RESULT)

    def test_a_script_line_and_an_end_of_file_mark(self):
        self.assertEqual(self.run_bytes(f"#!/usr/bin/env lgt\n{PROGRAM}\x1a").stdout, RESULT)

    def prompt(self, text, encoding="utf-8"):
        with self.file("entries", text.encode(encoding)).open("rb") as entries:
            done = lgt("repl", input=None, stdin=entries)
        return done.stdout + done.stderr

    def test_the_prompt_reads_what_a_file_may_hold(self):
        text = f"{PROGRAM}:type 1\ntype t = {{A(_X)}}\n | {{B(_X)}}\n({{B(_X)}} : t)\n1 +\n\ngone\n"
        wanted = self.prompt(text)
        self.assertRegex(wanted, r"(?s)Hello.*1 : int.*\{B\(_X\)\}.*:3:1: error\[scope\]")
        for encoding, mark in WIDE:
            for line_end in ("\n", "\r\n", "\r"):
                with self.subTest(encoding=encoding, mark=mark, line_end=line_end):
                    saved = mark + text.replace("\n", line_end) + "\x1a"
                    self.assertEqual(self.prompt(saved, encoding), wanted)

    def test_the_prompt_knows_every_blank(self):
        text = "type t = {A(_X)}\n | {B(_X)}\nlet x : t =\n {B(_X)} \n \nx"
        for blank in "\t\f\x85\u00a0\u1680\u2009\u200b\u2028\u202f\u205f\u2060\u3000\ufeff":
            with self.subTest(blank=blank):
                self.assertEqual(self.prompt(text.replace(" ", blank)), self.prompt(text))


class EndlessInput(FolderTest):
    def feed(self, piece, *arguments):
        """Repeats `piece` until the command has had enough. Returns status and diagnostics."""
        with subprocess.Popen([LGT, *map(str, arguments)], stdin=subprocess.PIPE,
                              stderr=subprocess.PIPE, bufsize=0) as command:
            with self.assertRaises(BrokenPipeError, msg="it has read 8 MiB"):
                for _ in range((8 << 20) // len(piece)):
                    command.stdin.write(piece)
            return command.wait(PATIENCE), command.stderr.read().decode()

    def readers(self):
        return [["run", "-"], ["check", "/dev/stdin"], ["fmt", "-"],
                ["run", self.file("identity.lgt", r"{(\x. x)}"), "--input", "-"],
                ["run", self.file("importer.lgt", 'import "endless.lgt";')]]

    def setUp(self):
        super().setUp()
        (self.folder / "endless.lgt").symlink_to("/dev/stdin")

    def test_what_is_not_text_is_refused_at_once(self):
        for piece in (bytes(4096), random.Random(1).randbytes(4096)):
            for arguments in self.readers():
                with self.subTest(arguments):
                    status, errors = self.feed(piece, *arguments)
                    self.assertNotEqual(status, 0)
                    self.assertIn("it is not text", errors)
        self.assertIn("it is not text", self.feed(bytes(4096), "repl")[1])

    def test_text_ends_at_the_limit_on_memory(self):
        for arguments in [*self.readers(), ["repl"]]:
            with self.subTest(arguments):
                status, errors = self.feed(b"y " * 2048, *arguments, "--max-memory", "2M")
                self.assertNotEqual(status, 0)
                self.assertIn("--max-memory", errors)

    def test_long_text_in_a_pipe_is_read(self):
        for encoding in ("utf-8", "utf-16-le", "utf-32", "iso2022_jp", "shift_jis"):
            done = subprocess.run([LGT, "-"], input=("% 表示、да\n" * 20000 + "1").encode(encoding),
                                  capture_output=True, timeout=PATIENCE)
            self.assertEqual(done.stdout, b"{1(_X)}\n", encoding)
