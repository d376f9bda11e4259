#!/usr/bin/env python3
"""Runs random programs in several modes. Output, errors and traces must be those of `run --no-opt`.

A seed always gives the same program. One that disagrees is reduced and printed.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import tengo_programs
import tweakflow_programs
from reduction import reduce

ROOT = Path(__file__).resolve().parents[2]
GENERATORS = {"tengo": tengo_programs.generate, "tf": tweakflow_programs.generate}
# Where a program meets these depends on the mode.
LIMITS = [b"time limit", b"memory limit", b"out of memory", b"stack overflow"]
# What KILN_TIER can force. Each runs with the collector stressed.
TIERS = ["walk", "compile", "promote", "restart", "whole"]
EMULATOR = os.environ.get("KILN_TEST_EMULATOR", "").split()
ENVIRONMENT = os.environ | {"KILN_VERIFY_PASSES": "1"}


class Runner:
    def __init__(self, kiln, folder, suffix):
        self.kiln = kiln
        self.script = Path(folder) / f"main.{suffix}"

    def execute(self, *command, **variables):
        try:
            result = subprocess.run([*EMULATOR, *command], cwd=self.script.parent, env=ENVIRONMENT | variables,
                                    timeout=120, stdin=subprocess.DEVNULL, capture_output=True)
        except subprocess.TimeoutExpired:
            return None, b"", b"no end"
        return result.returncode, result.stdout, result.stderr

    def outcome(self, text, mode):
        """The exit status, the output and the errors."""
        parts = ["main", *re.split(r"^// file (\w+)\n", text, flags=re.M)]
        for stem, source in zip(parts[::2], parts[1::2]):
            self.script.with_stem(stem).write_text(source, encoding="utf-8")
        name = self.script.name
        if mode == "no-opt":
            return self.execute(self.kiln, "run", "--no-opt", "--timeout", "0.5", "--max-memory", "4M", name)
        if mode == "run":
            return self.execute(self.kiln, "run", "--timeout", "20", name)
        if mode in TIERS:
            return self.execute(self.kiln, "run", name, KILN_TIER=mode, KILN_STRESS_COLLECTOR="1")
        flags = "-Wall -Wextra -Werror " + os.environ.get("CFLAGS", "")
        built = self.execute(self.kiln, "build", name, "-o", "program", CFLAGS=flags)
        return self.execute("./program") if built[0] == 0 else built

    def is_valid(self):
        return self.execute(self.kiln, "check", self.script.name)[0] == 0

    def verdict(self, text, modes):
        """How the program ends, and the first mode that is at fault."""
        expected = status, output, errors = self.outcome(text, "no-opt")
        if any(limit in errors for limit in LIMITS) or len(output) > 100_000:
            return "too long", None
        if status not in (0, 1) or b"internal error" in errors:
            return "crashed", "no-opt"
        ending = "finished" if status == 0 else "failed" if self.is_valid() else "rejected"
        return ending, next((mode for mode in modes if self.outcome(text, mode) != expected), None)

    def report(self, text, mode):
        text = reduce(text, lambda smaller: self.verdict(smaller, [mode])[1] == mode)
        print(text)
        for shown in "no-opt", mode:
            status, output, errors = self.outcome(text, shown)
            print(f"{shown}: exit status {status}\n{(output[-600:] + errors[:900]).decode(errors='replace')}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("language", choices=GENERATORS)
    parser.add_argument("--kiln", type=Path, default=ROOT / "build/kiln")
    parser.add_argument("--seed", type=int, default=0, help="the first one")
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--build-every", type=int, default=50, metavar="N", help="also build every Nth program")
    parser.add_argument("--reduce", type=int, default=1, metavar="N", help="reduce the first N faults")
    parser.add_argument("--show", action="store_true", help="print the first program instead")
    arguments = parser.parse_args()
    generate = GENERATORS[arguments.language]
    if arguments.show:
        print(generate(arguments.seed))
        return 0

    counts = Counter()
    with tempfile.TemporaryDirectory() as folder:
        runner = Runner(arguments.kiln.resolve(), folder, arguments.language)
        for seed in range(arguments.seed, arguments.seed + arguments.count):
            text = generate(seed)
            is_built = (seed + 1) % arguments.build_every == 0
            ending, mode = runner.verdict(text, ["run", *TIERS] + ["build"] * is_built)
            counts.update([ending] + ["built"] * is_built + ["faults"] * bool(mode))
            if mode:
                print(f"FAIL seed {seed} ({mode})", flush=True)
                if counts["faults"] <= arguments.reduce:
                    runner.report(text, mode)
    print(f"{arguments.count} programs: " + ", ".join(f"{count} {what}" for what, count in counts.most_common()))
    # A generator whose programs do not get far would make the comparison empty.
    return 1 if counts["faults"] or counts["finished"] < arguments.count // 4 else 0


if __name__ == "__main__":
    sys.exit(main())
