"""Running the lgt command, for the tests in this folder."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
LGT = os.environ.get("LGT", str(PROJECT / "build" / "lgt"))
SANITIZED = bool(os.environ.get("LGT_SANITIZE"))

# Only there to end a test that hangs.
PATIENCE = 300


def lgt(*arguments, input="", **options):
    """Runs the command. A run that ends in a signal fails the test."""
    options.setdefault("stdout", subprocess.PIPE)
    done = subprocess.run([LGT, *map(str, arguments)], input=input, stderr=subprocess.PIPE,
                          encoding="utf-8", errors="replace", timeout=PATIENCE, **options)
    assert done.returncode >= 0, f"lgt {arguments} ended in signal {-done.returncode}"
    assert "Sanitizer" not in done.stderr and "runtime error:" not in done.stderr, done.stderr
    return done


def congruent(a, b):
    """Whether two printed graphs are congruent: then one, as a pattern, matches the other."""
    if a == b:
        return True
    program = f"case {a} of {b} -> {{Same}} | otherwise -> {{Different}}"
    return lgt("run", "--engine", "step", "-", input=program).stdout == "{Same}\n"


class FolderTest(unittest.TestCase):
    """A test with a folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path
