#!/usr/bin/env python3
"""Rewrites the last section of docs/library.md from the comments in std/."""

import re
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
PAGE = PROJECT / "docs" / "library.md"

# A name that ends in ' is a helper, and does not match.
DEFINITION = re.compile(r"^((?:%.*\n)+)let (?:rec )?(?!rec )(\w+\s[^=]*)=", re.MULTILINE)


def one_line(text: str) -> str:
    return " ".join(text.replace("%", " ").split())


def section(module: Path) -> str:
    rows = [f"| `{one_line(header)}` | {one_line(comment)} |\n"
            for comment, header in DEFINITION.findall(module.read_text())]
    return f"\n### std/{module.stem}\n\n| Definition | Meaning and cost |\n| --- | --- |\n" + \
        "".join(rows)


def page() -> str:
    introduction = PAGE.read_text().partition("\n### ")[0]
    return introduction + "".join(map(section, sorted((PROJECT / "std").glob("*.lgt"))))


if __name__ == "__main__":
    PAGE.write_text(page())
