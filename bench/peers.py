"""The other languages: how each builds and runs its version of a program."""
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from measure import BENCH, Command, Failure


def build(command: Command, folder: Path) -> None:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode != 0:
        raise Failure(f"{command[0]} failed: {done.stderr}")


def c_command(work: str, scratch: Path) -> Command:
    binary = scratch / f"{work}-c"
    build(["gcc", "-std=c11", "-O2", "-o", binary, BENCH / "c" / f"{work}.c"], scratch)
    return [binary]


def ocaml_command(work: str, scratch: Path) -> Command:
    # The copy keeps object files out of the project, and queue.ml from hiding the module Queue.
    source = shutil.copy(BENCH / "ocaml" / f"{work}.ml", scratch / f"{work}_peer.ml")
    binary = scratch / f"{work}-ocaml"
    build(["ocamlopt", "-o", binary, source], scratch)
    return [binary]


def lua_command(work: str, scratch: Path) -> Command:
    return ["lua5.4", BENCH / "lua" / f"{work}.lua"]


def prolog_command(work: str, scratch: Path) -> Command:
    return ["swipl", "-O", BENCH / "prolog" / f"{work}.pl"]


@dataclass(frozen=True)
class Peer:
    title: str
    package: str  # Debian's
    version_command: tuple[str, str]
    command: Callable[[str, Path], Command]  # takes the size as one more argument


PEERS = {
    "lua": Peer("Lua", "lua5.4", ("lua5.4", "-v"), lua_command),
    "c": Peer("C", "gcc", ("gcc", "-dumpfullversion"), c_command),
    "ocaml": Peer("OCaml", "ocaml-nox", ("ocamlopt", "-version"), ocaml_command),
    "prolog": Peer("SWI-Prolog", "swi-prolog-nox", ("swipl", "--version"), prolog_command),
}
