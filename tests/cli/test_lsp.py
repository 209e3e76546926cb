"""lgt lsp, through the protocol. In a document's text, ‸ marks the position asked about."""

import json
import re
import select
import subprocess
from pathlib import Path
from urllib.parse import unquote, urlparse

from support import LGT, PATIENCE, FolderTest, lgt

NODES = "type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};\n"
# The claim is true, but only counting shows it, so the search takes all the fuel that it is given.
ENDLESS = """type equal(_Y, _X) =
  {_X >< _Y} | {A(equal(B(equal(_Y))), _X)} | {B(equal(A(equal(_Y))), _X)};
type both(_P, _Q, _Y, _X) = {_X >< _P, _Q >< _Y}
  | {nu _M. A(both(_P, _M, _Y), _X), B(_M, _Q)} | {nu _M. B(both(_P, _M, _Y), _X), A(_M, _Q)};
let join (x : both) : equal = {nu _P _Q. x[_P, _Q, _Y, _X], _P >< _Q};"""


def units(text):
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def position_after(text):
    lines = re.split(r"\r\n|\r|\n", text)
    return {"line": len(lines) - 1, "character": units(lines[-1])}


def offset_of(text, position):
    return max(end for end in range(len(text) + 1) if position_after(text[:end]) == position
               and text[end - 1:end + 1] != "\r\n")


def covered(text, span):
    return text[offset_of(text, span["start"]):offset_of(text, span["end"])]


def start_of(item):
    return item["range"]["start"]["line"], item["range"]["start"]["character"]


class ServerTest(FolderTest):
    options = ()

    def setUp(self):
        super().setUp()
        self.start(*self.options)
        self.uri = (self.folder / "a b%é.lgt").as_uri()
        self.published = {}

    def start(self, *options):
        self.server = subprocess.Popen([LGT, "lsp", *map(str, options)], stdin=subprocess.PIPE,
                                       stdout=subprocess.PIPE, bufsize=0)
        self.addCleanup(self.server.communicate, timeout=PATIENCE)
        self.addCleanup(self.server.kill)

    def send_bytes(self, body):
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def notify(self, method, **params):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", "method": method, "params": params}).encode())

    def receive(self):
        self.assertTrue(select.select([self.server.stdout], [], [], PATIENCE)[0], "it is stuck")
        length = int(self.server.stdout.readline().removeprefix(b"Content-Length:"))
        self.assertEqual(self.server.stdout.readline(), b"\r\n")
        body = b""
        while len(body) < length:
            body += self.server.stdout.read(length - len(body)) or self.fail("it is cut short")
        message = json.loads(body.decode())
        if message.get("method") == "textDocument/publishDiagnostics":
            self.published[message["params"]["uri"]] = message["params"]["diagnostics"]
        return message

    def send_request(self, method, **params):
        self.send_bytes(json.dumps({"id": "r", "method": method, "params": params}).encode())

    def answer(self):
        while (message := self.receive()).get("id") != "r":
            pass
        return message

    def request(self, method, **params):
        self.send_request(method, **params)
        return self.answer()


