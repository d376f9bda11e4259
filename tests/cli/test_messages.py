"""Hints, traces, the warnings of `kiln check`, and the library's descriptions."""

import json
import re
import sys

from user import KILN, ROOT, UserCase

TENGO_MISTAKES = {
    "x := nil": "called undefined",
    "x := None": "called undefined",
    "x := True": "write true",
    "total = 1": "total := value",
    "total := 0; totl = 1": "did you mean 'total'?",
    'fmt.println("a")': 'fmt := import("fmt")',
    "io.read_line()": 'io := import("kiln/io")',
    'strings.ToUpper("a")': 'text := import("text")',
    'print("a")': "fmt.println(x)",
    'console.log("a")': "fmt.println(x)",
    "str(1)": "string(x)",
    "f()\nf := func() {}": "declared at line 2, and cannot be used above",
    "if true {\n\tx := 1\n}\ny := x": "in a block that has ended",
    'import("time")': 'import("times")',
    'import("math/rand")': 'import("rand")',
    'import "fmt"': 'fmt := import("fmt")',
    "import json": 'json := import("json")',
    "from os import path": "import is an expression",
    "package main": "no package clause",
    "func add(a, b) { return a + b }": "add := func(a, b)",
    "func add(a int, b int) int { return a + b }": "add := func(",
    "function add(a, b) { return a + b }": "add := func(a, b)",
    "def add(a, b):\n    return a + b": "add := func(a, b)",
    "local function f(x) return x end": "f := func(x)",
    "f := function(x) { return x }": "func(x)",
    "f := x => x * 2": "func(x) {",
    "f := (a, b) => a + b": "func(x) {",
    "f := lambda x: x": "func(x) {",
    "f := func(a int) {}": "no types",
    "f := func(a) int { return 1 }": "no types",
    "f := func(a = 1) {}": "no default",
    "f := func() { return 1, 2 }": "one value",
    "a, b := 1, 2": "one variable at a time",
    "while true { }": "for condition",
    "f := func() { while true { } }": "for condition",
    "f := func(x) { switch x { } }": "no switch",
    "for range 3 { }": "range(0, n)",
    "n += 1": "n := 0",
    'import("net/http")': "the standard modules are base64, ",
    'import("text").split("a")': "text.split(s, separator)",
    "x := len()": "len(x)",
    "while (true) { }": "for condition",
    "do { } while (true)": "every loop starts with for",
    "for k, v := range [1] { }": "for k, v in",
    "xs := []; for i := range xs { }": "for i, value in",
    "for (i := 0; i < 3; i++) { }": "no parentheses",
    "for (const x of [1]) { }": "for x in",
    "for i = 1, 10 do end": "for i := 0",
    "for x in [1]:\n    x": "in braces",
    "if true then end": "in braces",
    "if true\n{\n}": "on the line of its header",
    "if true {\n}\nelse {\n}": "else must be on the line",
    "if true {\n} elif false {\n}": "else if",
    "x := 1; if x = 2 { }": "compare with ==",
    "switch 1 {\ncase 1:\n}": "no switch",
    "var x = 1": "x := value",
    "let x = 1": "x := value",
    "try { } catch (e) { }": "no exceptions",
    "class Point { }": "no classes",
    "x := true and false": "&&",
    "x := true or false": "||",
    "x := not true": "! for not",
    "x := 1 === 1": "write ==",
    "x := 1 ~= 1": "write !=",
    "x := 2 ** 3": "pow(x, y)",
    'x := "a" .. "b"': "+ joins strings",
    'if "a" in {} { }': "map[key] != undefined",
    "# note": "starts with //",
    "-- note": "starts with //",
    "x := [y for y in [1]]": "no comprehensions",
    "x := [1, 2,]": "no comma after the last",
    "x := {\n\ta: 1, // one\n}": "no comma after the last",
    "len([],)": "no comma after the last",
    "x := {\n\ta: 1\n\tb: 2\n}": "comma is missing",
    "x := {a = 1}": "a: value",
    "x := []int{1}": "no types",
    "x := {}.in": '["in"]',
    "x := {error: 1}": '"error"',
    'error := "a"': "'error' is a keyword",
    'x := f"a"': "not interpolated",
    "x := (1 + 2\ny := 3": "is not closed",
    "a := [1, 2]; a[2] = 0": "the index is 2, and the length is 2",
    "a := [1, 2]; a[-1] = 0": "x[len(x)-1]",
    "a := [1, 2]; splice(a, 7)": "the index is 7, and the length is 2",
    "a := [1]; a.push(2)": "x = append(x, item)",
    'x := "a".length': "len(x)",
    "x := time.Now()": 'import("times")',
    'x := 1 + "a"': "string(x)",
    "for i in 3 { }": "range(0, n)",
    'x := error("no luck") + 1': 'error("no luck")',
    'x := error({code: 7}).body': "error({code: 7})",
    'for x in error("no luck") { }': "no luck",
    'x := len(error("no luck"))': "no luck",
    'x := error("no luck")[1:]': "no luck",
    'x := error("no luck")()': "no luck",
    "a := [1]; a[0] = error(a); x := a[0] + 1": "error(...)",
}

