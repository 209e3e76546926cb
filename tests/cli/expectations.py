"""Judges a program by the lines in it that begin with `%=>`.

    %=> {graph}      the value; `%=> > {graph}` is a line of Log
    %=> error CODE   the command fails with this error
    %=> accepted     `lgt check` finds no error
    %=> refuted      the first error that `lgt check` finds is this one
    %=> says TEXT    standard error has this text

A program is run by both engines, with `lgt rewrite` if it has a rule and expects a graph.

As a script it judges the files that it is given.
"""

import json
import re
import sys
from pathlib import Path

from support import congruent, lgt

ENGINES = ("fast", "step")


def line_fault(got, wanted):
    is_log = wanted.startswith("> ")
    if got.startswith("> ") == is_log and congruent(got.removeprefix("> "),
                                                    wanted.removeprefix("> ")):
        return None
    return f"printed {got[:500]} instead of {wanted}"


def run_faults(done, expected):
    errors = [line.split()[1] for line in expected if line.startswith("error ")]
    lines = [line for line in expected if not line.startswith("error ")]
    printed = done.stdout.splitlines()
    status = {(): 0, ("limit",): 3}.get(tuple(errors), 1)
    if done.returncode != status:
        yield f"exit status {done.returncode} instead of {status}\n{done.stderr}"
    for code in errors:
        if f"error[{code}]" not in done.stderr:
            yield f"no error[{code}] in\n{done.stderr}"
    if len(printed) != len(lines) and (lines or not errors):
        yield f"printed {len(printed)} lines instead of {len(lines)}\n{done.stdout[:500]}"
    else:
        yield from filter(None, map(line_fault, printed, lines))


def verdict_faults(file, text, verdict):
    report = json.loads(lgt("check", "--json", file, input=text).stdout)
    errors = [item for item in report["diagnostics"] if item["severity"] == "error"]
    if (errors[0]["code"] if errors else "accepted") != verdict:
        yield f"not {verdict}: {errors[:1]}"


def saying_faults(done, sayings):
    for saying in sayings:
        if saying not in done.stderr:
            yield f"standard error lacks `{saying}`:\n{done.stderr}"


def faults(text, file="-", rewrites=False):
    """Yields what is wrong. The program is read from `file`, or for "-" from `text`."""
    expected = [line.strip() for line in re.findall(r"^%=>(.*)$", text, re.MULTILINE)]
    sayings = [line.removeprefix("says ") for line in expected if line.startswith("says ")]
    verdicts = [line for line in expected if line in ("accepted", "refuted")]
    results = [line for line in expected if line not in verdicts and not line.startswith("says ")]
    if not verdicts and not results:
        yield "no `%=>` line gives a result"
    for verdict in verdicts:
        yield from verdict_faults(file, text, verdict)
    if sayings and not results:
        yield from saying_faults(lgt("check", file, input=text), sayings)
    rewrites = rewrites or re.search(r"^rule\b.*[{:]", text, re.MULTILINE)
    for engine in ENGINES if results else ():
        done = lgt("rewrite" if rewrites else "run", "--engine", engine, file, input=text)
        for fault in (*run_faults(done, results), *saying_faults(done, sayings)):
            yield f"{engine} engine: {fault}"


def file_faults(path):
    text = path.read_bytes().decode(errors="replace")
    return list(faults(text, path, rewrites=path.parent.name == "rewrite"))


if __name__ == "__main__":
    found = [f"{name}: {fault}" for name in sys.argv[1:] for fault in file_faults(Path(name))]
    sys.exit("\n".join(found) if found else 0)
