#!/usr/bin/env python3
"""Measures lgt beside its peers and prints the figures as Markdown; see docs/performance.md.

The exit status is 1 if a program fails or two results differ. A missed bound, or a program
over the time limit, is only marked."""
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
import text
from measure import ROOT, Failure, Meter
from peers import PEERS, Peer
from report import Headline, Table, update_page
from speed import speed
from suite import PROGRAMS, Program

PAGE = ROOT / "docs" / "performance.md"
README = ROOT / "README.md"

Section = Callable[[Meter, argparse.Namespace], Iterator[Table | Headline]]


def chosen_programs(options: argparse.Namespace) -> list[Program]:
    return [p for p in PROGRAMS if not options.programs or p.name in options.programs]


def chosen_peers(options: argparse.Namespace) -> list[Peer]:
    return [PEERS[name] for name in options.peers] if "speed" in options.sections else []


SECTIONS: dict[str, Section] = {
    "speed": lambda meter, opts: speed(meter, chosen_programs(opts), chosen_peers(opts)),
    "growth": lambda meter, opts: engine.growth(meter, chosen_programs(opts)),
    "cells": lambda meter, opts: engine.cells(meter, chosen_programs(opts)),
    "rewriting": lambda meter, opts: engine.rewriting(meter),
    "round-trip": lambda meter, opts: engine.round_trip(meter),
    "examples": lambda meter, opts: engine.examples(meter),
    "text": lambda meter, opts: text.word_frequencies(meter),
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
                                     epilog="example: bench/run.py --scale 0.1 --peers pool queue")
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
    parser.add_argument("--timeout", type=float, default=15,
                        help="the time limit of one run, in seconds (default: 15)")
    parser.add_argument("--scale", type=float, default=1,
                        help="a factor on the number of items in each program (default: 1)")
    parser.add_argument("--cpu-time", action="store_true",
                        help="count user and system time, which is steadier on a busy machine")
    parser.add_argument("--write", action="store_true",
                        help="rewrite the tables of docs/performance.md and the README's headline")
    options = parser.parse_args()
    options.programs = [name for group in options.programs for name in group]
    options.sections = options.sections or (["speed"] if options.programs else list(SECTIONS))
    if options.repeat < 1:
        parser.error("--repeat must be at least 1")
    if not (options.scale > 0 and options.timeout > 0):
        parser.error("--scale and --timeout must be above 0")
    if options.write and (options.programs or options.peers != list(PEERS) or options.scale != 1):
        parser.error("--write replaces whole tables, so it needs all programs and peers at scale 1")
    if not options.lgt.is_file():
        parser.error(f"there is no {options.lgt}; run make first")
    tools = {"time": "time"} | {p.version_command[0]: p.package for p in chosen_peers(options)}
    if "text" in options.sections:
        tools["lua5.4"] = "lua5.4"
    if missing := [package for tool, package in tools.items() if not shutil.which(tool)]:
        parser.error(f"install these Debian packages, or run make bench: {' '.join(missing)}")
    return options


def describe_machine(meter: Meter, peers: Sequence[Peer]) -> Table:
    cpu_info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpu_info.read_text() if cpu_info.exists() else "")
    huge_pages = Path("/sys/kernel/mm/transparent_hugepage/enabled")
    mode = re.search(r"\[(\w+)\]", huge_pages.read_text() if huge_pages.exists() else "")
    clock = "user and system time" if meter.cpu_time else "elapsed time"
    table = Table("machine", "Machine", ["Part", "As measured"], [
        ["Processor", f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores"],
        ["Clock", f"{clock}, best of up to {meter.repeat}"],
        ["Limit for one run", f"{meter.timeout:g} s"],
        ["C library", " ".join(platform.libc_ver())],
        ["Transparent huge pages", mode[1] if mode else "none"],
    ])
    for peer in peers:
        said = subprocess.run(peer.version_command, capture_output=True, text=True).stdout
        version = re.search(r"\d+(\.\d+)+", said)
        table.rows.append([peer.title, f"{peer.package} {version[0] if version else ''}"])
    return table


def main() -> int:
    options = parse_options()
    tables: list[Table] = []
    headlines: list[Headline] = []
    failures = 0

    def show(part: Table | Headline) -> None:
        if isinstance(part, Table) and part.rows:
            tables.append(part)
        elif isinstance(part, Headline) and part.text:
            headlines.append(part)
        else:
            return
        print(f"### {part.title}\n\n{part.markdown()}", flush=True)

    with tempfile.TemporaryDirectory(prefix="lgt-bench-") as scratch:
        meter = Meter(options.lgt.resolve(), Path(scratch), options.repeat, options.cpu_time,
                      options.timeout, options.scale)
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
        update_page(README, headlines)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
