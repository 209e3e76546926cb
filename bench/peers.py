"""The other languages: how each builds and runs its version of a program."""
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Optional

from measure import BENCH, Command, build


def compile_c(source: Path, binary: Path, *flags: str) -> Command:
    build(["gcc", "-std=c11", "-O2", *flags, "-o", binary, source], binary.parent)
    return [binary]


def pool_command(source: Path, scratch: Path) -> Command:
    return compile_c(source, scratch / f"{source.stem}-pool", "-DPOOL")


def malloc_command(source: Path, scratch: Path) -> Command:
    return compile_c(source, scratch / f"{source.stem}-malloc")


def ocaml_command(source: Path, scratch: Path) -> Command:
    # The copy keeps object files out of the project, and queue.ml from hiding the module Queue.
    copy = shutil.copy(source, scratch / f"{source.stem.replace('-', '_')}_peer.ml")
    binary = scratch / f"{source.stem}-ocaml"
    build(["ocamlopt", "-inline", "100", "-o", binary, copy], scratch)
    return [binary]


def lua_command(source: Path, scratch: Path) -> Command:
    return ["lua5.4", source]


def prolog_command(source: Path, scratch: Path) -> Command:
    return ["swipl", "-O", source]


@dataclass(frozen=True)
class Peer:
    title: str
    package: str  # Debian's
    version_command: tuple[str, str]
    sources: str  # under bench/, with {} for the name of the work
    prepare: Callable[[Path, Path], Command]

    def command(self, work: str, n: int, scratch: Path) -> Optional[Command]:
        """None if the work has no version in this language."""
        source = BENCH / self.sources.format(work)
        return [*self.prepare(source, scratch), str(n)] if source.exists() else None


POOL = Peer("C, pool", "gcc", ("gcc", "-dumpfullversion"), "c/{}.c", pool_command)
MALLOC = Peer("C, malloc", "gcc", ("gcc", "-dumpfullversion"), "c/{}.c", malloc_command)
LUA = Peer("Lua", "lua5.4", ("lua5.4", "-v"), "lua/{}.lua", lua_command)

PEERS = {
    "pool": POOL,
    "malloc": MALLOC,
    "ocaml": Peer("OCaml", "ocaml-nox", ("ocamlopt", "-version"), "ocaml/{}.ml", ocaml_command),
    "lua": LUA,
    "prolog": Peer("SWI-Prolog", "swi-prolog-nox", ("swipl", "--version"), "prolog/{}.pl",
                   prolog_command),
}