TWEAKFLOW_MISTAKES = {
    "a: 1\n  b: 2;": "ends with ';'",
    "a: 1\n  long b: 2;": "ends with ';'",
    "a: [1]\n  b: 2;": "ends with ';'",
    "a: 1": "ends with ';'",
    "a = 1;": "a: value;",
    "a: null;": "called nil",
    "// note": "starts with #",
    "f: (x) => x;": "(x) ->",
    "f: x -> x;": "(x) ->",
    "a: if true then 1;": "needs an else",
    "a: {b: 1};": "{:key value}",
    "function f(x) { x }": "f: (x) ->",
}


class Hints(UserCase):
    def check_hints(self, name, mistakes, frame="{}"):
        for text, hint in mistakes.items():
            with self.subTest(text):
                errors = self.ask("run", self.write(name, frame.replace("{}", text)), status=1).stderr
                self.assertIn(hint, "".join(re.findall(r"^hint: .*", errors, re.MULTILINE)[:1]), errors)

    def test_tengo(self):
        self.check_hints("main.tengo", TENGO_MISTAKES, "{}\n")

    def test_tweakflow(self):
        self.check_hints("main.tf", TWEAKFLOW_MISTAKES, "library main {\n  {}\n}\n")


class Traces(UserCase):
    def frames(self, name, text):
        traces = [re.findall(r"^(?:\t|at: )(.*)", self.ask("run", *options, self.write(name, text), status=1).stderr,
                             re.MULTILINE) for options in ([], ["--no-opt"])]
        self.assertEqual(traces[0], traces[1])
        return [frame.replace(f"{self.folder}/", "") for frame in traces[0]]

    def test_functions_are_named_after_their_variable_or_key(self):
        self.assertEqual(self.frames("a.tengo", """late := undefined
            m := {first: func() { return [late()] }}
            m.second = func() { return [m.first()] }
            late = func() { return [func() { return 1 - "" }()] }
            m.second()"""), ["at a.tengo:4:53", "at a.tengo:4:37 in late", "at a.tengo:2:43 in first",
                             "at a.tengo:3:41 in second", "at a.tengo:5:13 in main"])

    def test_repeated_frames_fold(self):
        self.assertEqual(self.frames("a.tengo", 'f := func(n) {\nreturn n ? 1 + f(n - 1) : -"" }\nf(500)'),
                         ["at a.tengo:2:28 in f", "at a.tengo:2:16 in f (500 times)", "at a.tengo:3:1 in main"])

    def test_a_tweakflow_variable_has_its_name_and_a_literal_none(self):
        self.assertEqual(self.frames("a.tf", "library main {\nrate: [((x) -> 1 // x)(0)];\nmain: () -> rate;\n}"),
                         ["a.tf:2:16", "at a.tf:2:8 in main.rate"])

    def test_a_cycle_folds(self):
        text = "library main {\nf: (n) -> 1 + g(n);\ng: (n) -> if n > 0 then 1 + f(n - 1) else 1 // 0;\n"
        self.assertEqual(self.frames("a.tf", text + "main: () -> 1 + f(40);\n}"), [
            "a.tf:3:43 in main.g", "at a.tf:2:15 in main.f", "at a.tf:3:29 in main.g",
            "... the last 2 frames occur 40 times", "at a.tf:2:15 in main.f", "at a.tf:4:17 in main.main"])


class Warnings(UserCase):
    def warnings(self, name, text):
        found = json.loads(self.ask("check", "--json", self.write(name, text)).stdout)
        return [(each["line"], each["message"].removeprefix("wrong number of arguments: ")) for each in found]

    def test_calls_of_known_functions(self):
        self.write("shapes.tengo", "side := func(a) {}\nexport {area: func(w, h) {}, side: side}")
        self.assertEqual(self.warnings("a.tengo", """text := import("text"); shapes := import("shapes")
            f := func(a, ...rest) {}; split := text.split; xs := []
            f()
            len(1, 2)
            split("a")
            text.substr("a", 1, 2, 3)
            shapes.area(1); shapes.side()
            import("enum").map([])
            append(xs, 1)
            export {g: func() { return f() }}"""), [
            (3, "'f' takes at least 1, and gets 0"), (4, "'len' takes 1, and gets 2"),
            (5, "'split' takes 2, and gets 1"), (6, "'substr' takes at most 3, and gets 4"),
            (7, "'area' takes 2, and gets 1"), (7, "'side' takes 1, and gets 0"), (8, "'map' takes 2, and gets 1"),
            (9, "the result of append is discarded"), (10, "'f' takes at least 1, and gets 0")])

    def test_what_may_be_right_is_left_alone(self):
        self.assertEqual(self.warnings("a.tengo", """f := func(a) {}; f = func() {}; f()
            m := {g: func(a) {}}; m.g = func() {}; m.g()
            h := func(a, b) {}; h([1, 2]...); import("text").substr("a", 1)
            k := func(append) { append(1, 2) }"""), [])

    def test_tweakflow(self):
        self.assertEqual(self.warnings("a.tf", """import data from "std"; library a { f: (x) -> x;
            b: () -> f(1, 2);
            c: () -> data.size(ys: []);
            d: () -> f() .. f(x: 1) .. f(...[1]); }"""),
                         [(2, "'f' takes at most 1, and gets 2"), (3, "'size' has no parameter 'ys'")])


