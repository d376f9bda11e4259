"""`kiln lsp`, through a client of the tests' own and through Neovim. In a text, ‸ marks the cursor."""

import json
import os
import random
import re

from language_client import Client
from user import KILN, ROOT, UserCase

SHAPES = """// The area of a rectangle.
area := func(width, height) { return width * height }
seal := func(members) { return members }
export seal({
    area: area,
    // A square's builder.
    square: func(side) {
        self := {side: side}
        self.grow = func() { return area(side, 2) }
        return self
    }
})
"""
TAX = """export library tax {
  doc "In percent."
  long rate: 19;
  # With the tax added.
  gross: (double net) -> net * (100 + rate) / 100;
}
"""
IMPORTS = {".tengo": 'shapes := import("shapes"); text := import("text")\n',
           ".tf": 'import tax as vat from "./tax"; import strings, data from "std";\n'}


class ServerCase(UserCase):
    def setUp(self):
        super().setUp()
        self.write("shapes.tengo", SHAPES)
        self.write("tax.tf", TAX)
        self.client = Client(KILN, self.folder.resolve(), "--set", "request=null")
        self.addCleanup(lambda: self.assertEqual(self.client.finish(), 0))

    def at_cursor(self, feature, name, text, **more):
        text = IMPORTS[os.path.splitext(name)[1]] + text
        self.client.open(name, text.replace("‸", ""))
        before = text.split("‸")[0].split("\n")
        return self.client.ask(feature, name, len(before) - 1, len(before[-1].encode("utf-16-le")) // 2, **more)

    def places(self, feature, name, text, **more):
        return sorted((each["uri"].rsplit("/", 1)[1], each["range"]["start"]["line"],
                       each["range"]["start"]["character"]) for each in self.at_cursor(feature, name, text, **more))

    def problems(self, name):
        self.client.ask("documentSymbol", name)
        return [(each["range"]["start"]["line"], each["range"]["start"]["character"], each["severity"],
                 each["message"]) for each in self.client.diagnostics[self.client.uri(name)]]


class Diagnostics(ServerCase):
    def test_they_follow_edits_in_utf16_units(self):
        self.client.open("a b é.tengo", 'x := request\r\ny := "😀é" + nil')
        self.assertEqual(self.problems("a b é.tengo"),
                         [(1, 13, 1, "unresolved reference 'nil'\nhint: the missing value is called undefined")])
        self.client.change("a b é.tengo", text="len()",
                           range={"start": {"line": 1, "character": 13}, "end": {"line": 1, "character": 16}})
        self.assertEqual([each[:3] for each in self.problems("a b é.tengo")], [(1, 13, 2)])
        self.client.change("a b é.tengo", text="export {f: func() { return nope }}")
        self.assertEqual([each[:3] for each in self.problems("a b é.tengo")], [(0, 27, 1)])

    def test_imports_are_read_from_the_editor(self):
        for importer, module, text in [("a.tengo", "shapes.tengo", "export {"), ("a.tf", "tax.tf", "library {")]:
            self.client.open(importer, IMPORTS[os.path.splitext(importer)[1]])
            self.assertEqual(self.problems(importer), [])
            self.client.open(module, text)
            while not self.client.diagnostics[self.client.uri(importer)]:
                self.client.receive()
            self.assertIn(f"{module}:1: ", self.problems(importer)[0][3])

    def test_no_script_runs(self):
        self.at_cursor("hover", "a.tengo", 'f‸ := import("os").create("made")')
        self.assertEqual(self.files(), ["shapes.tengo", "tax.tf"])


class Navigation(ServerCase):
    def test_definitions(self):
        for name, text, place in [
            ("a.tengo", "x := 1\nf := func(x) { return ‸x }", ("a.tengo", 2, 10)),
            ("a.tengo", "x := 1\nif true { x := ‸x + 1 }", ("a.tengo", 1, 0)),
            ("a.tengo", "for k, v in [] { v‸ }", ("a.tengo", 1, 7)),
            ("a.tengo", 'y := "😀"; x := shapes.ar‸ea', ("shapes.tengo", 1, 0)),
            ("a.tengo", "s := shapes.square(1)\ns.‸grow()", ("shapes.tengo", 8, 13)),
            ("a.tengo", 'import("sha‸pes")', ("shapes.tengo", 0, 0)),
            ("a.tengo", "f := func() {\n\tx := (1 +\n\ty := 2\n\treturn ‸y\n}", ("a.tengo", 3, 1)),
            ("a.tf", "library a { b: vat.gro‸ss(1); }", ("tax.tf", 4, 2)),
            ("a.tf", "library a { b: ‸vat.rate; }", ("tax.tf", 0, 15)),
            ("a.tf", "library a { b: (c) -> let {d: ‸e; e: c;} d; }", ("a.tf", 1, 33)),
            ("a.tf", "library a { b: match 1 [@c] -> ‸c, default -> 0; c: 1; }", ("a.tf", 1, 25)),
            ("a.tf", "library a { b: for c <- [1], library::‸c; c: 1; }", ("a.tf", 1, 41)),
            ("a.tf", "library a {\nb: (1 +\nc: ‸d;\nd: 1;\n}", ("a.tf", 4, 0)),
        ]:
            with self.subTest(text):
                self.assertEqual(self.places("definition", name, text), [place])

    def test_references_reach_files_that_are_not_open(self):
        self.write("deep/b.tengo", 's := import("../shapes")\narea := 1\ns.area(area, 2)')
        self.assertEqual(self.places("references", "a.tengo", "shapes.‸area(1, 2)"), [
            ("a.tengo", 1, 7), ("b.tengo", 2, 2), ("shapes.tengo", 1, 0), ("shapes.tengo", 4, 4),
            ("shapes.tengo", 4, 10), ("shapes.tengo", 8, 36)])
        self.write("b.tf", 'import * as all from "./tax"; alias all.tax.rate as r;\nlibrary b { rate: r; }')
        self.assertEqual(self.places("references", "a.tf", "library a { b: vat.‸rate; }",
                                     context={"includeDeclaration": False}),
                         [("a.tf", 1, 19), ("b.tf", 0, 44), ("b.tf", 0, 52), ("b.tf", 1, 18), ("tax.tf", 4, 38)])

    def test_symbols(self):
        def tree(symbols):
            return [(each["name"], tree(each["children"])) if "children" in each else each["name"] for each in symbols]

        self.assertEqual(tree(self.client.ask("documentSymbol", "shapes.tengo")),
                         ["area", "seal", "area", ("square", ["grow"])])
        self.assertEqual(tree(self.client.ask("documentSymbol", "tax.tf")), [("tax", ["rate", "gross"])])
        self.assertEqual([each["name"] for each in self.client.request("workspace/symbol", query="GRO")],
                         ["grow", "gross"])


class Completion(ServerCase):
    def test_in_unfinished_lines(self):
        for name, text, wanted, unwanted in [
            ("a.tengo", "x := text.‸", "split", "len"),
            ("a.tengo", "if len(text.spl‸\nx := 1", "split", "x"),
            ("a.tengo", "f := func(p) {\n\tq := {a: 1}\n\tlen(q.‸\n}\n", "a", "p"),
            ("a.tengo", "f := func(p) {\n\tq := 1\n\tfor x in [‸\n}\nlater := 1", "p q f len shapes for", "later"),
            ("a.tengo", "f := func(p) {\n\treturn ‸", "p", "area"),
            ("a.tengo", "f := func(p) { return p. }\ng := ‸", "f", "p"),
            ("a.tengo", "export {\n\ta: func(p) {\n\t\t‸\n\t}\n\tb\n}", "p", "a"),
            ("a.tengo", "shapes.square(len([])).‸", "side grow", "area"),
            ("a.tengo", 'f := import("os").open("a")\nf.stat().‸', "mtime", "read"),
            ("a.tengo", 'x := import("kiln/‸', "kiln/io", "len"),
            ("a.tengo", "// text.‸", "", "split"),
            ("a.tf", "library a {\n  b: strings.‸\n  c: 1;\n}", "split", "c"),
            ("a.tf", "library a {\n  b: (p) -> data.map([1], (q) -> ‸\n  c: 1;\n}", "p q c vat", "rate"),
            ("a.tf", "library a {\n  b: (p) ->\n    let {\n      q: vat.‸\n    } q;\n}", "rate gross", "p"),
            ("a.tf", "library a {\n  b: (p) -> if p‸\n}", "p", "rate"),
            ("a.tf", "library a {\n  b: (p) -> [1, ‸", "p a", "rate"),
            ("a.tf", 'library a {\n  b: (p) -> "#{vat.‸\n}', "rate", "p"),
            ("a.tf", "library a {\n  b: (p) -> data.map([], (q) -> ‸);\n}", "p q", "rate"),
            ("a.tf", "library a {\n  b: (p) ->\n    ‸\n  c: 1;\n}", "p c", "rate"),
            ("a.tf", "library a {\n  b: z.‸\n}\nlibrary z { y: 1; }", "y", "b"),
        ]:
            with self.subTest(text):
                labels = {item["label"] for item in self.at_cursor("completion", name, text)}
                self.assertEqual((set(wanted.split()) - labels, unwanted in labels), (set(), False))


class Hover(ServerCase):
    def check(self, cases):
        for name, text, *parts in cases:
            with self.subTest(text):
                shown = self.at_cursor("hover", name, text)["contents"]["value"]
                for part in parts:
                    self.assertIn(part, shown)

    def test_signatures_and_docs(self):
        self.check([
            ("a.tengo", "text.‸split", "text.split(s, separator) -> array of string", "between the separators"),
            ("a.tengo", "cut := text.split\n‸cut(", "cut(s, separator)", "between the separators"),
            ("a.tengo", "‸len([])", "len(x) -> int"),
            ("a.tengo", "shapes.‸area", "area(width, height)", "The area of a rectangle."),
            ("a.tengo", "shapes.‸square", "square(side)", "A square's builder."),
            ("a.tf", "library a { b: vat.‸rate; }", "tax.rate: long", "In percent."),
            ("a.tf", "library a { b: vat.‸gross; }", "tax.gross(double net)", "With the tax added."),
            ("a.tf", "library a { b: data.‸size; }", "data.size(xs) -> long", "The number of items."),
        ])

    def test_inferred_types(self):
        self.check([
            ("a.tengo", "‸n := 1", "n: int\n"),
            ("a.tengo", "‸sum := 0\nfor x in [0.5] { sum += x }", "sum: int | float\n"),
            ("a.tengo", 'for w in text.fields("a b") { ‸w }', "w: string\n"),
            ("a.tengo", '‸rows := []\nrows = append(rows, {name: "a", n: 1})', "array of map {name: string, n: int}"),
            ("a.tengo", 'm := {}\nfor w in text.fields("a") { m[w] = 1 }\n‸m', "m: map {[key]: int}"),
            ("a.tengo", "p := {x: 1.5}\nf := func(q) { return q.‸x }\nf(p)", "x: float"),
            ("a.tengo", '‸f := func(a, b) { return a + b }\nf("a", 1)', "f(a, b)", "func(string, int) -> string"),
            ("a.tengo", 'v := text.atoi("1")\nif is_error(v) { len(""); } else { ‸v }', "v: int\n"),
            ("a.tengo", "f := func(p) { ‸n := len(p) }", "n: int\n"),
            ("a.tengo", "‸r := request", "r: any\n"),
            ("a.tengo", 'export {f: func(p) { return func() { ‸s := "a" + p } }}', "s: string\n"),
            ("a.tf", "library a { ‸b: 1 / 2; }", "a.b: double\n"),
            ("a.tf", "library a { f: (‸x) -> x * 2; main: () -> f(1); }", "x: long\n"),
            ("a.tf", 'library a { ‸f: (x) -> let {s: "#{x}";} s; }', "a.f(x)", "function -> string"),
            ("a.tf", "library a { provided long p; ‸b: p; }", "a.b: long | nil\n"),
        ])


class Robustness(ServerCase):
    def test_malformed_messages_get_errors(self):
        for body, code in [(b"{", -32700), (b"", -32700), (b"\xff", -32700), (b"[" * 100000, -32700),
                           (b"[" * 100000 + b"]" * 100000, -32600), (b"7", -32600), (b'{"id": 1}', -32600),
                           (b'{"id": [[]], "method": 3}', -32600), (b'{"id": 1, "method": "no"}', -32601),
                           (b'{"id": 1, "method": "textDocument/hover"}', -32602),
                           (b'{"id": 1, "method": "textDocument/hover", "params": {"textDocument": []}}', -32602)]:
            self.client.send_bytes(body)
            self.assertEqual(self.client.response()["error"]["code"], code, body[:80])
        self.client.notify("textDocument/didChange", textDocument={"uri": "file:///never/opened"}, contentChanges=7)
        self.client.send_bytes(b'{"id": 1, "method": "no"}', b"noise\r\n\r\nContent-Length: -1\r\n\r\n"
                               b"Content-Length: 99999999999999999999\r\n\r\ncontent-length:%d\r\nOther: 1\r\n\r\n")
        self.assertEqual(self.client.response()["error"]["code"], -32601)

    def test_text_that_is_not_unicode(self):
        self.client.open("a.tengo", 'x := "\ud800" + nil')
        self.assertEqual(self.problems("a.tengo")[0][:2], (0, 11))

    def test_any_text_and_any_position(self):
        dice = random.Random(1)
        texts = ["", "\ufeff", "\0", "(" * 5000, "a." * 5000, "a := a\nb := {a: b.a}", "x := func() {" * 2000, "\r\r",
                 "alias a as b; alias b as a; library l { x: a.b" + " + 1" * 20000 + "; }"]
        for source in [SHAPES, TAX, *(path.read_text() for path in sorted(ROOT.glob("examples/t*/*.t*")))] * 3:
            start = dice.randrange(len(source))
            texts += [source[:start], source[:start] + dice.choice("\"'`({[.}") + source[start + dice.randrange(40):]]
        for text in texts:
            for name in "a.tengo", "a.tf":
                self.client.open(name, text)
                for feature in "completion", "hover", "definition", "references", "documentSymbol":
                    answer = self.client.ask(feature, name, dice.randrange(-1, text.count("\n") + 2),
                                             dice.choice([-1, 2 ** 40, *range(30)]))
                    self.assertNotIn("error", answer if isinstance(answer, dict) else {}, text[:200])


class Neovim(UserCase):
    def test_a_session_with_the_lines_of_the_manual(self):
        self.write("init.lua", re.search(r"```lua\n(.*?)```", (ROOT / "docs/editors.md").read_text(), re.DOTALL)[1])
        self.write("shapes.tengo", SHAPES)
        self.write("main.tengo", 'shapes := import("shapes")\nx := "😀é" + shaps.area(2, 3)\n')
        self.write("main.tf", "library main { a: null; }\n")
        shown = self.execute("nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua",
                             "-c", f"luafile {ROOT}/tests/cli/neovim_session.lua").stdout
        self.assertTrue(shown.startswith("{"), shown)
        seen = json.loads(shown)
        self.assertIn("The area of a rectangle.", seen.pop("hover"))
        self.assertEqual(seen, {
            "misspelt": [[1, 16, "unresolved reference 'shaps'\nhint: did you mean 'shapes'?"]],
            "references": 5, "completion": ["area", "square"], "jumped": ["shapes.tengo", 2, "area"],
            "tweakflow": [[0, 18, "null is not defined\nhint: the missing value is called nil"]]})
