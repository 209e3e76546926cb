"""The pages link to what exists, and the README shows what the command prints."""

import re
import unittest

from support import PROJECT, lgt

README = PROJECT / "README.md"
PAGES = sorted((PROJECT / "docs").glob("*.md"))


def links(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL)
    targets = re.findall(r"\]\(([^)#]+)", prose) + re.findall(r'src="(.*?)"', prose)
    return [target for target in targets if not target.startswith("https://")]


class Docs(unittest.TestCase):
    def test_links_lead_somewhere(self):
        self.assertEqual([f"{page.name}: {target}" for page in [README, *PAGES]
                          for target in links(page) if not (page.parent / target).exists()], [])

    def test_the_readme_lists_every_page(self):
        self.assertEqual({f"docs/{page.name}" for page in PAGES} - set(links(README)), set())

    def test_the_counterexample_in_the_readme(self):
        done = lgt("check", "append-backwards.lgt", cwd=PROJECT / "examples" / "wrong")
        self.assertIn("error[refuted]", done.stderr)
        self.assertIn(done.stderr, README.read_text())
