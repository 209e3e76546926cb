"""Tables as Markdown, and their places in a page."""
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional, Sequence

MISSED = "**missed**"
OVER_LIMIT = "over the limit"


@dataclass
class Table:
    name: str  # as in the page's <!-- table: NAME --> line
    title: str
    header: Sequence[str]
    rows: list[Sequence[str]] = field(default_factory=list)

    def markdown(self) -> str:
        widths = [max(3, *map(len, column)) for column in zip(self.header, *self.rows)]
        lines = [self.header, ["-" * width for width in widths], *self.rows]
        return "".join("| " + " | ".join(map(str.ljust, line, widths)) + " |\n" for line in lines)

    def misses(self) -> int:
        return sum(MISSED in cell for row in self.rows for cell in row)


@dataclass
class Headline:
    """The README's sentences about speed. They have a place in a page, as a table does."""
    text: str
    name: str = "headline"
    title: str = "Headline"

    def markdown(self) -> str:
        return f"{self.text}\n"


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.0f} ms"


def mebibytes(size: int) -> str:
    return f"{size / 2 ** 20:.0f} MiB"


def ratio(value: float) -> str:
    return f"{value:.2f}" if value < 10 else f"{value:,.0f}"


def verdict(bound: str, met: bool) -> str:
    return f"{bound}: {'met' if met else MISSED}"


def at_most(value: float, bound: Optional[float], unit: str = "") -> str:
    return "" if bound is None else verdict(f"{bound}{unit}", value <= bound)


def update_page(page: Path, tables: Sequence[Table | Headline]) -> None:
    """Replaces the tables that were measured, and leaves the others as they are."""
    text = page.read_text()
    for table in tables:
        start = f"<!-- table: {table.name} -->\n"
        place = re.search(f"{re.escape(start)}.*?<!-- end -->", text, flags=re.DOTALL)
        if not place:
            raise ValueError(f"{page} has no place for the table '{table.name}'")
        text = text.replace(place[0], f"{start}\n{table.markdown()}\n<!-- end -->")
    page.write_text(text)