class LifeCycleTest(ServerTest):
    def test_from_start_to_exit(self):
        self.assertEqual(self.request("textDocument/hover")["error"]["code"], -32002)
        capabilities = self.request("initialize", capabilities={})["result"]["capabilities"]
        self.assertLessEqual({"hoverProvider", "definitionProvider", "completionProvider",
                              "documentFormattingProvider"}, set(capabilities))
        self.assertIsNone(self.request("shutdown")["result"])
        self.assertEqual(self.request("textDocument/hover")["error"]["code"], -32600)
        self.notify("exit")
        self.assertEqual(self.server.wait(PATIENCE), 0)

    def test_exit_without_shutdown(self):
        self.notify("exit")
        self.assertEqual(self.server.wait(PATIENCE), 1)

    def test_it_ends_with_its_editor(self):
        for in_option in (True, False):
            with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as editor:
                self.start(*[f"--clientProcessId={editor.pid}"] * in_option)
                self.request("initialize", processId=None if in_option else editor.pid)
            self.assertEqual(self.server.wait(PATIENCE), 1)

    def test_an_editor_that_cannot_be_seen_is_not_followed(self):
        self.start("--clientProcessId", 2**31 - 1)
        self.request("initialize", processId=2**31 - 1)
        self.assertIsNone(self.request("shutdown")["result"])

    def test_files_are_watched_if_the_editor_can(self):
        for able in (True, False):
            self.start()
            self.request("initialize", capabilities={
                "workspace": {"didChangeWatchedFiles": {"dynamicRegistration": able}}})
            self.notify("initialized")
            self.send_request("shutdown")
            if able:
                asked = self.receive()
                self.assertEqual(asked.get("method"), "client/registerCapability")
                registration, = asked["params"]["registrations"]
                self.assertEqual((registration["method"], registration["registerOptions"]),
                                 ("workspace/didChangeWatchedFiles",
                                  {"watchers": [{"globPattern": "**/*.lgt"}]}))
                self.send_bytes(json.dumps({"id": asked["id"], "result": None}).encode())
            self.assertEqual(self.receive()["id"], "r")

    def test_a_message_may_come_byte_by_byte(self):
        body = b'{"id": "r", "method": "initialize"}'
        for byte in b"content-length: %d\r\nContent-Type: a\r\n\r\n%s" % (len(body), body):
            self.server.stdin.write(bytes([byte]))
        self.assertIn("capabilities", self.answer()["result"])

    def test_bad_messages_get_errors(self):
        self.request("initialize")
        for body, code in ((b"{", -32700), (b"", -32700), (b"[1]", -32600), (b'{"id": 1}', -32600)):
            self.send_bytes(body)
            self.assertEqual(self.receive()["error"]["code"], code)
        self.notify("$/cancelRequest", id=7)
        self.notify("textDocument/didOpen", textDocument=5)
        self.assertEqual(self.request("textDocument/rename")["error"]["code"], -32601)
        closed = self.request("textDocument/hover", textDocument={"uri": self.uri})
        self.assertEqual(closed["error"]["code"], -32602)

    def test_input_that_is_not_the_protocol(self):
        for text in ("hello\n", "Content-Length: -1\r\n\r\n", "Content-Length: 9999999999\r\n\r\n"):
            done = lgt("lsp", input=text)
            self.assertEqual(done.returncode, 2)
            self.assertIn("Content-Length", done.stderr)


class DocumentTest(ServerTest):
    def setUp(self):
        super().setUp()
        self.request("initialize", capabilities={"textDocument": {
            "publishDiagnostics": {"relatedInformation": True},
            "documentSymbol": {"symbolKind": {"valueSet": [*range(1, 27)]}}}})
        self.addCleanup(self.stop)

    def stop(self):
        self.request("shutdown")
        self.notify("exit")
        self.assertEqual(self.server.wait(PATIENCE), 0)

    def open(self, text, uri=None):
        self.notify("textDocument/didOpen",
                    textDocument={"uri": uri or self.uri, "version": 1, "text": text})

    def next_diagnostics(self):
        while self.receive()["params"]["uri"] != self.uri:
            pass
        return self.published[self.uri]

    def diagnostics(self, text):
        self.open(text)
        return self.next_diagnostics()

    def ask(self, method, text):
        self.open(text.replace("‸", ""))
        return self.request(f"textDocument/{method}", textDocument={"uri": self.uri},
                            position=position_after(text.partition("‸")[0]))["result"]

    def hover(self, text):
        result = self.ask("hover", text)
        return result and result["contents"]["value"]

    def completions(self, text):
        return [item["label"] for item in self.ask("completion", text)["items"]]


