#!/usr/bin/env python3
"""Runs the tests of the passes. Each is one script, which ends with what its IR should be after one pass or more:

    // after inlining, lines with call_direct|multiply:
    //   %1: int = multiply %i, 2

    // after single-assignment, in sum:
    //   function sum(%n: any) -> any
    //   ...

"in NAME" keeps the functions of that name, and "lines with PATTERN" the lines that a regular expression finds. Select
just what the test is about, so that other changes to the IR leave it alone. For the same reason registers, blocks and
clones are numbered anew, in the order in which the selected lines mention them.

To add a test, write the script and its headings, run with --update, and read what that has filled in. A Tweakflow
test has comments with `#`, and a function main.main.
"""

import argparse
import difflib
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parent
SECTION = re.compile(r"^(?P<heading>(?P<mark>//|#) after (?P<stage>[\w-]+)(?:, in (?P<function>\S+))?"
                     r"(?:, lines with (?P<pattern>.+))?:\n)(?:(?P=mark)   .*\n)*", re.MULTILINE)


def renumber(text):
    """%sum.17, %23, b5 and f#9 become %sum, %1, b1 and f. A second %sum becomes %sum.2, and a second f becomes f#2."""
    seen = {}

    def rename(found):
        stem = found[1]
        numbers = seen.setdefault(stem, {})
        number = numbers.setdefault(found[2], len(numbers) + 1)
        return stem[:-1] if number == 1 and stem[-1] in ".#" else f"{stem}{number}"

    return re.sub(r"(%(?:[^\s,:]+\.)?|(?<![\w%.])b|[\w.]+#)(\d+)\b", rename, text)


def select(ir, function, pattern):
    bodies = [body for body in ir.split("\n\n") if function is None or body.startswith(f"function {function}#")]
    if not bodies:
        return [f"(no function {function})"]
    lines = [line for body in bodies for line in body.splitlines()]
    if pattern is not None:
        lines = [line.strip() for line in lines if re.search(pattern, line)]
    return renumber("\n".join(lines)).splitlines() or ["(none)"]


def with_actual_ir(kiln, test):
    def fill_in(section):
        entry = ["-m", "main.main"] if test.suffix == ".tf" else []
        emitted = subprocess.run([kiln, "emit", "--ir", "--stop-after", section["stage"], *entry, test.name],
                                 cwd=test.parent, capture_output=True, text=True, timeout=300)
        if emitted.returncode != 0:
            sys.exit(f"FAIL {test}: {emitted.stderr}")
        lines = select(emitted.stdout, section["function"], section["pattern"])
        return section["heading"] + "".join(f"{section['mark']}   {line}\n" for line in lines)

    text = test.read_text(encoding="utf-8")
    actual, count = SECTION.subn(fill_in, text)
    if count == 0 or count != len(re.findall(r"^(?://|#) after ", text, re.MULTILINE)):
        sys.exit(f"FAIL {test}: a heading is missing or malformed; see --help")
    return text, actual


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("paths", nargs="*", type=Path, default=[HERE])
    parser.add_argument("--kiln", type=Path, default=HERE.parents[1] / "build/kiln")
    parser.add_argument("--update", action="store_true", help="rewrite the expectations that differ")
    arguments = parser.parse_args()

    tests = [file for path in arguments.paths for file in (sorted(path.rglob("*")) or [path])
             if file.suffix in (".tengo", ".tf")]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        outcomes = list(pool.map(lambda test: with_actual_ir(arguments.kiln.resolve(), test), tests))
    differing = 0
    for test, (expected, actual) in zip(tests, outcomes):
        if actual == expected:
            continue
        differing += 1
        sys.stdout.writelines(difflib.unified_diff(expected.splitlines(True), actual.splitlines(True),
                                                   os.path.relpath(test), "actual"))
        if arguments.update:
            test.write_text(actual, encoding="utf-8")
    print(f"{len(tests) - differing} passed, {differing} {'updated' if arguments.update else 'failed'}")
    return 1 if not tests or (differing and not arguments.update) else 0


if __name__ == "__main__":
    sys.exit(main())
