"""lgt beside its peers: time, memory and the headline."""
import textwrap
from dataclasses import dataclass
from statistics import geometric_mean
from typing import Callable, Iterator, Optional, Sequence

from measure import Failure, Meter, Sample, integer_result
from peers import LUA, MALLOC, POOL, Peer
from report import OVER_LIMIT, Headline, Table, at_most, duration, mebibytes, ratio, verdict
from suite import MEMORY_OVER_MALLOC, TIME_OVER_POOL, Program

Figure = Callable[[Sample], float]


def seconds(sample: Sample) -> float:
    return sample.seconds


def peak(sample: Sample) -> float:
    return sample.peak_bytes


@dataclass(frozen=True)
class Result:
    """A sample is None if its run was over the limit. A peer with no version is absent."""
    program: Program
    n: int
    own: Optional[Sample]
    peers: dict[Peer, Optional[Sample]]
    failure: str = ""  # if a version failed or the results differ; then there are no samples

    @property
    def no_figure(self) -> str:
        return "**failed**" if self.failure else OVER_LIMIT

    def over(self, peer: Peer, figure: Figure) -> Optional[float]:
        theirs = self.peers.get(peer)
        return figure(self.own) / figure(theirs) if self.own and theirs else None

    def ratio_cell(self, peer: Peer, figure: Figure) -> str:
        if peer in self.peers and not self.peers[peer]:
            return f"peer {OVER_LIMIT}"
        value = self.over(peer, figure)
        return "" if value is None else ratio(value)

    def bound_cell(self, peer: Peer, figure: Figure, bound: Optional[float]) -> str:
        if bound is None or not self.peers.get(peer):
            return ""
        value = self.over(peer, figure)
        return verdict(str(bound), value is not None and value <= bound)


def check_agreement(name: str, titles: Sequence[str], samples: Sequence[Optional[Sample]]) -> None:
    results = {title: integer_result(sample) for title, sample in zip(titles, samples) if sample}
    if len(set(results.values())) > 1:
        listing = "; ".join(f"{title} {result}" for title, result in results.items())
        raise Failure(f"{name}: the results differ: {listing}")


def side_by_side(meter: Meter, group: Sequence[Program], n: int,
                 peers: Sequence[Peer]) -> list[Result]:
    work = group[0].work
    theirs = {peer: command for peer in peers if (command := peer.command(work, n, meter.scratch))}
    samples = meter.race([*(meter.program(p.name, n) for p in group), *theirs.values()])
    check_agreement(work, [p.name for p in group] + [peer.title for peer in theirs], samples)
    return [Result(program, n, own, dict(zip(theirs, samples[len(group):])))
            for program, own in zip(group, samples)]


def measure(meter: Meter, programs: Sequence[Program], peers: Sequence[Peer]) -> Iterator[Result]:
    """Programs that do the same work run side by side."""
    for work, n in dict.fromkeys((p.work, meter.scaled(p.n, p.base)) for p in programs):
        group = [p for p in programs if (p.work, meter.scaled(p.n, p.base)) == (work, n)]
        try:
            yield from side_by_side(meter, group, n, peers)
        except Failure as failure:
            yield from (Result(program, n, None, {}, str(failure)) for program in group)


def ratios(results: Sequence[Result], peers: Sequence[Peer]) -> Iterator[Table]:
    over = [f"over {peer.title}" for peer in peers]
    yield Table("time", "Time", ["Program", "n", "lgt", *over], [
        [r.program.name, f"{r.n:,}", duration(r.own.seconds) if r.own else r.no_figure,
         *(r.ratio_cell(peer, seconds) for peer in peers)] for r in results])
    yield Table("memory", "Peak memory", ["Program", "lgt", *over], [
        [r.program.name, mebibytes(r.own.peak_bytes) if r.own else r.no_figure,
         *(r.ratio_cell(peer, peak) for peer in peers)] for r in results])


def targets(results: Sequence[Result]) -> Table:
    header = ["Program", "Time over Lua", "Time over C, pool", "Memory over C, malloc"]
    rows = [[r.program.name, r.bound_cell(LUA, seconds, r.program.bound),
             r.bound_cell(POOL, seconds, TIME_OVER_POOL if r.program.textbook else None),
             r.bound_cell(MALLOC, peak, MEMORY_OVER_MALLOC if r.program.textbook else None)]
            for r in results]
    return Table("targets", "Targets", header, [row for row in rows if any(row[1:])])


def typed_against_untyped(results: Sequence[Result]) -> Table:
    table = Table("types", "Typed against untyped", ["Program", "Time over untyped", "At most"])
    by_name = {r.program.name: r.own for r in results}
    for r in results:
        if r.program.typed and r.own and (untyped := by_name.get(r.program.work)):
            cost = r.own.seconds / untyped.seconds
            table.rows.append([r.program.name, ratio(cost), at_most(cost, 1.0)])
    return table


def pages(results: Sequence[Result], peers: Sequence[Peer]) -> Table:
    """Shows whether each version really had huge pages, by its run with the most memory."""
    table = Table("pages", "Pages", ["Version", "Peak memory for each page fault"])
    runs = {"lgt": [r.own for r in results]}
    runs |= {peer.title: [r.peers.get(peer) for r in results] for peer in peers}
    for title, samples in runs.items():
        if largest := max(filter(None, samples), key=peak, default=None):
            table.rows.append([title, f"{largest.peak_bytes / largest.page_faults / 1024:.0f} KiB"])
    return table


def headline(results: Sequence[Result], limit: float) -> Headline:
    """Variants are left out, so that no work counts twice."""
    distinct = [r for r in results if not r.program.variant_of]
    sentences = []
    for peer, name in [(POOL, "C with a pool"), (LUA, "Lua")]:
        if values := [value for r in distinct if (value := r.over(peer, seconds))]:
            sentences.append(f"On {len(values)} benchmarks lgt takes {ratio(min(values))} to "
                             f"{ratio(max(values))} times as long as {name} (geometric mean "
                             f"{ratio(geometric_mean(values))}).")
    if stopped := [f"`{r.program.name}`" for r in distinct if not r.own]:
        sentences.append(f"That leaves out those on which lgt is over the limit of {limit:g} s: "
                         f"{', '.join(stopped)}.")
    return Headline(textwrap.fill(" ".join(sentences), 100, break_on_hyphens=False))


def speed(meter: Meter, programs: Sequence[Program],
          peers: Sequence[Peer]) -> Iterator[Table | Headline]:
    results = list(measure(meter, programs, peers))
    yield from ratios(results, peers)
    yield from (targets(results), typed_against_untyped(results), pages(results, peers))
    if failures := dict.fromkeys(r.failure for r in results if r.failure):
        raise Failure("\n".join(failures))
    yield headline(results, meter.timeout)
