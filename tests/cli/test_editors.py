"""The files in editors/, and the language server under a real editor."""

import json
import os
import re
import subprocess

from support import LGT, PATIENCE, PROJECT, FolderTest

PROGRAM = """\
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let twice (xs : nodes) : nodes = {xs[xs[_Y], _X]};
let s="😀é"  in  twcie {_X >< _Y} % the end
"""


class EditorTest(FolderTest):
    def test_neovim(self):
        path = self.file("a.lgt", PROGRAM)
        homes = {f"XDG_{kind}_HOME": str(self.folder) for kind in ("CACHE", "DATA", "STATE")}
        done = subprocess.run(
            ["nvim", "--headless", "--clean", "-n", "--cmd", "set runtimepath^=editors/vim", path,
             "-c", "luafile tests/cli/neovim.lua"],
            cwd=PROJECT, env={**os.environ, **homes, "LGT": LGT}, stdin=subprocess.DEVNULL,
            capture_output=True, encoding="utf-8", timeout=PATIENCE, check=True)
        seen = json.loads(done.stdout)
        self.assertNotIn("failure", seen)
        self.assertEqual(seen["filetype"], "lgt")
        self.assertEqual(seen["groups"], {
            "type": "lgtDeclaration", "nodes": "lgtTypeName", "_Y": "lgtLink",
            "Cons": "lgtConstructor", "int": "lgtBuiltinType", "let": "lgtKeyword",
            '"': "lgtString", "%": "lgtComment"})
        self.assertEqual(seen["slip"], {"code": "scope", "text": "twcie"})
        self.assertRegex(seen["hover"], r"^twice : .*nodes.* -> nodes")
        self.assertEqual(seen["definition"], {"line": 1, "character": 4})
        self.assertEqual(seen["completion"], "twice")
        self.assertEqual(path.read_text().splitlines()[2],
                         'let s = "😀é" in twice {_X >< _Y} % the end')
        self.assertIn("counterexample:\nxs = {Cons(", seen["refutation"])

    def test_textmate_grammar(self):
        grammar = json.loads((PROJECT / "editors/textmate/lgt.tmLanguage.json").read_text())
        for text, scope in (("% let", "comment"), ("otherwise", "keyword.control"),
                            ("in'", "variable.other"), ("type", "variable.other"),
                            ("_Next", "variable.parameter"), ("'a", "entity.name.type"),
                            ("Truth", "entity.name.tag"), ("True", "constant.language"),
                            ("42", "constant.numeric"), ("><", "keyword.operator"),
                            ("1.5", "constant.numeric.float"), ("2e-3", "constant.numeric.float"),
                            ("::", "keyword.operator"), ("++", "keyword.operator"),
                            ("float", "support.type"), ("when", "variable.other"),
                            ("private", "variable.other"), ("test", "variable.other"),
                            ('"', "string"), ("⋈", "keyword.operator")):
            with self.subTest(text):
                rule, match = next((rule, match) for rule in grammar["patterns"]
                                   if (match := re.match(rule.get("match") or rule["begin"], text)))
                self.assertEqual((match[0], rule["name"][:len(scope)]), (text, scope))

    def test_textmate_words_that_are_keywords_by_their_place(self):
        grammar = json.loads((PROJECT / "editors/textmate/lgt.tmLanguage.json").read_text())
        for word, rest, scope in (("when", " n > 0 -> 1", "keyword"), ("with", " w = 1", "keyword"),
                                  ("as", " Map;", "keyword"), ("private", " let", "storage"),
                                  ("test", ' "a" = b;', "keyword"), ("fail", ' "a"', "keyword"),
                                  ("Map.", "find", "entity.name.namespace")):
            with self.subTest(word):
                rule, match = next((rule, match) for rule in grammar["patterns"] if (
                    match := re.match(rule.get("match") or rule["begin"], word + rest)))
                self.assertEqual((match[0], rule["name"][:len(scope)]), (word, scope))
