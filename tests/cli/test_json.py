"""Graphs as JSON: `--format json`, and `--input` of the same form."""

import json
import random
import re

from random_graphs import as_text, random_graph
from support import PROJECT, FolderTest, congruent, lgt


def one_atom(members):
    return '{"links": {}, "atoms": [\n{' + members + "}]}"


class JsonTest(FolderTest):
    def setUp(self):
        super().setUp()
        self.identity = self.file("identity.lgt", r"{(\x. x)}")

    def read(self, data, *options):
        return lgt("run", self.identity, "--input", "-", *options, input=data)

    def printed(self, program):
        return json.loads(lgt("run", "--format", "json", "-", input=program).stdout)

    def test_the_example_in_the_manual(self):
        page = (PROJECT / "docs" / "commands.md").read_text()
        example = re.search(r'```json\n(\{\s*"format".*?)```', page, re.DOTALL)[1]
        self.assertEqual(self.printed("{Cons(7, _Y, _X)}"), json.loads(example))

    def test_random_graphs_go_in_and_come_out(self):
        for seed in range(25):
            graph = random_graph(random.Random(seed))
            result = json.loads(self.read(json.dumps(graph), "--format", "json").stdout)
            self.assertTrue(congruent(as_text(graph), as_text(result)), seed)
            used = {*result["links"].values(), *(v for a in result["atoms"] for v in a["ports"])}
            self.assertEqual(used, set(range(result["vertices"])))

    def test_integers_are_exact(self):
        for number, form in [(0, int), (-1, int), (2**53 - 1, int), (1 - 2**53, int), (2**53, str),
                             (-2**53, str), (2**61 - 1, str), (-2**61, str)]:
            self.assertEqual(self.printed(f"{{{number}}}")["atoms"][0]["integer"], form(number))
            for written in (number, f'"{number}"'):
                data = one_atom(f'"integer": {written}, "ports": []')
                self.assertEqual(self.read(data).stdout, f"{{{number}}}\n")

    def test_a_whole_number_in_any_notation(self):
        for written, number in [("1.0", 1), ("-0", 0), ("-2.50E+1", -25), ("1e3", 1000),
                                ("1200e-2", 12), ("0.007e3", 7), ("0e99999999999999999999", 0),
                                (f"{2**61 - 1}.0", 2**61 - 1), ('"007"', 7)]:
            data = f'{{"version": 1.0, "links": {{"_X": 1e1}}, "atoms": [{{"integer": {written},' \
                   ' "ports": [10.0]}]}'
            self.assertEqual(self.read(data).stdout, f"{{{number}(_X)}}\n", written)

    def test_strings_are_exact(self):
        text = "".join(map(chr, [*range(0x100), 0x7ff, 0x800, 0xffff, 0x10000, 0x10ffff]))
        for atom in [{"string": text}, {"string": ""}, {"bytes": [*range(256)]},
                     {"bytes": [0xed, 0xa0, 0x80]}, {"bytes": [0x61, 0xe2, 0x82]}]:
            graph = {"links": {}, "atoms": [{**atom, "ports": []}]}
            for escaped in (True, False):
                done = self.read(json.dumps(graph, ensure_ascii=escaped), "--format", "json")
                self.assertEqual(json.loads(done.stdout)["atoms"], graph["atoms"])

    def test_standard_output_is_one_document(self):
        done = lgt("run", "--format", "json", "-", input=r"{Log} {(\x. x)}")
        self.assertEqual(json.loads(done.stdout)["atoms"], [{"function": True, "ports": []}])
        self.assertEqual(done.stderr, "> {<fun>}\n")
        self.assertIsNone(self.printed("let x = 1;"))

    def test_a_printed_graph_may_begin_like_json(self):
        self.assertEqual(self.read('{"links"(_X)}').stdout, '{"links"(_X)}\n')

    def test_a_byte_order_mark_and_any_order_of_keys(self):
        data = '\ufeff\r\n{"atoms": [{"ports": [4000000000], "integer": 1}],\t"links": {"_X": ' \
               '4000000000}, "version": 1}\r\n'
        self.assertEqual(self.read(data).stdout, "{1(_X)}\n")

    def test_output_saved_on_windows_is_read_back(self):
        logged = '> {1(_X)}\r\n{"é"(_X)}\r\n'
        as_json = json.dumps({"links": {"_X": 0}, "atoms": [{"string": "é", "ports": [0]}]},
                             ensure_ascii=False, indent=1)
        for text in [logged, as_json]:
            for encoding in ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"]:
                with self.subTest(text=text, encoding=encoding):
                    data = self.file("data.txt", text.encode(encoding))
                    self.assertEqual(lgt("run", self.identity, "--input", data).stdout,
                                     '{"é"(_X)}\n')

    def test_logs_with_carriage_returns_are_skipped(self):
        self.assertEqual(self.read("> {1}\r> {2}\r{3}\r").stdout, "{3}\n")

    def test_input_is_tested_against_the_parameter(self):
        typed = self.file("typed.lgt", "let twice (n : int) = n + n; twice")
        for atom, output in [({"integer": 4}, "{8(_X)}\n"), ({"string": "4"}, "")]:
            data = json.dumps({"links": {"_X": 0}, "atoms": [{**atom, "ports": [0]}]})
            done = lgt("run", typed, "--input", "-", input=data)
            self.assertEqual((done.stdout, done.returncode), (output, 0 if output else 1))

    def test_bad_data_has_its_place_and_cause(self):
        for data, place, cause in [
            ("", "1:1", "the data ends here"),
            ("[1]", "1:1", "expected a graph"),
            ('{"links": {}}', "1:1", 'lacks "atoms"'),
            ('{"links": {}, "atoms": []} {}', "1:28", "more follows"),
            ('{"links": {}, "links": {}}', "1:15", "given twice"),
            ('{"links": {} "atoms": []}', "1:14", "expected `,` or `}`"),
            ('{"links": {"_X": -1}}', "1:18", "from 0 to 4294967295"),
            ('{"links": {"X": 0}, "atoms": []}', "1:12", '"X" is not a link'),
            ('{"links": {"_X": 0, "_X": 1}, "atoms": []}', "1:21", "twice"),
            ('{"atoms": [],\r"links": {"_X": 0,\r"y": 1, "z"', "3:1", '"y" is not a link'),
            ('{"version": 3, "new": 0}', "1:13", "only versions 1 and 2"),
            ('{"format": "other"}', "1:12", "lgt-graph"),
            ('{"atoms": [' + "[" * 100000, "1:12", "expected an atom"),
            (one_atom('"name": "A"'), "2:2", '"name" is none of "ports"'),
            (one_atom('"constructor": "A"'), "2:1", 'has "ports"'),
            (one_atom('"integer": 1, "string": "", "ports": []'), "2:1", "one of"),
            (one_atom('"constructor": "a b", "ports": []'), "2:17", '"a b" is not a constructor'),
            (one_atom(r'"constructor": "A\u0000"'), "2:17", "zero byte"),
            (one_atom('"function": true'), "2:2", "function cannot be read"),
            *[(one_atom(f'"integer": {number}'), "2:13", "whole number")
              for number in ("1.5", "1.", ".0", "1e", "1e+", "+1", "-", "15e-1", '"1 "',
                             "1.0000000000000000000001", "1e-99999999999999999999")],
            *[(one_atom(f'"integer": {number}'), "2:13", "leading zero")
              for number in ("007", "-01", "00", "01.0")],
            *[(one_atom(f'"integer": {number}'), "2:13", "must be from")
              for number in ("1e19", "1e99999999999999999999", 2**63, 2**64 + 1)],
            (one_atom(f'"integer": {2**61}'), "2:13", "must be from"),
            (one_atom(f'"integer": {-2**61 - 1}'), "2:13", "must be from"),
            (one_atom(f'"integer": {10**30}'), "2:13", "must be from"),
            (one_atom('"bytes": [256]'), "2:12", "from 0 to 255"),
            (one_atom('"ports": [1,]'), "2:14", "expected a vertex"),
            (one_atom(r'"string": "é\ud800"'), "2:14", "not a character"),
            (one_atom('"string": "\t"'), "2:13", "control characters"),
            (one_atom('"string": "open'), "2:12", "not closed"),
        ]:
            with self.subTest(data[:60]):
                done = lgt("run", self.identity, "--input", self.file("data.json", data))
                self.assertEqual((done.returncode, done.stdout), (1, ""))
                self.assertRegex(done.stderr, rf"data\.json:{place}: error\[(syntax|links)\]")
                self.assertIn(cause, done.stderr)

    def test_data_that_is_cut_anywhere_is_an_error(self):
        data = r'{"links":{"_X":"1"},"atoms":[{"string":"\ud83d\ude00","ports":[1]}]}'
        self.assertEqual(self.read(data).stdout, '{"😀"(_X)}\n')
        for length in range(len(data)):
            self.assertEqual(self.read(data[:length]).returncode, 1, length)

    def test_a_large_graph_needs_little_memory(self):
        count = 100000
        atoms = [{"constructor": "Cell", "ports": [n + 1, n]} for n in range(count)]
        data = json.dumps({"links": {"_X": 0, "_Y": count}, "atoms": atoms})
        done = self.read(data, "--format", "json", "--max-memory", 400 * count)
        self.assertEqual(len(json.loads(done.stdout)["atoms"]), count)
