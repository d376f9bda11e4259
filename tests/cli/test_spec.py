#!/usr/bin/env python3
"""Tests `kiln spec` as a user runs it. KILN names the binary."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

KILN = Path(os.environ.get("KILN", Path(__file__).resolve().parents[2] / "build/kiln")).resolve()
IMPORTS = 'import describe, it, subject, before, after, expect, expect_error, to from "std/spec";\n'
EFFECT = '{:type "effect", :effect {:type "%s", %s}}'


def module(*nodes):
    """The nodes start on line 3."""
    return IMPORTS + 'library spec { spec: describe("top", [\n' + ",\n".join(nodes) + "]); }\n"


def printing(text):
    return EFFECT % ("print", f':text "{text}"')


class SpecCommand(unittest.TestCase):
    def run_spec(self, files, *arguments, status=0):
        with tempfile.TemporaryDirectory() as folder:
            for name, text in files.items():
                Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
                Path(folder, name).write_text(text, encoding="utf-8")
            done = subprocess.run([KILN, "spec", *arguments], cwd=folder, capture_output=True, encoding="utf-8",
                                  timeout=60, env=os.environ | {"KILN_STRESS_COLLECTOR": "1"})
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return re.sub(r" \([\d.]+m?s\)", "", done.stdout + done.stderr).replace(os.path.realpath(folder) + "/", "")

    def run_nodes(self, nodes, *options, status=0):
        return self.run_spec({"a.spec.tf": module(*nodes)}, *options, "a.spec.tf", status=status)

    def test_doc_reporter_shows_the_tree_and_the_failures(self):
        nodes = ['it("passes", () -> expect(1, to.be(1)))',
                 'describe("inner", [it("waits"), it("fails", () ->\n  expect(1, to.be("1")))])']
        self.assertEqual(self.run_nodes(nodes, status=1), """
  running 1 spec modules

  a.spec.tf

    top
      ✓ passes
      inner
        ~ waits
        ✗ #1 fails

  1 passing, 1 pending, 1 failing

  #1 Spec failure
     spec: top inner fails
       at: a.spec.tf:5:3
    error: expected 1 to be "1"

""")

    def test_every_kind_of_failure_is_survived(self):
        output = self.run_nodes(['it("divides", () -> 1 // 0)', 'it("throws", () -> throw "up")',
                                 'it("recurses", () -> let {f: (n) -> [f(n)];} f(0))',
                                 'it("is calm", () -> expect_error(() -> 1, to.be(1)))', 'it("passes", () -> 1)'],
                                "-r", "dot", status=1)
        for part in "!!!!.", "DIVISION_BY_ZERO", "a.spec.tf:3:", "up", "STACK_OVERFLOW", "no error was thrown":
            self.assertIn(part, output)

    def test_folders_are_searched_in_order(self):
        files = {"s/b.spec.tf": module('it("b")'), "s/a/z.spec.tf": module('it("z", () -> 1)'),
                 "s/helper.tf": "not Tweakflow", "s/none.spec.tf": "library other {}"}
        self.assertIn("running 3 spec modules\n\n  .~\n", self.run_spec(files, "-r", "dot", "s"))

    def test_a_broken_module_does_not_stop_the_others(self):
        files = {"a.spec.tf": module("nobody"), "b.spec.tf": "library spec { spec: 1; }",
                 "c.spec.tf": module('it("c", () -> 1)')}
        output = self.run_spec(files, ".", "missing.tf", status=1)
        for part in "1 passing and 3 errors", "UNRESOLVED_REFERENCE", "must be made by describe", "missing.tf":
            self.assertIn(part, output)

    def test_filters_and_tags(self):
        nodes = ['it("one")', 'describe("big", [it("two"), it("three", tags: {:db true})], tags: ["slow"])',
                 'it("four", tags: {:db false})']
        for options, names in [([], "one four"), (["-t", "slow"], "two three"), (["-t", "db"], "three"),
                               (["-t", "db", "--untagged"], "one three four"), (["-f", "top f", "-f", "ur"], "four")]:
            self.assertEqual(re.findall(r"~ (\w+)", self.run_nodes(nodes, *options)), names.split(), options)

    def test_subjects_are_inherited_and_transformed(self):
        self.assertIn("3 passing", self.run_nodes([
            "subject(2)",
            'describe("doubled", [subject(transform: (n) -> n * 2), it("is 4", (n) -> expect(n, to.be(4)))])',
            'describe("same", [it("is 2", (n) -> expect(n, to.be(2)))])',
            'describe("timed", [subject(effect: %s), it("is now", (t) -> expect(t > 2020-01-01T))])'
            % (EFFECT % ("clock", ":callback (t) -> t"))]))

    def test_hooks_surround_their_group_and_effects_make_specs(self):
        made = EFFECT % ("rand", ':callback (x) -> it("drawn", () -> expect(x, to.be_between(0, 1)))')
        output = self.run_nodes([f"after({printing('last')})", made, f"before({printing('first')})"])
        self.assertIn("    top\nfirst\n      ✓ drawn\nlast\n", output)

    def test_a_failed_before_hook_fails_its_group(self):
        nodes = ["before(%s)" % (EFFECT % ("fly", "")), 'it("never", () -> debug("reached"))',
                 f"after({printing('tidy')})"]
        output = self.run_nodes(nodes, status=1)
        for part in "0 passing, 1 failing and 1 error", "not fly", "at: a.spec.tf:3:1", "tidy":
            self.assertIn(part, output)
        self.assertNotIn("reached", output)

    def test_a_failed_after_hook_ends_the_run(self):
        files = {"a.spec.tf": module("after(nil)"), "b.spec.tf": module('it("later", () -> 1)')}
        self.assertIn("0 passing and 1 error", self.run_spec(files, ".", status=1))

    def test_global_modules_and_load_path(self):
        files = {"lib/env.tf": "global module env; export library limits { most: 3; }",
                 "lib/a.spec.tf": module('it("sees it", () -> expect($env.limits.most, to.be(3)))')}
        self.assertIn("1 passing", self.run_spec(files, "-I", "lib", "-g", "env", "a.spec.tf"))

    def test_colour(self):
        self.assertIn("\x1b[33m~", self.run_nodes(['it("a")'], "-ro", "color", "true"))
        self.assertNotIn("\x1b", self.run_nodes(['it("a")']))

    def test_wrong_command_lines(self):
        for arguments in [], ["-r", "xml", "."], ["-e", "my.Effects", "."], [".", "-ro", "color"]:
            self.assertIn("kiln: ", self.run_spec({}, *arguments, status=2))


if __name__ == "__main__":
    unittest.main()