class DiagnosticsTest(DocumentTest):
    def test_follow_the_text(self):
        found = self.diagnostics("let length = (1;\nlenght")
        self.assertEqual([(item["code"], item["severity"], start_of(item)) for item in found],
                         [("syntax", 1, (0, 15)), ("scope", 1, (1, 0))])
        self.assertIn("hint: did you mean `length`?", found[1]["message"])
        self.notify("textDocument/didChange", textDocument={"uri": self.uri, "version": 2},
                    contentChanges=[{"text": "("}, {"text": "1"}])
        self.assertEqual(self.receive()["params"],
                         {"uri": self.uri, "version": 2, "diagnostics": []})

    def test_go_when_the_document_closes(self):
        self.assertTrue(self.diagnostics("("))
        self.notify("textDocument/didClose", textDocument={"uri": self.uri})
        self.assertEqual(self.next_diagnostics(), [])

    def test_give_the_counterexample(self):
        found, = self.diagnostics(NODES + "let f (x : nodes) : nodes = {x[_X, _Y]};")
        self.assertEqual(found["code"], "refuted")
        self.assertRegex(found["message"], r"counterexample:\nx = \{Cons\(-?\d+, _Y, _X\)\}")

    def test_count_utf16_units(self):
        for text in ('"😀é" = gone', '\ufeff"😀" = gone', '1\r\n+\r"😀" = gone',
                     '% \0 \ud800\n"\\\\u0000" = gone'):
            with self.subTest(ascii(text)):
                found, = self.diagnostics(text)
                self.assertEqual(covered(text, found["range"]), "gone")

    def test_a_limit_is_a_diagnostic(self):
        self.assertIsNone(self.hover("‸" + "(" * 5000))
        self.assertEqual([item["code"] for item in self.published[self.uri]], ["limit"])

    def test_an_error_in_an_import_shows_at_the_import(self):
        self.file("good.lgt", "")
        broken = self.file("broken.lgt", "\nlet a = b;")
        found, = self.diagnostics('import "good";\nimport "broken";')
        self.assertEqual(start_of(found), (1, 7))
        location = found["relatedInformation"][0]["location"]
        self.assertEqual((location["uri"], start_of(location)), (broken.as_uri(), (1, 8)))

    def test_an_open_import_counts_unsaved(self):
        library = self.file("lib.lgt", "")
        self.assertEqual(len(self.diagnostics('import "lib"; fresh')), 1)
        self.open("let fresh = 1;", library.as_uri())
        self.assertEqual(self.next_diagnostics(), [])

    def test_an_import_changes_on_the_disk(self):
        self.assertEqual(self.diagnostics('import "lib"; fresh')[0]["severity"], 1)
        library = self.file("lib.lgt", "let fresh = 1;")
        self.notify("workspace/didChangeWatchedFiles",
                    changes=[{"uri": library.as_uri(), "type": 1}])
        self.assertEqual(self.next_diagnostics(), [])
        library.write_text("")
        self.request("textDocument/documentSymbol", textDocument={"uri": self.uri})
        self.assertEqual([item["code"] for item in self.published[self.uri]], ["scope"])


class EndlessCheckTest(DocumentTest):
    options = ("--fuel", 10**15)

    def setUp(self):
        super().setUp()
        self.document = {"uri": self.uri}
        self.open(ENDLESS)
        self.await_work()

    def await_work(self):
        """Returns once the server has spent more ticks of the processor than reading takes."""
        def ticks():
            return int(Path(f"/proc/{self.server.pid}/stat").read_text().split()[13])
        enough = ticks() + 3
        while ticks() < enough:
            self.assertEqual(select.select([self.server.stdout], [], [], 0.01)[0], [])

    def change(self, text):
        self.notify("textDocument/didChange", textDocument={**self.document, "version": 2},
                    contentChanges=[{"text": text}])

    def test_a_change_drops_it(self):
        self.change("1")
        self.assertEqual(self.receive()["params"],
                         {"uri": self.uri, "version": 2, "diagnostics": []})

    def test_closing_drops_it(self):
        self.notify("textDocument/didClose", textDocument=self.document)
        self.assertEqual(self.next_diagnostics(), [])

    def test_a_request_that_waits_for_it_is_answered(self):
        self.send_request("textDocument/documentSymbol", textDocument=self.document)
        self.change(ENDLESS + " ")
        self.assertEqual(self.answer()["error"]["code"], -32801)
        self.await_work()
        self.send_request("textDocument/documentSymbol", textDocument=self.document)
        self.notify("$/cancelRequest", id="r")
        self.assertEqual(self.answer()["error"]["code"], -32800)

    def test_it_gives_way_and_goes_on(self):
        self.assertTrue(self.request("textDocument/formatting",
                                     textDocument=self.document)["result"])
        self.await_work()
        self.open("1", "untitled:other")
        self.assertEqual(self.receive()["params"]["uri"], "untitled:other")
        self.await_work()


