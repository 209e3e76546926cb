"""A file reads the same however it was saved."""

from support import FolderTest, lgt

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
