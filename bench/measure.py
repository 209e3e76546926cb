"""Running whole processes, for their time and peak memory."""
import os
import re
import resource
import signal
import subprocess
import sys
import time
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path
from typing import Sequence, Union

BENCH = Path(__file__).resolve().parent
ROOT = BENCH.parent

Command = Sequence[Union[str, Path]]


class Failure(Exception):
    """A program failed or gave a wrong result, so that its time means nothing."""


@dataclass(frozen=True)
class Sample:
    seconds: float
    peak_bytes: int
    output: str


@dataclass(frozen=True)
class Meter:
    lgt: Path
    scratch: Path
    repeat: int
    cpu_time: bool
    timeout: float

    def once(self, command: Command, statuses: Sequence[int] = (0,)) -> Sample:
        # A child of Python would inherit Python's own peak, so GNU time stands in between.
        usage, output = self.scratch / "usage", self.scratch / "output"
        words = " ".join(map(str, command))
        show_progress(words)
        with output.open("wb") as sink:
            start, cpu_start = time.perf_counter(), children_cpu_time()
            with subprocess.Popen(["time", "--quiet", "--format=%M", f"--output={usage}", *command],
                                  stdin=subprocess.DEVNULL, stdout=sink, stderr=subprocess.PIPE,
                                  start_new_session=True) as process:
                try:
                    errors = process.communicate(timeout=self.timeout)[1]
                except subprocess.TimeoutExpired:
                    raise Failure(f"{words}: no result in {self.timeout:g} s") from None
                finally:
                    if process.poll() is None:
                        os.killpg(process.pid, signal.SIGKILL)
                    show_progress("")
            elapsed = time.perf_counter() - start
        if process.returncode not in statuses:
            reason = errors.decode(errors="replace").partition("\n")[0]
            raise Failure(f"{words}: exit status {process.returncode}: {reason}")
        return Sample(children_cpu_time() - cpu_start if self.cpu_time else elapsed,
                      int(usage.read_text()) * 1024, output.read_text().strip())

    def compare(self, commands: Sequence[Command], statuses: Sequence[int] = (0,)) -> list[Sample]:
        """The fastest run of each command. They take turns, so that noise falls on all alike."""
        rounds = [[self.once(command, statuses) for command in commands]
                  for _ in range(self.repeat)]
        return [min(samples, key=attrgetter("seconds")) for samples in zip(*rounds)]

    def write(self, name: str, text: str) -> Path:
        path = self.scratch / name
        path.write_text(text)
        return path

    def sized(self, source: Path, n: int) -> Path:
        """A copy of a program with another number in its `let n` line."""
        text, found = re.subn(r"^(let n\b[^=\n]*= \{?)\d+", rf"\g<1>{n}", source.read_text(),
                              count=1, flags=re.MULTILINE)
        if not found:
            raise Failure(f"{source}: no line starts with `let n = ` and a number")
        return self.write(f"{source.stem}-{n}.lgt", text)

    def program(self, name: str, n: int, verb: str = "run") -> Command:
        return [self.lgt, verb, self.sized(BENCH / "lgt" / f"{name}.lgt", n)]


def children_cpu_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def show_progress(text: str) -> None:
    if sys.stderr.isatty():
        print(f"\r\033[K{text[-70:]}", end="", file=sys.stderr, flush=True)


def integer_result(sample: Sample) -> int:
    """The integer that a peer prints bare, and lgt as {55(_X)}."""
    found = re.fullmatch(r"(-?\d+)|\{(-?\d+)\(_X\)\}", sample.output)
    if not found:
        raise Failure(f"the result is not an integer: {sample.output[:60]}")
    return int(found[1] or found[2])
