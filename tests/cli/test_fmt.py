"""lgt fmt: the files that it writes, and those that it leaves alone."""

import os
import re
import resource
import stat

from support import PROJECT, FolderTest, lgt

MESSY = "let  f x=\nx+1 ;% next\nf(2)"
TIDY = "let f x =\n  x + 1; % next\nf (2)\n"


def without_blanks(text):
    return re.sub(rb"\s", b"", text)


class FormatTest(FolderTest):
    def test_rewrites_in_place_and_keeps_the_mode(self):
        path = self.file("a.lgt", MESSY)
        path.chmod(0o751)
        done = lgt("fmt", path)
        self.assertEqual((done.returncode, done.stdout, done.stderr), (0, "", ""))
        self.assertEqual(path.read_text(), TIDY)
        self.assertEqual(stat.S_IMODE(path.stat().st_mode), 0o751)
        self.assertEqual(os.listdir(self.folder), ["a.lgt"])

    def test_a_formatted_file_is_not_touched(self):
        path = self.file("a.lgt", TIDY)
        os.utime(path, (1, 1))
        self.assertEqual(lgt("fmt", path).returncode, 0)
        self.assertEqual(path.stat().st_mtime, 1)

    def test_follows_a_symbolic_link(self):
        target = self.file("real/a.lgt", MESSY)
        link = self.folder / "link.lgt"
        link.symlink_to("real/a.lgt")
        lgt("fmt", link)
        self.assertTrue(link.is_symlink())
        self.assertEqual(target.read_text(), TIDY)

    def test_check_lists_what_would_change(self):
        messy, tidy = self.file("messy.lgt", MESSY), self.file("tidy.lgt", TIDY)
        done = lgt("fmt", "--check", messy, tidy)
        self.assertEqual((done.returncode, done.stdout), (1, f"{messy}\n"))
        self.assertEqual(messy.read_text(), MESSY)
        self.assertEqual(lgt("fmt", "--check", tidy).returncode, 0)

    def test_prints(self):
        path = self.file("a.lgt", MESSY)
        self.assertEqual(lgt("fmt", "--stdout", path).stdout, TIDY)
        self.assertEqual(path.read_text(), MESSY)
        self.assertEqual(lgt("fmt", "-", input=MESSY).stdout, TIDY)
        self.assertEqual(lgt("fmt", "--stdout", "--check", path).returncode, 2)

    def test_a_syntax_error_leaves_that_file_alone(self):
        broken, messy = self.file("broken.lgt", "let  x = (;"), self.file("messy.lgt", MESSY)
        done = lgt("fmt", broken, messy)
        self.assertEqual(done.returncode, 1)
        self.assertIn("broken.lgt:1:11: error[syntax]", done.stderr)
        self.assertEqual((broken.read_text(), messy.read_text()), ("let  x = (;", TIDY))

    def test_names_and_imports_need_not_resolve(self):
        self.assertEqual(lgt("fmt", "-", input='import "gone";f  x').stdout,
                         'import "gone";\nf x\n')

    def test_a_failed_write_loses_nothing(self):
        path = self.file("a.lgt", MESSY)
        done = lgt("fmt", path,
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (8, 8)))
        self.assertEqual(done.returncode, 2)
        self.assertIn("cannot rewrite", done.stderr)
        self.assertEqual(path.read_text(), MESSY)
        self.assertEqual(os.listdir(self.folder), ["a.lgt"])

    def test_keeps_the_encoding_and_the_line_ends(self):
        for encoding, mark, comment in (("utf-8", "\ufeff", "😀"), ("utf-16-le", "\ufeff", "😀"),
                                        ("utf-16-be", "", "日本"), ("utf-32-be", "\ufeff", "😀"),
                                        ("shift_jis", "", "表示"), ("latin-1", "", "é")):
            for line_end in ("\n", "\r\n", "\r"):
                with self.subTest(encoding=encoding, line_end=line_end):
                    messy, tidy = (
                        (mark + text.replace("next", comment).replace("\n", line_end))
                        .encode(encoding) for text in (MESSY, TIDY))
                    path = self.file("a.lgt", messy)
                    lgt("fmt", path)
                    self.assertEqual(path.read_bytes(), tidy)

    def test_every_program_of_the_project(self):
        originals = [path for folder in ("bench", "examples", "std", "tests")
                     for path in (PROJECT / folder).rglob("*.lgt")]
        copies = {self.file(path.relative_to(PROJECT), path.read_bytes()): path.read_bytes()
                  for path in originals}
        refused = set(re.findall(r"^(.*):\d+:\d+: error", lgt("fmt", *copies).stderr, re.M))
        self.assertGreater(len(copies), 100)
        self.assertEqual(lgt("fmt", "--check", *copies).stdout, "")
        for copy, original in copies.items():
            with self.subTest(copy.name):
                formatted = copy.read_bytes()
                self.assertEqual(without_blanks(formatted), without_blanks(original))
                self.assertEqual(re.findall(rb"(?m)^%=>.*\S", formatted),
                                 re.findall(rb"(?m)^%=>.*\S", original))
                if str(copy) in refused:
                    self.assertRegex(original, rb"%=> error (syntax|limit)")
