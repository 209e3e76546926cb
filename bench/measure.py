"""Running whole processes, for their time and peak memory."""
import os
import re
import resource
import signal
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from math import log
from pathlib import Path
from typing import Optional, Sequence, Union

BENCH = Path(__file__).resolve().parent
ROOT = BENCH.parent

Command = Sequence[Union[str, Path]]

# What cli/allocator.c asks of malloc for lgt: huge pages, and a heap that grows in large steps.
MALLOC_SETTINGS = {"hugetlb": 1, "top_pad": 16 << 20, "trim_threshold": 64 << 20,
                   "mmap_threshold": 8 << 20}


class Failure(Exception):
    """A program failed or gave a wrong result, so that its time means nothing."""


class OverLimit(Failure):
    """A run was stopped at the time limit."""


@dataclass(frozen=True)
class Sample:
    seconds: float
    peak_bytes: int
    output: str
    page_faults: int = 0


@dataclass(frozen=True)
class Meter:
    lgt: Path
    scratch: Path
    repeat: int
    cpu_time: bool
    timeout: float
    scale: float = 1

    def once(self, command: Command, statuses: Sequence[int] = (0,)) -> Sample:
        # A child of Python would inherit Python's own peak, so GNU time stands in between.
        usage, output = self.scratch / "usage", self.scratch / "output"
        words = " ".join(map(str, command))
        show_progress(words)
        environment = None if command[0] == self.lgt else with_huge_pages(self.scratch)
        timed = ["time", "--quiet", "--format=%M %R", f"--output={usage}", *map(str, command)]
        with output.open("wb") as sink:
            start, cpu_start = time.perf_counter(), children_cpu_time()
            with subprocess.Popen(timed, stdin=subprocess.DEVNULL, stdout=sink, env=environment,
                                  stderr=subprocess.PIPE, start_new_session=True) as process:
                try:
                    errors = process.communicate(timeout=self.timeout)[1]
                except subprocess.TimeoutExpired:
                    raise OverLimit(f"{words}: over the limit of {self.timeout:g} s") from None
                finally:
                    if process.poll() is None:
                        os.killpg(process.pid, signal.SIGKILL)
                    show_progress("")
            elapsed = time.perf_counter() - start
        if process.returncode not in statuses:
            reason = errors.decode(errors="replace").partition("\n")[0]
            raise Failure(f"{words}: exit status {process.returncode}: {reason}")
        peak, page_faults = map(int, usage.read_text().split())
        return Sample(children_cpu_time() - cpu_start if self.cpu_time else elapsed,
                      peak * 1024, output.read_text().strip(), page_faults)

    def race(self, commands: Sequence[Command],
             statuses: Sequence[int] = (0,)) -> list[Optional[Sample]]:
        """The fastest run of each command, or None if it is over the limit.

        They take turns, so that noise falls on all alike. A command is repeated only if all its
        runs should fit in the limit together, which bounds the time of the whole."""
        runs: list[list[Sample]] = [[] for _ in commands]
        for turn in range(self.repeat):
            for command, done in zip(commands, runs):
                if turn == 0 or (done and done[-1].seconds * self.repeat <= self.timeout):
                    with suppress(OverLimit):
                        done.append(self.once(command, statuses))
        return [min(done, key=lambda sample: sample.seconds) if done else None for done in runs]

    def compare(self, commands: Sequence[Command], statuses: Sequence[int] = (0,)) -> list[Sample]:
        """A race that every command must finish."""
        samples = self.race(commands, statuses)
        if None in samples:
            words = " ".join(map(str, commands[samples.index(None)]))
            raise OverLimit(f"{words}: over the limit of {self.timeout:g} s")
        return [sample for sample in samples if sample]

    def scaled(self, n: int, base: Optional[float] = None) -> int:
        """A size at the chosen scale. With a base, n stands for base ** n items."""
        return max(1, round(n + log(self.scale, base) if base else n * self.scale))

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


def build(command: Command, folder: Path) -> None:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode != 0:
        raise Failure(f"{command[0]} failed: {done.stderr}")


@cache
def with_huge_pages(scratch: Path) -> dict[str, str]:
    """The environment that gives any program the pages for which lgt asks by itself."""
    library = scratch / "huge_pages.so"
    build(["gcc", "-O2", "-shared", "-fPIC", "-o", library, BENCH / "huge_pages.c"], scratch)
    tunables = ":".join(f"glibc.malloc.{name}={value}" for name, value in MALLOC_SETTINGS.items())
    return {**os.environ, "GLIBC_TUNABLES": tunables, "LD_PRELOAD": str(library)}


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