class CapabilitiesTest(ServerTest):
    def begin(self, text, **capabilities):
        self.start()
        self.request("initialize", capabilities={"textDocument": capabilities})
        self.notify("textDocument/didOpen", textDocument={"uri": self.uri, "text": text})

    def test_only_the_kinds_that_the_editor_has(self):
        text = NODES + "let f (x : no"
        for declared, symbol, completion in [(None, 5, 7), ([*range(1, 27)], 23, 22),
                                             ([5, 7, 12], 5, 7), ([13], 13, None)]:
            kinds = {"valueSet": declared} if declared else {}
            self.begin(text, documentSymbol={"symbolKind": kinds},
                       completion={"completionItemKind": kinds})
            where = {"textDocument": {"uri": self.uri}, "position": position_after(text)}
            symbols = self.request("textDocument/documentSymbol", **where)["result"]
            items = self.request("textDocument/completion", **where)["result"]["items"]
            self.assertEqual((symbols[0]["kind"], items[0].get("kind")), (symbol, completion))

    def test_a_place_in_an_import_without_related_information(self):
        broken = self.file("broken.lgt", "\nlet a = b;")
        self.begin('import "broken";')
        found, = self.receive()["params"]["diagnostics"]
        self.assertNotIn("relatedInformation", found)
        self.assertIn(f"{broken}:2:9: ", found["message"])


class HoverTest(DocumentTest):
    def test_inferred_types_and_links(self):
        function = NODES + "let f (xs : nodes) =\n case xs of {Cons(v, rest[_Y], _X)} -> %s"
        function += " | otherwise -> 0;"
        self.assertEqual(self.hover(function % "‸v"), "v : int")
        self.assertEqual(self.hover(function % "let ‸ys = {rest[_Y, _X]} in 1"),
                         "ys[_Y, _X] : nodes(_Y, _X)")
        self.assertRegex(self.hover(function % "v" + "f‸"), r"^f : .*nodes.* -> int")

    def test_tuple_types_show_as_they_are_written(self):
        for written in ("int * string", "(int * int) * (int -> int)", "int * float * unit",
                        "list<int * list<bool * 'a>>", "int * int -> int * int"):
            self.assertEqual(self.hover(f'import "std/list"; let f (x : {written}) = ‸x;'),
                             f"x : {written}")

    def test_an_untyped_function_with_its_comment(self):
        self.assertEqual(self.hover("% Far.\n\n% Adds.\n% <b>Twice.\nlet add[_F] a b[_X] = a;‸add"),
                         "add[_F] a b[_X]\n\nAdds.\n<b>Twice.")

    def test_types_constructors_links_and_graphs(self):
        self.assertEqual(self.hover(NODES + "let f (x : no‸des) = x;"), NODES[:-2])
        self.assertIn("in nodes: Cons(int, nodes(_Y), _X)", self.hover(NODES + "{‸Cons(1, A, _X)}"))
        self.assertIn("local link", self.hover("{nu _A. P(_‸A)}"))
        self.assertIn("free link", self.hover("{(nu _A. P(_A)), Q(_‸A)}"))
        self.assertEqual(self.hover("‸{nu _A. P(_A, _Y, _X)}"),
                         "a graph with the free links _Y, _X")

    def test_fields_aliases_and_qualified_names(self):
        text = 'import "std/list" as L; type t = R(w : int * int); type u = L.list<t>;\n'
        self.assertEqual(self.hover(text + "let f (r : t) = r.‸w;"), "w : int * int, a field of R")
        self.assertEqual(self.hover(text + "let f (x : ‸u) = x;"), "type u = L.list<t>")
        self.assertEqual(self.hover("let f (x : ‸unit) = x;"), "type unit(_X), built in")
        self.assertRegex(self.hover(text + "L.‸length"), r"^list_length : ")
        self.assertEqual(self.hover(text + "let f (R (w = (‸a, _)) : t) = a;"), "a : int")
        self.assertIn("in t: R(w : int * int)", self.hover(text + "[‸R (1, 2)]"))

    def test_nothing_between_words(self):
        for text in ("let x = 1 in ‸ x", "let x = 1 in x % ‸x", "‸", "let x = 1 i‸n x"):
            self.assertIsNone(self.hover(text), text)

    def test_broken_text_has_the_written_types(self):
        self.assertEqual(self.hover("let f (n : int) : bool = n <;\nlet g = (‸f"),
                         "f (n[_X] : int) : bool")


