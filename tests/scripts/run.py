#!/usr/bin/env python3
"""Runs script tests: in memory, without optimisation, in each tier with the collector stressed, and built.

A test is one .tengo or .tf file. Its comments say what it does:

    // expect: a line of its output
    // expect error: text that standard error contains; the exit status is then 1

Files whose name starts with an underscore are imports, and files that expect nothing are no tests.
For a cross-built kiln, KILN_TEST_EMULATOR names the emulator and CC the cross compiler.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TIERS = ["walk", "compile", "promote", "restart", "whole"]
MODES = ["run", "no-opt", *TIERS, "build"]
EMULATOR = os.environ.get("KILN_TEST_EMULATOR", "").split()
ENVIRONMENT = os.environ | {"KILN_VERIFY_PASSES": "1"}
EXPECTATION = re.compile(r"(?://|#) expect( error)?:(?: (.*))?$")


def expectations(script):
    output, errors = [], []
    for line in script.read_text(encoding="utf-8").split("\n"):
        if found := EXPECTATION.search(line):
            (errors if found[1] else output).append(found[2] or "")
    return output, errors


def execute(command, folder, **variables):
    return subprocess.run([*EMULATOR, *command], cwd=folder, env=ENVIRONMENT | variables, stdin=subprocess.DEVNULL,
                          capture_output=True, encoding="utf-8", errors="replace", timeout=300)


def outcome(kiln, script, mode):
    if mode in TIERS:
        return execute([kiln, "run", script.name], script.parent, KILN_TIER=mode, KILN_STRESS_COLLECTOR="1")
    if mode != "build":
        return execute([kiln, "run", *(["--no-opt"] if mode == "no-opt" else []), script.name], script.parent)
    with tempfile.TemporaryDirectory() as folder:
        executable = Path(folder) / "program"
        flags = "-Wall -Wextra -Werror " + os.environ.get("CFLAGS", "")
        built = execute([kiln, "build", script.name, "-o", executable], script.parent, CFLAGS=flags)
        return execute([executable], script.parent) if built.returncode == 0 else built


def complaint(kiln, script, mode):
    output, errors = expectations(script)
    result = outcome(kiln, script, mode)
    lines = result.stdout.removesuffix("\n").split("\n") if result.stdout else []
    if result.returncode != (1 if errors else 0):
        return f"exit status {result.returncode}\n{result.stderr}"
    for number, (line, expected) in enumerate(zip(lines + [None], output + [None]), 1):
        if line != expected:
            return f"line {number} of the output is {line!r}, not {expected!r}"
    # A message quotes the failing line, and with it the comment that says what to expect.
    message = re.sub(r"expect error:.*", "", result.stderr)
    for error in errors:
        if error not in message:
            return f"standard error lacks {error!r}\n{result.stderr}"
    return None


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("paths", nargs="*", type=Path, default=[ROOT / "tests/scripts", ROOT / "examples"])
    parser.add_argument("--kiln", type=Path, default=ROOT / "build/kiln")
    parser.add_argument("--mode", action="append", choices=MODES)
    arguments = parser.parse_args()

    files = [file.resolve() for path in arguments.paths for file in (sorted(path.rglob("*")) or [path])]
    scripts = [file for file in files
               if file.suffix in (".tengo", ".tf") and not file.name.startswith("_") and any(expectations(file))]
    jobs = [(script, mode) for script in scripts for mode in arguments.mode or MODES]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        complaints = list(pool.map(lambda job: complaint(arguments.kiln.resolve(), *job), jobs))
    for (script, mode), text in zip(jobs, complaints):
        if text:
            print(f"FAIL {os.path.relpath(script)} ({mode}): {text}")
    failed = len(jobs) - complaints.count(None)
    print(f"{len(jobs) - failed} passed, {failed} failed")
    return 1 if failed or not jobs else 0


if __name__ == "__main__":
    sys.exit(main())
