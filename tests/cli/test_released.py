"""What users wrote against the first release, frozen in tests/released, works on this build."""

import itertools
import json
import re
import subprocess
from pathlib import Path

from expectations import ENGINES, file_faults
from support import LGT, PROJECT, FolderTest, congruent, lgt

RELEASED = PROJECT / "tests" / "released"
PROGRAMS = [RELEASED / "library.lgt", *sorted((RELEASED / "examples").rglob("*.lgt"))]


def same_json_graph(a, b):
    """Whether two small graphs differ only in the numbers of vertices and the order of atoms."""
    def renumbered(graph, numbers):
        atoms = [{**atom, "ports": [numbers[v] for v in atom["ports"]]} for atom in graph["atoms"]]
        return {**graph, "links": {name: numbers[v] for name, v in graph["links"].items()},
                "atoms": sorted(json.dumps(atom, sort_keys=True) for atom in atoms)}

    wanted = renumbered(b, range(b["vertices"]))
    return any(renumbered(a, numbers) == wanted
               for numbers in itertools.permutations(range(a["vertices"])))


def declarations(header):
    """The functions, structs and enums of a C header by name, each as a list of its parts."""
    text = " ".join(re.sub(r"//.*|^#.*", "", header.read_text(), flags=re.MULTILINE).split())
    found = {name: [whole] for whole, name in re.findall(r"(LGT_API [^(]*?(\w+)\([^;]*);", text)}
    for body, name in re.findall(r"typedef \w+ \{(.*?)\} (\w+);", text):
        found[name] = re.findall(r"[^ ,;][^,;]*?(?= *(?:[,;]|$))", body)
    return found


class Released(FolderTest):
    def hold(self, paths):
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                self.assertEqual(file_faults(path), [])

    def test_programs(self):
        self.hold(PROGRAMS)

    def test_the_library_as_a_users_own_modules(self):
        def copy(path, name):
            return self.file(name, path.read_text().replace('import "std/', 'import "own_'))

        for module in (RELEASED / "std").glob("*.lgt"):
            copy(module, f"own_{module.name}")
        self.hold([copy(path, path.name) for path in PROGRAMS if "std/" in path.read_text()])

    def test_graphs_print_and_read_as_they_did(self):
        identity = self.file("identity.lgt", r"(\graph. graph)")
        lines = (RELEASED / "graphs.jsonl").read_text(encoding="utf-8").splitlines()
        for sample, engine in itertools.product(map(json.loads, lines), ENGINES):
            text = sample["text"]
            with self.subTest(text, engine=engine):
                run = ("run", "--engine", engine)
                printed = lgt(*run, "-", input=text).stdout.strip()
                # The names of local links and the order of a graph's parts are not promised.
                is_one_term = "nu " not in text and "><" not in text
                self.assertTrue(printed == text if is_one_term else congruent(printed, text))
                for data in (text, json.dumps(sample["json"])):
                    done = lgt(*run, identity, "--input", "-", "--format", "json", input=data)
                    self.assertTrue(same_json_graph(json.loads(done.stdout), sample["json"]))

    def test_commands_and_options(self):
        for line in re.findall(r"^\d.*", (RELEASED / "commands.txt").read_text("utf-8"), re.M):
            status, arguments, wanted, *data = map(str.strip, line.split("|"))
            with self.subTest(arguments):
                done = lgt(*arguments.split(), input="".join(data), cwd=RELEASED)
                self.assertEqual(done.returncode, int(status), done.stderr)
                self.assertIn(wanted, done.stdout + done.stderr)

    def test_options_that_name_files(self):
        program, data = self.file("wrap.lgt", r"(\x[_X]. {Box(x, _X)})"), self.file("in", "{A(_X)}")
        for command in ("run", "trace", "rewrite", "draw"):
            self.assertIn("Box", lgt(command, program, "--input", data).stdout)
        for option in ("-o", "--output"):
            lgt("draw", data, option, self.folder / f"{option}.dot")
            self.assertIn("graph", (self.folder / f"{option}.dot").read_text())

    def test_diagnostics_as_json(self):
        report = json.loads(lgt("check", "--json", "examples/wrong/append-backwards.lgt",
                                cwd=RELEASED).stdout)
        first = report["diagnostics"][0]
        self.assertEqual((report["ok"], first["severity"], first["code"], first["file"]),
                         (False, "error", "refuted", "examples/wrong/append-backwards.lgt"))
        self.assertLessEqual({"line", "column", "end_line", "end_column", "message",
                              "counterexample"}, set(first))

    def test_the_header_has_only_grown(self):
        today = declarations(PROJECT / "include" / "lgt.h")
        released = declarations(RELEASED / "include" / "lgt.h")
        self.assertLessEqual({"lgt_open", "lgt_option", "lgt_event"}, set(released))
        for name, parts in released.items():
            # The host sees only these structs through a const pointer alone.
            may_grow = parts[0].startswith("LGT_") or name in (
                "lgt_exhibit", "lgt_diagnostic", "lgt_event", "lgt_proof_step", "lgt_symbol")
            self.assertEqual(today[name][:len(parts) if may_grow else None], parts, name)

    def test_the_c_example(self):
        for name in ("released_window", "released_window_binary"):
            done = subprocess.run([Path(LGT).parent / "tests" / "embed" / name,
                                   RELEASED / "examples" / "embed" / "deque.lgt", "3"],
                                  input="1 3 -1 -3 5 3 6 7", capture_output=True, text=True)
            self.assertEqual((done.returncode, done.stdout.split()), (0, list("335567")))
