"""`kiln test`, and the module kiln/test."""

import re
from xml.etree import ElementTree

from user import ROOT, UserCase

SPEC = """import describe, it, expect, to from "std/spec";
import fun from "std";
library spec {
  spec: describe("sums", [
    it("adds", () -> expect(1 + 1, to.be(2))),
    it("is wrong", () -> expect(1 + 1, to.be(3))),
    it("waits"),
    %s
  ]);
}
"""


class Runner(UserCase):
    def module(self, name, tests, head=""):
        return self.write(name, f'test := import("kiln/test"); {head}\nexport {{\n{tests}\n}}\n')

    def verdicts(self, *arguments, status=0):
        self.output = self.ask("test", *arguments, status=status).stdout
        return re.findall(r"^((?:ok|FAIL|todo) .*|\d+ passed.*)", self.output, re.MULTILINE)

    def test_it_finds_files_and_functions_by_their_names(self):
        self.module("a_test.tengo", "test_a: func() {}, TestB: func() {}, helper: func() { -'a' }, test_data: 1")
        self.module("deep/b.test.tengo", "TESTC: func() {}")
        for name in "c.tengo", ".git/d_test.tengo":
            self.module(name, "test_d: func() {}")
        self.assertEqual(self.verdicts(), ["ok   a_test.tengo: test_a", "ok   a_test.tengo: TestB",
                                           "ok   deep/b.test.tengo: TESTC", "3 passed, 0 failed"])
        self.assertEqual(self.verdicts("deep", "c.tengo")[-1], "2 passed, 0 failed")
        self.assertEqual(self.verdicts("--filter", "_a"), ["ok   a_test.tengo: test_a", "1 passed, 0 failed"])

    def test_each_test_starts_afresh(self):
        self.write("inner/x", "")
        body = 'func() { n++; test.equal(n, 1); test.check(os.chdir("inner")) }'
        self.module("a_test.tengo", f"test_a: {body}, test_b: {body}", 'n := 0; os := import("os")')
        self.assertEqual(self.verdicts()[-1], "2 passed, 0 failed")

    def test_a_failure_fails_that_test_alone(self):
        self.module("a_test.tengo", """test_error: func() { import("fmt").print("half a line"); return 1 - "" },
            test_value: func() { return error("no luck") },
            test_exit: func() { import("os").exit(0) },
            test_deep: func() { f := func() { return 1 + f() }; f() },
            test_slow: func() { test.fails(func() { for {} }) },
            test_fine: func() {}""")
        self.write("b_test.tengo", "export {test_a: nil}")
        self.module("c_test.tengo", "test_a: func() {}", '-""')
        self.assertEqual([line.split()[0] for line in self.verdicts("--timeout", "1", status=1)],
                         ["FAIL"] * 5 + ["ok", "FAIL", "FAIL", "1"])
        for part in ['3 | test_error: func() { import("fmt")', "returned an error: no luck", "a_test.tengo:4:13",
                     "os.exit(0)", "time limit exceeded", "unresolved reference 'nil'", "c_test.tengo:1:"]:
            self.assertIn(part, self.output)
        self.assertTrue(self.output.endswith("\n1 passed, 7 failed\n"))

    def test_no_tests_is_a_failure(self):
        self.assertIn("no tests found", self.ask("test", status=1).stderr)
        self.module("a_test.tengo", "test_a: func() {}")
        self.assertIn("no tests found", self.ask("test", "-f", "other", status=1).stderr)
        self.assertIn("cannot read absent", self.ask("test", "absent", ".", status=1).stdout)

    def test_specs_count_as_tests(self):
        self.write("a.spec.tf", SPEC % 'it("spins", () -> fun.while((x) -> true, 0, (x) -> x)), it("ends", () -> 1)')
        self.assertEqual(self.verdicts("--timeout", "0.3", status=1), [
            "ok   a.spec.tf: sums adds", "FAIL a.spec.tf: sums is wrong", "todo a.spec.tf: sums waits",
            "FAIL a.spec.tf: sums spins", "ok   a.spec.tf: sums ends", "2 passed, 2 failed"])
        self.assertRegex(self.output, r'(?s)expected 2 to be 3.*6 \|     it\("is wrong"')
        self.assertEqual(self.verdicts("-f", "adds")[-1], "1 passed, 0 failed")

    def test_junit(self):
        self.module("a_test.tengo", r'test_a: func() {}, "test <&>": func() { test.check(false, "\x00\xff\"é") }')
        self.write("b.spec.tf", SPEC % "")
        self.ask("test", "--junit", "out.xml", status=1)
        root = ElementTree.parse(self.folder / "out.xml").getroot()
        self.assertEqual([root.get(name) for name in ("tests", "failures", "skipped")], ["5", "2", "1"])
        self.assertEqual([suite.get("name") for suite in root], ["a_test.tengo", "b.spec.tf"])
        self.assertEqual((root[0][1].get("name"), root[0][1][0].get("message")),
                         ("test <&>", 'Runtime Error: check failed: \ufffd\ufffd"é'))
        self.assertIn("is a source", self.ask("test", "--junit", "a_test.tengo", status=1).stderr)

    def test_a_script_comes_before_the_newer_commands(self):
        for name in "test", "lsp":
            self.write(name, 'import("fmt").println(import("os").args()[1:])')
            self.assertEqual(self.ask(name, "-x").stdout, f'["{name}", "-x"]\n')

    def test_the_examples(self):
        self.assertEqual(self.verdicts(ROOT / "examples")[-1], "4 passed, 0 failed")
        counted = self.ask(ROOT / "examples/tengo/top_words.tengo", given="To be,\r\nor not to be").stdout
        self.assertEqual(counted.split(), "2 be 2 to 1 not 1 or".split())
