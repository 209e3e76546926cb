"""The two libraries as files, and the example that embeds one."""

import random
import re
import subprocess
import unittest
from pathlib import Path

from support import LGT, PROJECT, SANITIZED, FolderTest

BUILD = Path(LGT).parent
DEQUE = PROJECT / "examples" / "embed" / "deque.lgt"


def output(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def symbols(*arguments):
    return set(re.findall(r"^[0-9a-f ]+ \w ([\w.]+)", output("nm", *arguments), re.MULTILINE))


@unittest.skipIf(SANITIZED, "a sanitizer adds symbols and data of its own")
class Symbols(unittest.TestCase):
    def test_both_export_what_the_header_declares_and_no_more(self):
        header = (PROJECT / "include" / "lgt.h").read_text()
        declared = set(re.findall(r"^LGT_API [^(]*\b(lgt_\w+)\(", header, re.MULTILINE))
        self.assertIn("lgt_open", declared)
        self.assertEqual(symbols("-g", "--defined-only", BUILD / "liblgt.a"), declared)
        self.assertEqual(symbols("-D", "--defined-only", BUILD / "liblgt.so"), declared)

    def test_it_needs_only_libc_and_neither_prints_nor_exits(self):
        needed = re.findall(r"NEEDED +(\S+)", output("objdump", "-p", BUILD / "liblgt.so"))
        self.assertEqual([name.partition(".")[0] for name in needed], ["libc"])
        used = symbols("-u", BUILD / "liblgt.a")
        self.assertIn("realloc", used)
        self.assertFalse(used & {"exit", "_exit", "abort", "printf", "fprintf", "puts", "fputs",
                                 "fwrite", "stdout", "stderr", "getenv", "fopen"})

    def test_it_has_no_global_state(self):
        sizes = dict(re.findall(r"^(\.\S+) +(\d+)", output("size", "-A", BUILD / "liblgt.a"), re.M))
        writable = {name: size for name, size in sizes.items()
                    if re.match(r"\.t?(data|bss)(?!\.rel\.ro)", name) and size != "0"}
        self.assertIn(".text", sizes)
        self.assertEqual(writable, {})


class Example(FolderTest):
    def window(self, program, width, numbers):
        return subprocess.run([BUILD / "tests" / "embed" / "window", program, str(width)],
                              input=" ".join(map(str, numbers)), capture_output=True, text=True)

    def test_it_finds_the_greatest_of_each_window(self):
        numbers = random.Random(1).choices(range(-20, 20), k=300)
        for width in (1, 2, 17, 300, 301):
            done = self.window(DEQUE, width, numbers)
            self.assertEqual((done.returncode, done.stderr), (0, ""))
            self.assertEqual([int(line) for line in done.stdout.split()],
                             [max(numbers[i:i + width]) for i in range(len(numbers) - width + 1)])

    def test_a_deque_with_crossed_links_never_runs(self):
        crossed = DEQUE.read_text().replace("d[_P, _N, _S, _F]", "d[_P, _S, _N, _F]")
        done = self.window(self.file("crossed.lgt", crossed), 1, [1])
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("refuted", done.stderr)