class Descriptions(UserCase):
    MODULES = "base64 enum fmt hex json math os rand text times kiln/io kiln/meta kiln/test".split()

    def described(self, section, language="tengo"):
        text = self.ask("doc", "--lang", language, section).stdout
        return {name: parameters for name, parameters in
                re.findall(r"^(?:\w+\.)?([\w?]+)(\(.*?\))?(?: ->.*|: .*)?$", text.split("\n", 2)[2], re.MULTILINE)}

    def test_the_manual_is_up_to_date(self):
        self.execute(sys.executable, ROOT / "tools/manual.py", "--check", "--kiln", KILN)

    def test_every_tengo_member_is_described(self):
        for module in self.MODULES:
            names = self.ask("eval", f'for name, _ in import("{module}") {{ import("fmt").println(name) }}').stdout
            self.assertEqual(set(self.described(module)), set(names.split()) - {"__module_name__"})

    def test_every_tweakflow_member_is_described(self):
        outline = self.ask("doc", "std").stdout
        self.assertGreater(outline.count(':node "var"'), 200)
        self.assertEqual(outline.count(":doc nil"), 1)

    def test_the_described_counts_of_arguments_are_the_real_ones(self):
        # Undefined passes as no path, number or text, so none of these calls gets as far as doing anything.
        script, expected = 'fails := import("kiln/test").fails; print := import("fmt").println\n', []
        for module in ["builtins", *self.MODULES]:
            for name, parameters in self.described(module).items():
                if not parameters:
                    continue
                least = len(re.findall(r"\w+", re.split(r"[\[.]", parameters)[0]))
                most = 99 if "..." in parameters else len(re.findall(r"\w+", parameters))
                callee = name if module == "builtins" else f'import("{module}").{name}'
                for count in {least - 1, least, most, most + 1} - {-1, 99, 100}:
                    if count == 0 == least:
                        continue
                    script += (f'print("{module}.{name}/{count} ", fails(func() {{ '
                               f'{callee}({", ".join(["undefined"] * count)}); return error(0) }})[:12])\n')
                    expected.append((f"{module}.{name}/{count}", not least <= count <= most))
        lines = [line for line in self.ask("run", "--no-opt", self.write("a.tengo", script)).stdout.splitlines()]
        self.assertEqual([(line.split()[0], "wrong number" in line) for line in lines], expected)

    def test_doc_finds_a_name_in_either_language(self):
        self.assertTrue(self.ask("doc", "text.split").stdout.startswith("text.split(s, separator) -> array of string"))
        self.assertIn("data.slice(list xs, long start=0, long end) -> list", self.ask("doc", "data.slice").stdout)
        self.assertRegex(self.ask("doc", "math.abs").stdout, r"(?s)In Tengo.*In Tweakflow")
        self.assertIn("did you mean 'text.split'?", self.ask("doc", "text.splt", status=1).stderr)

    def test_a_module_comes_before_the_library(self):
        self.write("text.tf", "library mine { a: 1; }")
        self.assertIn(':name "mine"', self.ask("doc", "text").stdout)

    def test_the_repls(self):
        dialogue = 't := import("text"); 0\nhelp\nhelp t.split\nhelp(len)\nx := 1\nf := func() { return x }\n'
        answers = self.ask("repl", given=dialogue + "x := x + 41\nf()\nexit\n1234\n").stdout
        for part in "kiln/io", "text.split(s, separator)", "len(x) -> int", ">> 42\n>> 42\n":
            self.assertIn(part, answers)
        self.assertNotIn("1234", answers)
        self.assertIn(">> 8\n", self.ask("repl", given="exit := 7\nexit + 1\nexit\n").stdout)
        self.assertIn("data.size(xs) -> long\n    The number of items.",
                      self.ask("repl", "--lang", "tweakflow", given="\\doc data.size\n").stdout)


class TweakflowExecutables(UserCase):
    def test_help_and_bare_arguments(self):
        self.ask("build", self.write("pay.tf", 'library main { main: (long net, unit="EUR") -> [net, unit]; }'))
        self.assertRegex(self.execute("./pay", "--help").stdout,
                         r'(?s)usage: pay \[OPTIONS\] \[net\] \[unit\].*net +long.*default: "EUR"')
        for arguments in ["-5", "--", "-h"], ["-a", "-5", "-a", "-h"]:
            self.assertEqual(self.execute("./pay", *arguments).stdout, '[-5, "-h"]\n')
        self.assertEqual(self.execute("./pay", "7").stdout, '[7, "EUR"]\n')
        self.assertIn("unknown flag --nett", self.execute("./pay", "--nett", status=2).stderr)