class DefinitionTest(DocumentTest):
    def test_each_kind_of_binder(self):
        for text in ("let x = 1 in let ⌖x = x in ‸x",
                     "let ⌖x = 1 in let x = ‸x in x",
                     "let ⌖x[_A] = 1 in let x[_A, _B] = {} in {P(‸x)}",
                     "let f a ⌖b c = a + ‸b;",
                     "{P((\\y. 1), (\\⌖y. ‸y))}",
                     "let rec f x = ‸g x and ⌖g x = f x;",
                     "case 1 of {A(v)} -> v | {B(⌖v)} -> 1 < 2 && ‸v | otherwise -> 0",
                     'let s = "😀"; let ⌖t = "😀" in "😀" = ‸t',
                     "let f (x : a -> ‸b) = x; type a = {A}; type ⌖b = {B};",
                     "type ⌖a = {A(_X)}; type b = {B(b, ‸a, _X)};",
                     "type ⌖a = {A(_X)}; case {P(A)} of {P(v : ‸a)} -> 1",
                     "let f (⌖x : bool) = case x of {True(_X)} -> 1 | otherwise -> ‸x;",
                     "let ⌖add (a : int) (b : int) = a + b; let g[_A, _B] = ‸add 1;",
                     "let f (a, ⌖b) = (a; Some (a, ‸b));",
                     "let ⌖x = 1; let (a, b) = (‸x, 2);",
                     "let (a, ⌖b) = (1, 2); [a, ‸b]",
                     "let ⌖a = 1 in let (a, b) = (‸a, 2) in a",
                     "let ⌖f = 1 in case ‸f 1 of [] -> 0 | x -> x",
                     "case 1 of Some ⌖n when ‸n > 0 -> n | _ -> 0",
                     "case 1 + 1 of ⌖n when ‸n > 0 -> n | m -> m",
                     "let ⌖n = 1 in case 2 of n when n > 0 -> nope | _ -> fail ‸n",
                     "case 1 of {P({Q(⌖v, _Y, _Z)}, _X)} -> ‸v + nope",
                     'let x = 1; test "a" (⌖x : int) = ‸x = 1;',
                     "case 1 + 1 of [] -> 0 | ⌖x -> ‸x",
                     "[(\\y. y), (\\⌖y. ‸y)]",
                     "case 1 of Some {nu ⌖_A. P(‸_A, _X)} -> 1",
                     "type t = R(⌖w : int); let f (r : t) = (r with ‸w = 1);",
                     "type t = R(w : int); let f (⌖r : t) = (r with w = ‸r.w);",
                     "{nu _A. P(_A), (nu ⌖_A. Q(‸_A))}",
                     "let broken = {(;\nlet ⌖x = 1;\nlet y = (‸x +"):
            with self.subTest(text):
                location = self.ask("definition", text.replace("⌖", ""))
                self.assertEqual(location["uri"], self.uri)
                self.assertEqual(location["range"]["start"],
                                 position_after(text.replace("‸", "").partition("⌖")[0]))

    def test_across_imports(self):
        library = self.file("lib/é.lgt", '\nlet s = "😀"; let far = 1;'.encode("utf-16"))
        location = self.ask("definition", 'import "lib/../lib/é"; ‸far')
        self.assertEqual((location["uri"], start_of(location)), (library.as_uri(), (1, 18)))
        self.assertEqual(self.ask("definition", 'import "‸lib/é";')["uri"], library.as_uri())

    def test_an_open_file_keeps_its_uri(self):
        library = self.file("é+.lgt", "")
        (self.folder / "alias.lgt").symlink_to(library)
        for uri in (f"{self.folder.as_uri()}/%c3%a9+.lgt", f"file:{library}",
                    f"file://localhost{self.folder}/alias.lgt"):
            self.open("let far = 1;", uri)
            self.assertEqual(self.ask("definition", 'import "é+"; ‸far')["uri"], uri)
            self.notify("textDocument/didClose", textDocument={"uri": uri})

    def test_into_the_standard_library(self):
        location = self.ask("definition", 'import "std/dlist"; ‸dlist_append')
        copy = Path(unquote(urlparse(location["uri"]).path))
        self.assertEqual(covered(copy.read_text(), location["range"]), "dlist_append")
        self.assertEqual(self.diagnostics(copy.read_text()), [])


