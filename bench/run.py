#!/usr/bin/env python3
"""Measures lgt beside its peers and prints the figures as Markdown; see docs/performance.md.

The exit status is 1 if a program fails or two results differ. A missed bound is only marked."""
import argparse
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Callable, Iterator, Sequence

import checker
import engine
from measure import ROOT, Failure, Meter
from peers import PEERS, Peer
from report import Table, update_page
from suite import PROGRAMS, Program

PAGE = ROOT / "docs" / "performance.md"

Section = Callable[[Meter, argparse.Namespace], Iterator[Table]]


def chosen_programs(options: argparse.Namespace) -> list[Program]:
    return [p for p in PROGRAMS if not options.programs or p.name in options.programs]


def chosen_peers(options: argparse.Namespace) -> list[Peer]:
    return [PEERS[name] for name in options.peers] if "speed" in options.sections else []


SECTIONS: dict[str, Section] = {
    "speed": lambda meter, opts: engine.speed(meter, chosen_programs(opts), chosen_peers(opts)),
    "growth": lambda meter, opts: engine.growth(meter, chosen_programs(opts)),
    "cells": lambda meter, opts: engine.cells(meter, chosen_programs(opts)),
    "rewriting": lambda meter, opts: engine.rewriting(meter),
    "round-trip": lambda meter, opts: engine.round_trip(meter),
    "examples": lambda meter, opts: engine.examples(meter),
    "checker": lambda meter, opts: checker.checking(meter),
    "slcomp": lambda meter, opts: checker.entailments(meter, opts.slcomp),
}


def list_of(known: Sequence[str]) -> Callable[[str], list[str]]:
    def parse(text: str) -> list[str]:
        names = text.split(",")
        for name in names:
            if name not in known:
                raise argparse.ArgumentTypeError(f"'{name}' is not one of {', '.join(known)}")
        return names
    return parse


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     epilog="example: bench/run.py --peers lua,c queue fib")
    names = [program.name for program in PROGRAMS]
    parser.add_argument("programs", nargs="*", type=list_of(names),
                        help=f"measure only the speed of these: {', '.join(names)}")
    parser.add_argument("--peers", type=list_of(list(PEERS)), default=list(PEERS),
                        help=f"some of {','.join(PEERS)}")
    parser.add_argument("--sections", type=list_of(list(SECTIONS)),
                        help=f"some of {','.join(SECTIONS)}")
    parser.add_argument("--lgt", type=Path, default=ROOT / "build" / "lgt",
                        help="the command to measure (default: build/lgt)")
    parser.add_argument("--slcomp", type=Path, default=ROOT.parent / "shared" / "slcomp",
                        help="a folder of claims, skipped if absent (default: ../shared/slcomp)")
    parser.add_argument("--repeat", type=int, default=3, help="runs of each program (default: 3)")
    parser.add_argument("--timeout", type=float, default=120, help="seconds for one run")
    parser.add_argument("--cpu-time", action="store_true",
                        help="count user and system time, which is steadier on a busy machine")
    parser.add_argument("--write", action="store_true",
                        help="put the tables into docs/performance.md")
    options = parser.parse_args()
    options.programs = [name for group in options.programs for name in group]
    options.sections = options.sections or (["speed"] if options.programs else list(SECTIONS))
    if options.repeat < 1:
        parser.error("--repeat must be at least 1")
    if options.write and (options.programs or options.peers != list(PEERS)):
        parser.error("--write replaces whole tables, so it needs all programs and peers")
    if not options.lgt.is_file():
        parser.error(f"there is no {options.lgt}; run make first")
    tools = {"time": "time"} | {p.version_command[0]: p.package for p in chosen_peers(options)}
    if missing := [package for tool, package in tools.items() if not shutil.which(tool)]:
        parser.error(f"install these Debian packages, or run make bench: {' '.join(missing)}")
    return options


def describe_machine(meter: Meter, peers: Sequence[Peer]) -> Table:
    cpu_info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpu_info.read_text() if cpu_info.exists() else "")
    clock = "user and system time" if meter.cpu_time else "elapsed time"
    table = Table("machine", "Machine", ["Part", "As measured"], [
        ["Processor", f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores"],
        ["Clock", f"{clock}, best of {meter.repeat}"],
    ])
    for peer in peers:
        text = subprocess.run(peer.version_command, capture_output=True, text=True).stdout
        version = re.search(r"\d+(\.\d+)+", text)
        table.rows.append([peer.title, f"{peer.package} {version[0] if version else ''}"])
    return table


def main() -> int:
    options = parse_options()
    tables: list[Table] = []
    failures = 0

    def show(table: Table) -> None:
        if table.rows:
            tables.append(table)
            print(f"### {table.title}\n\n{table.markdown()}", flush=True)

    with tempfile.TemporaryDirectory(prefix="lgt-bench-") as scratch:
        meter = Meter(options.lgt.resolve(), Path(scratch), options.repeat, options.cpu_time,
                      options.timeout)
        if "speed" in options.sections:
            show(describe_machine(meter, chosen_peers(options)))
        for name in options.sections:
            try:
                for table in SECTIONS[name](meter, options):
                    show(table)
            except Failure as failure:
                print(f"bench: {name}: {failure}", file=sys.stderr)
                failures += 1
    print(f"Bounds missed: {sum(table.misses() for table in tables)}. Sections failed: {failures}.")
    if options.write:
        update_page(PAGE, tables)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
