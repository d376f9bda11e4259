"""Runs a program, plainly and with the collector stressed, and compares its output with its source's `expect:` lines.

usage: expect.py SOURCE COMMAND...
"""
import os
import re
import subprocess
import sys
from pathlib import Path


def check_output(source: Path, command: list[str]) -> None:
    expected = re.findall(r"^(?://|#) expect: (.*)$", source.read_text(), re.MULTILINE)
    for stress in ({}, {"KILN_STRESS_COLLECTOR": "1"}):
        output = subprocess.run(command, env=os.environ | stress, stdout=subprocess.PIPE, text=True, check=True).stdout
        if not expected or output.splitlines() != expected:
            raise AssertionError(f"{source} {stress} printed:\n{output}")


if __name__ == "__main__":
    check_output(Path(sys.argv[1]), sys.argv[2:])
