"""The figures of the engine."""
from math import inf
from typing import Iterator, Sequence

from measure import BENCH, ROOT, Failure, Meter, integer_result
from report import OVER_LIMIT, Table, at_most, duration, mebibytes, ratio
from suite import CELL_BYTES, EXAMPLES, GROWTH_BOUND, Program

REWRITTEN_CELLS = 1_000_000
PRINTED_CELLS = 5_000_000


def growth(meter: Meter, programs: Sequence[Program]) -> Iterator[Table]:
    table = Table("growth", "Time per item at a larger size",
                  ["Program", "n", "Items grow by", "Time per item grows by", "At most"])
    for program in programs:
        if program.growth:
            sizes = [meter.scaled(n, program.base) for n in (program.n, program.growth.larger)]
            small, large = meter.race([meter.program(program.name, n) for n in sizes])
            factor = program.growth.items(sizes[1]) / max(1, program.growth.items(sizes[0]))
            per_item = large.seconds / small.seconds / factor if small and large else inf
            table.rows.append([program.name, f"{sizes[0]:,} to {sizes[1]:,}", f"{factor:.1f}",
                               ratio(per_item) if per_item < inf else OVER_LIMIT,
                               at_most(per_item, GROWTH_BOUND)])
    yield table


def cells(meter: Meter, programs: Sequence[Program]) -> Iterator[Table]:
    table = Table("cells", "Bytes for a list cell with an integer", ["Program", "Bytes", "At most"])
    for program in programs:
        if program.cells:
            count = meter.scaled(program.n)
            empty, full = (meter.once(meter.program(program.name, n)) for n in (0, count))
            size = (full.peak_bytes - empty.peak_bytes) / (count * program.cells)
            table.rows.append([program.name, f"{size:.1f}", at_most(size, CELL_BYTES)])
    yield table


def rewriting(meter: Meter) -> Iterator[Table]:
    sizes = meter.scaled(REWRITTEN_CELLS // 10), meter.scaled(REWRITTEN_CELLS)
    samples = meter.compare([meter.program("append-rules", n, "rewrite") for n in sizes])
    table = Table("rewriting", "Appending two lists by rules",
                  ["Cells in each", "Time", "Peak memory", "Time per cell grows by", "At most"])
    for n, sample in zip(sizes, samples):
        if sample.output.count("Cons") != 2 * n or "Append" in sample.output:
            raise Failure(f"append-rules: the result is not one list of {2 * n} cells")
        per_cell = (sample.seconds / n) / (samples[0].seconds / sizes[0])
        compared = [ratio(per_cell), at_most(per_cell, GROWTH_BOUND)] if n > sizes[0] else ["", ""]
        table.rows.append([f"{n:,}", duration(sample.seconds), mebibytes(sample.peak_bytes),
                           *compared])
    yield table


def round_trip(meter: Meter) -> Iterator[Table]:
    n = meter.scaled(PRINTED_CELLS)
    printed = meter.once(meter.program("print", n))
    data = meter.write("printed.lgt", printed.output)
    read = meter.once([meter.lgt, "run", BENCH / "lgt" / "read.lgt", "--input", data])
    if integer_result(read) != n * (n + 1) // 2:
        raise Failure(f"the list that was read back has the wrong sum: {read.output}")
    yield Table("round-trip", "A large graph as text",
                [f"A list of {2 * n:,} atoms", "Time", "Peak memory"],
                [[task, duration(sample.seconds), mebibytes(sample.peak_bytes)]
                 for task, sample in [("Build, print and free", printed),
                                      ("Read back, add up and free", read)]])


def examples(meter: Meter) -> Iterator[Table]:
    table = Table("examples", "Example programs",
                  ["Program", "What it does", "n", "Time", "Peak memory"])
    for example in EXAMPLES:
        n = meter.scaled(example.n)
        [sample] = meter.race([[meter.lgt, "run", meter.sized(ROOT / example.path, n)]])
        table.rows.append([f"`{example.path}`", example.description, f"{n:,}",
                           duration(sample.seconds) if sample else OVER_LIMIT,
                           mebibytes(sample.peak_bytes) if sample else ""])
    yield table
