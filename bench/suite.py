"""What is measured: the programs, their sizes and their bounds."""
from dataclasses import dataclass
from math import log2
from typing import Callable, Optional


@dataclass(frozen=True)
class Growth:
    """A size with about ten times the work, and the number of items that a size stands for."""
    larger: int
    items: Callable[[int], float] = float


@dataclass(frozen=True)
class Program:
    """lgt/NAME.lgt, with its peers in c/NAME.c, lua/NAME.lua and so on."""
    name: str
    n: int
    bound: Optional[float] = None  # on its time over Lua's
    growth: Optional[Growth] = None
    cells: int = 0  # list cells alive at the peak, for each of n
    typed: bool = False
    base: Optional[float] = None  # if n is an exponent
    variant_of: str = ""  # the program whose peers it shares
    textbook: bool = False  # held to the bounds against C too

    @property
    def work(self) -> str:
        return self.variant_of or self.name


@dataclass(frozen=True)
class Example:
    """A program of the project that has no peers. It needs a line that starts `let n = 10`."""
    path: str
    n: int
    description: str


GOLDEN_RATIO = (1 + 5 ** 0.5) / 2

PROGRAMS = [
    Program("queue", 2_000_000, 1.0, Growth(20_000_000), cells=1),
    Program("stack", 2_000_000, 1.0, Growth(20_000_000), cells=1),
    Program("append", 1_000_000, 1.0, Growth(10_000_000), cells=2),
    Program("leaves", 19, 1.5, Growth(22, lambda n: 2.0 ** n), base=2),
    Program("lookup", 17, 2.0, Growth(20, lambda n: n * 2.0 ** n), base=2),
    Program("fib", 32, 1.5, Growth(37, lambda n: GOLDEN_RATIO ** n), base=GOLDEN_RATIO),
    Program("rbtree", 200_000, None, Growth(2_000_000, lambda n: n * log2(n))),
    Program("deque", 2_000_000, None, Growth(20_000_000)),
    Program("deque-hyperlinks", 2_000_000, variant_of="deque"),
    Program("queue-typed", 2_000_000, 0.6, cells=1, typed=True, variant_of="queue"),
    Program("queue-annotated", 2_000_000, 0.6, typed=True, variant_of="queue"),
    Program("stack-typed", 2_000_000, 0.6, cells=1, typed=True, variant_of="stack"),
    Program("stack-annotated", 2_000_000, 0.6, typed=True, variant_of="stack"),
    Program("leaf-linked", 200_000, 1.0, textbook=True),
    Program("parent-treap", 500_000, 1.0, textbook=True),
    Program("threaded", 400_000, 1.0, textbook=True),
    Program("skip-list", 19, 1.0, base=2, textbook=True),
    Program("retained", 1_000_000, 1.0, textbook=True),
]

EXAMPLES = [
    Example("examples/text-buffer.lgt", 1_000_000, "Edits with a cursor, undo and redo"),
    Example("examples/ordered-index.lgt", 1_000_000, "Insertions and range queries"),
    Example("examples/breadth-first.lgt", 1_000_000, "Breadth-first search on a queue"),
]

CELL_BYTES = 48
GROWTH_BOUND = 1.6
TIME_OVER_POOL = 20
MEMORY_OVER_MALLOC = 2