class CompletionTest(DocumentTest):
    def test_what_is_in_scope_in_unfinished_text(self):
        text = ("let va = 1;\nlet vb = (let vc = 1 in vc);\n"
                "let vd ve = case ve of {A(vf)} -> 1 | {B(vg)} -> let vh = 1 in v‸\nlet vi = 2;")
        self.assertEqual(self.completions(text), ["vh", "vg", "ve", "vb", "va"])

    def test_after_a_dot(self):
        text = 'import "std/list" as L; type t = R(w : int, h : int); let we = 1;\n'
        self.assertEqual(self.completions(text + "let f r = r.‸"), ["w", "h"])
        self.assertEqual(self.completions(text + "let f r = Some (r.w‸"), ["w"])
        self.assertIn("we", self.completions(text + "(\\r.w‸"))
        self.assertEqual(self.completions(text + "L.len‸"), ["L.length"])
        self.assertIn("L.length", self.completions(text + "L.‸"))

    def test_without_a_prefix(self):
        offered = self.completions("let rec f x = let y = 1 in ‸")
        self.assertEqual(offered[:3], ["y", "x", "f"])
        self.assertIn("case", offered)

    def test_each_context(self):
        for text, wanted in (("let number = 1; let f (x : n‸", ["nodes"]),
                             ("let f (x : int -> ‸) = x;",
                              ["nodes", "int", "bool", "string", "unit", "float"]),
                             ("let number = 1; {A(n‸", ["number", "nu"]),
                             ("{C‸", ["Cons"]),
                             ("{nu _Next. A(_N‸", ["_Next"]),
                             ("let number = 1; % n‸", []),
                             ('let number = 1; "n‸', []),
                             ('import "std/dl‸', ["std/dlist"])):
            with self.subTest(text):
                self.assertEqual(self.completions(NODES + text), wanted)

    def test_replaces_the_whole_word(self):
        text = "% Primed.\nlet x'y[_X] = \"😀\" in \"😀\" = x'"
        item, = self.ask("completion", text + "‸")["items"]
        self.assertEqual(covered(text, item["textEdit"]["range"]), "x'")
        self.assertEqual((item["detail"], item["documentation"]), ("x'y[_X]", "Primed."))


class OtherRequestsTest(DocumentTest):
    def test_formatting_changes_only_blanks(self):
        for text, wanted in (("let  x=\"😀 \"  in\u3000x  % c \n\n", "let x = \"😀 \" in x  % c\n"),
                             ("\ufeff1+\r\n\r\n\r\n2\r\n% \ud800", "\ufeff1 + 2\r\n% \ud800\r\n"),
                             ("{_X\u2003⋈_Y}", "{_X ⋈ _Y}\n"), (" ", ""), ("", "")):
            with self.subTest(ascii(text)):
                for edit in reversed(self.ask("formatting", text)):
                    start, end = (offset_of(text, edit["range"][key]) for key in ("start", "end"))
                    text = text[:start] + edit["newText"] + text[end:]
                self.assertEqual(text, wanted)

    def test_broken_text_is_not_formatted(self):
        self.assertIsNone(self.ask("formatting", "let  x = ("))

    def test_outline(self):
        symbols = self.ask("documentSymbol", NODES + "let rec f x = 1 and g y = (;\nlet n = 1;")
        self.assertEqual([(symbol["name"], symbol["kind"]) for symbol in symbols],
                         [("nodes", 23), ("f", 12), ("g", 12), ("n", 13)])

    def test_symbols_of_tests_and_patterns(self):
        symbols = self.ask("documentSymbol", 'let (a, b) = (1, 2);\ntest "in order" = a < b;')
        self.assertEqual([symbol["name"] for symbol in symbols], ["a", "b", 'test "in order"'])
