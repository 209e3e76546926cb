"""The figures of the type checker."""
import json
import re
from pathlib import Path
from typing import Iterator, NamedTuple

from measure import ROOT, Failure, Meter
from report import Table, at_most, duration, ratio, verdict

CLAIMS = ROOT / "tests" / "programs" / "check"
HEADER = ["Task", "Result", "Bound"]

TYPES = """\
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
type tree(_X) = {Tip(_X)} | {Bin(tree, int, tree, _X)};
"""

# The number @ makes each function a new one, with its own constants.
FUNCTIONS = [
    "let push@ (xs : nodes) : nodes = {xs[Cons(@, _Y), _X]};",
    "let join@ (xs : nodes) (ys : nodes) : nodes = {xs[Cons(@, ys[_Y]), _X]};",
    "let pop@ (xs : nodes) : nodes =\n"
    "  case xs of {rest[Cons(last, _Y), _X]} -> {rest[_Y, _X]} | otherwise -> {Cons(@, _Y, _X)};",
    "let rec sum@ (t : tree) : int =\n"
    "  case t of {Tip(_X)} -> @ | {Bin(l, k, r, _X)} -> sum@ l + k + sum@ r;",
    "let scale@ (i : int) = if i < @ then i * 2 else i - @;",
]


class Outcome(NamedTuple):
    path: Path
    seconds: float
    expected: str
    actual: str  # "accepted", or the code of the first error


def judge(meter: Meter, folder: Path) -> list[Outcome]:
    outcomes = []
    for path in sorted(folder.glob("*.lgt")):
        [sample] = meter.compare([[meter.lgt, "check", "--json", path]], statuses=(0, 1, 3))
        errors = [d["code"] for d in json.loads(sample.output)["diagnostics"]
                  if d["severity"] == "error"]
        label = re.search(r"^%=> (accepted|refuted)", path.read_text(), flags=re.MULTILINE)
        if label:
            outcomes.append(Outcome(path, sample.seconds, label[1], [*errors, "accepted"][0]))
    if not outcomes:
        raise Failure(f"{folder} has no claims")
    return outcomes


def slowest(outcomes: list[Outcome]) -> tuple[float, str]:
    worst = max(outcomes, key=lambda outcome: outcome.seconds)
    return worst.seconds, f"{duration(worst.seconds)} (`{worst.path.stem}`)"


def small_functions(meter: Meter, count: int) -> Path:
    functions = (FUNCTIONS[i % len(FUNCTIONS)].replace("@", str(i)) for i in range(count))
    return meter.write(f"functions-{count}.lgt", TYPES + "\n".join(functions))


def checking(meter: Meter) -> Iterator[Table]:
    claims = judge(meter, CLAIMS)
    for claim in claims:
        if claim.actual != claim.expected:
            raise Failure(f"{claim.path}: {claim.actual}, not {claim.expected}")
    seconds, name = slowest(claims)
    few, many = meter.compare([[meter.lgt, "check", small_functions(meter, count)]
                               for count in (1_000, 10_000)])
    modules = sorted((ROOT / "std").glob("*.lgt"))
    imports = "".join(f'import "std/{module.stem}";\n' for module in modules)
    bare, laden = meter.compare([[meter.lgt, "run", meter.write(file, f"{text}(1 : int)")]
                                 for file, text in [("bare.lgt", ""), ("laden.lgt", imports)]])
    added = max(0.0, laden.seconds - bare.seconds)
    yield Table("checker", "The checker", HEADER, [
        [f"The slowest of the {len(claims)} claims in `{CLAIMS.relative_to(ROOT)}`", name,
         at_most(seconds * 1000, 100, " ms")],
        ["1,000 small functions", duration(few.seconds), at_most(few.seconds, 1, " s")],
        ["10,000 small functions, over 1,000", ratio(many.seconds / few.seconds),
         at_most(many.seconds / few.seconds, 12)],
        [f"Importing all {len(modules)} modules of `std/` adds", duration(added),
         at_most(added * 1000, 50, " ms")],
    ])


def entailments(meter: Meter, folder: Path) -> Iterator[Table]:
    if not folder.is_dir():
        return
    claims = judge(meter, folder)
    right = sum(claim.actual == claim.expected for claim in claims)
    wrong = sum(claim.actual in ("accepted", "refuted") for claim in claims) - right
    total = sum(claim.seconds for claim in claims)
    yield Table("slcomp", "Claims made from SL-COMP problems", HEADER, [
        ["Claims with the expected verdict", f"{right} of {len(claims)}",
         verdict("all but 2", right >= len(claims) - 2)],
        ["Claims with the opposite verdict", str(wrong), at_most(wrong, 0)],
        ["Time for all", duration(total), at_most(total, 10, " s")],
        ["The slowest", slowest(claims)[1], ""],
    ])
