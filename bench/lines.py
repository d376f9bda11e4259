#!/usr/bin/env python3
"""Counts the lines of a 100 MB file with kiln/io and with Python, and prints the least CPU time of three runs each."""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SIZE = 100_000_000
TENGO = 'count := 0; for line in import("kiln/io").lines() { count++ }; import("fmt").println(count)'
PYTHON = "import sys; print(sum(1 for line in sys.stdin.buffer))"


def cpu_seconds(command: list[str], data: Path, count: int) -> float:
    before = os.times()
    with open(data, "rb") as source:
        assert int(subprocess.check_output(command, stdin=source)) == count
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kiln", type=Path, default=ROOT / "build/kiln")
    kiln = parser.parse_args().kiln.resolve()

    with tempfile.TemporaryDirectory() as folder:
        script, data = Path(folder, "count.tengo"), Path(folder, "data")
        script.write_text(TENGO)
        commands = {"kiln run": [str(kiln), "run", str(script)], "python": [sys.executable, "-c", PYTHON]}
        for width in 10, 80, 1000:
            data.write_bytes((b"x" * (width - 1) + b"\n") * (SIZE // width))
            times = {name: min(cpu_seconds(command, data, SIZE // width) for _ in range(3))
                     for name, command in commands.items()}
            print(f"{width:5} bytes a line:", ", ".join(f"{name} {time:.2f} s" for name, time in times.items()))


if __name__ == "__main__":
    main()
