"""Every library function has a case, and the runner notices a case that does not hold. KILN names the binary."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from case_files import FOLDER, SUFFIXES, read

ROOT = FOLDER.parents[1]
KILN = os.environ.get("KILN", ROOT / "build/kiln")


def functions(language, section):
    """What `kiln doc` lists with parameters. tests/cli/test_messages.py checks that a module has no others."""
    listing = subprocess.check_output([KILN, "doc", "--lang", language, section], encoding="utf-8")
    return re.findall(r"^(?:[\w/]+\.)?([\w?]+)\(", listing, re.MULTILINE)


def tested_functions(path):
    """The case `split` or `split/empty` tests the function `split`, if it calls that and expects to see a result."""
    for case in read(path) if path.exists() else []:
        function = case.name.split("/")[0]
        calls_it = re.search(rf"\b{re.escape(function)}\(", case.files[case.main])
        if calls_it and (case.output or (case.errors and case.status == 0)):
            yield function


class Library(unittest.TestCase):
    def test_every_function_has_a_case(self):
        untested = []
        for language in SUFFIXES:
            descriptions = (ROOT / "lib" / language / "descriptions.txt").read_text(encoding="utf-8")
            count = 0
            for section in re.findall(r"^\[(.+?)\]", descriptions, re.MULTILINE):
                path = FOLDER / language / "library" / f"{section.replace('/', '_')}.cases"
                listed, tested = functions(language, section), set(tested_functions(path))
                untested += [f"{path.relative_to(ROOT)} needs a case '{name}'" for name in listed if name not in tested]
                count += len(listed)
            self.assertGreater(count, 200, f"the listing of {language}'s functions was not understood")
        if untested:
            self.fail("\n".join(untested))

    def test_the_listing_has_every_method_of_an_object(self):
        child = 'import("os").start_process("/bin/true", ["true"], "", [])'
        objects = {"regexp": 'import("text").re_compile("")', "file": 'import("os").open(".")',
                   "command": 'import("os").exec("true")', "process": child, "process_state": child + ".wait()"}
        for section, expression in objects.items():
            script = f'for name, _ in {expression} {{ import("fmt").println(name) }}'
            methods = subprocess.check_output([KILN, "eval", script], encoding="utf-8").split()
            self.assertCountEqual(functions("tengo", section), methods)


class Runner(unittest.TestCase):
    def assert_fails(self, text, complaint):
        path = Path(self.enterContext(tempfile.TemporaryDirectory()), "tengo/wrong.cases")
        path.parent.mkdir()
        path.write_text(text)
        result = subprocess.run([sys.executable, FOLDER / "run.py", "--kiln", KILN, path], encoding="utf-8",
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertEqual(result.returncode, 1)
        self.assertIn(complaint, result.stdout)

    def test_wrong_results(self):
        self.assert_fails('=== a\nimport("fmt").println(1)  // expect: 2\n', "-2\n+1")
        self.assert_fails('=== a\nimport("fmt").print(1)\n--- output\n1\n', "the output differs")
        self.assert_fails("=== a\nx := y\n", "the exit status is 1, not 0")
        self.assert_fails("=== a\nx := y\n--- error\nParse Error\n", "lacks 'Parse Error'")

    def test_mistakes_in_the_file(self):
        self.assert_fails("=== a\nx := 1\n--- ouptut\n1\n", "wrong.cases:3: '--- ouptut' is no known section")
        self.assert_fails("=== a\n\n=== a\n", "wrong.cases:3: there is another case named 'a'")
