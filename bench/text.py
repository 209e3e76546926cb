"""Word frequencies of a generated text, in lgt, Lua and Python."""
import random
import sys
from itertools import accumulate
from pathlib import Path
from typing import Iterator

from measure import BENCH, ROOT, Failure, Meter, Sample
from report import Table, at_most, duration, ratio

TEXT_BYTES = 50_000_000
VOCABULARY = 100_000
LETTERS = "eeeeeetttttaaaaooooiiiinnnnssshhhrrrddllcumwfgypbvk"


def write_text(path: Path, size: int) -> None:
    """Words have Zipf's frequencies, and the commoner ones are shorter, as in English."""
    chance = random.Random(1)
    words = ["".join(chance.choices(LETTERS, k=chance.randint(2, 3 + rank.bit_length() * 2 // 3)))
             for rank in range(VOCABULARY)]
    weights = list(accumulate(1 / rank for rank in range(1, VOCABULARY + 1)))
    with path.open("w") as file:
        while size > 0:
            line = " ".join(chance.choices(words, cum_weights=weights, k=chance.randint(4, 18)))
            size -= file.write(f"{line.capitalize()}\n")


def figures(sample: Sample) -> list[str]:
    return [duration(sample.seconds), f"{sample.peak_bytes / 2 ** 20:.1f} MiB"]


def word_frequencies(meter: Meter) -> Iterator[Table]:
    size = meter.scaled(TEXT_BYTES)
    path = meter.scratch / "words.txt"
    write_text(path, size)
    ours, *others = meter.compare([
        [meter.lgt, "run", ROOT / "examples" / "word-frequencies.lgt", "--", path],
        ["lua5.4", BENCH / "lua" / "words.lua", path],
        [sys.executable, BENCH / "python" / "words.py", path],
    ])
    path.unlink()
    table = Table("text", f"Word frequencies of {size / 1e6:g} MB",
                  ["Language", "Time", "Peak memory", "lgt's time over it", "Bound",
                   "lgt's memory over it", "Bound"],
                  [["lgt", *figures(ours), *[""] * 4]])
    for name, sample in zip(["Lua", "Python"], others):
        if sample.output != ours.output:
            raise Failure(f"lgt and {name} found different words")
        time, memory = ours.seconds / sample.seconds, ours.peak_bytes / sample.peak_bytes
        table.rows.append([name, *figures(sample),
                           ratio(time), at_most(time, 1.0), ratio(memory), at_most(memory, 1.0)])
    yield table
