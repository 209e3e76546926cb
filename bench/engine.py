"""The figures of the engine."""
from typing import Iterator, Sequence

from measure import BENCH, ROOT, Failure, Meter, Sample, integer_result
from peers import Peer
from report import Table, at_most, duration, mebibytes, ratio
from suite import CELL_BYTES, EXAMPLES, GROWTH_BOUND, Program

REWRITTEN_CELLS = 1_000_000
PRINTED_CELLS = 5_000_000


def check_agreement(name: str, titles: Sequence[str], samples: Sequence[Sample]) -> None:
    results = [integer_result(sample) for sample in samples]
    if len(set(results)) > 1:
        listing = ", ".join(f"{title} {result}" for title, result in zip(titles, results))
        raise Failure(f"{name}: the results differ: {listing}")


def speed(meter: Meter, programs: Sequence[Program], peers: Sequence[Peer]) -> Iterator[Table]:
    """Time and memory over each peer's. Programs that do the same work run side by side."""
    titles = [peer.title for peer in peers]
    over = [f"over {title}" for title in titles]
    times = Table("time", "Time", ["Program", "n", "lgt", *over, "At most, over Lua"])
    peaks = Table("memory", "Peak memory", ["Program", "lgt", *over])
    types = Table("types", "Typed against untyped", ["Program", "Time over untyped", "At most"])
    for work, n in dict.fromkeys((program.work, program.n) for program in programs):
        group = [program for program in programs if (program.work, program.n) == (work, n)]
        names = [program.name for program in group]
        samples = meter.compare([meter.program(name, n) for name in names] +
                                [[*peer.command(work, meter.scratch), str(n)] for peer in peers])
        check_agreement(work, names + titles, samples)
        ours, theirs = dict(zip(names, samples)), dict(zip(titles, samples[len(group):]))
        for program in group:
            own = ours[program.name]
            slower = {title: own.seconds / peer.seconds for title, peer in theirs.items()}
            times.rows.append([program.name, f"{n:,}", duration(own.seconds),
                               *map(ratio, slower.values()),
                               at_most(slower["Lua"], program.bound) if "Lua" in slower else ""])
            peaks.rows.append([program.name, mebibytes(own.peak_bytes),
                               *(ratio(own.peak_bytes / p.peak_bytes) for p in theirs.values())])
            if program.typed and work in ours:
                cost = own.seconds / ours[work].seconds
                types.rows.append([program.name, ratio(cost), at_most(cost, 1.0)])
    yield from (times, peaks, types)


def growth(meter: Meter, programs: Sequence[Program]) -> Iterator[Table]:
    table = Table("growth", "Time per item at a larger size",
                  ["Program", "n", "Items grow by", "Time per item grows by", "At most"])
    for program in programs:
        if program.growth:
            sizes = program.n, program.growth.larger
            small, large = meter.compare([meter.program(program.name, n) for n in sizes])
            factor = program.growth.items(sizes[1]) / program.growth.items(sizes[0])
            per_item = large.seconds / small.seconds / factor
            table.rows.append([program.name, f"{sizes[0]:,} to {sizes[1]:,}", f"{factor:.1f}",
                               ratio(per_item), at_most(per_item, GROWTH_BOUND)])
    yield table


def cells(meter: Meter, programs: Sequence[Program]) -> Iterator[Table]:
    table = Table("cells", "Bytes for a list cell with an integer", ["Program", "Bytes", "At most"])
    for program in programs:
        if program.cells:
            empty, full = (meter.once(meter.program(program.name, n)) for n in (0, program.n))
            size = (full.peak_bytes - empty.peak_bytes) / (program.n * program.cells)
            table.rows.append([program.name, f"{size:.1f}", at_most(size, CELL_BYTES)])
    yield table


def rewriting(meter: Meter) -> Iterator[Table]:
    sizes = REWRITTEN_CELLS // 10, REWRITTEN_CELLS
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
    printed = meter.once(meter.program("print", PRINTED_CELLS))
    data = meter.write("printed.lgt", printed.output)
    read = meter.once([meter.lgt, "run", BENCH / "lgt" / "read.lgt", "--input", data])
    if integer_result(read) != PRINTED_CELLS * (PRINTED_CELLS + 1) // 2:
        raise Failure(f"the list that was read back has the wrong sum: {read.output}")
    yield Table("round-trip", "A large graph as text",
                [f"A list of {2 * PRINTED_CELLS:,} atoms", "Time", "Peak memory"],
                [[task, duration(sample.seconds), mebibytes(sample.peak_bytes)]
                 for task, sample in [("Build, print and free", printed),
                                      ("Read back, add up and free", read)]])


def examples(meter: Meter) -> Iterator[Table]:
    table = Table("examples", "Example programs",
                  ["Program", "What it does", "n", "Time", "Peak memory"])
    for example in EXAMPLES:
        [sample] = meter.compare([[meter.lgt, "run", meter.sized(ROOT / example.path, example.n)]])
        table.rows.append([f"`{example.path}`", example.description, f"{example.n:,}",
                           duration(sample.seconds), mebibytes(sample.peak_bytes)])
    yield table
