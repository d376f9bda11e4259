#!/usr/bin/env python3
"""Runs the cases of .cases files, each in a scratch folder. README.md describes the files."""

import argparse
import difflib
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from case_files import FOLDER, SUFFIXES, read_all

TIERS = ["walk", "compile", "promote", "restart", "whole"]
MODES = ["run", "no-opt", *TIERS, "build"]
SECONDS_FOR_A_COMMAND = 300
EMULATOR = os.environ.get("KILN_TEST_EMULATOR", "").split()  # for a cross-built kiln


def commands(case, mode, options):
    if options.reference:
        return [[*shlex.split(options.reference), case.main, *case.arguments]]
    if mode == "build":
        return [[options.kiln, "build", case.main, "-o", "main.exe"], ["./main.exe", *case.arguments]]
    return [[options.kiln, "run", *(["--no-opt"] if mode == "no-opt" else []), case.main, *case.arguments]]


def write_files(case, folder):
    for helper in (FOLDER / case.language).glob("*" + SUFFIXES[case.language]):
        if any(f'"./{helper.stem}"' in text for text in case.files.values()):
            shutil.copy(helper, folder)
    for name, text in case.files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())


def outcome(case, mode, options):
    environment = os.environ | {"TZ": "UTC", "KILN_VERIFY_PASSES": "1"}
    if mode in TIERS:
        environment["KILN_TIER"] = mode
    if options.stress:
        environment["KILN_STRESS_COLLECTOR"] = "1"
    with tempfile.TemporaryDirectory() as folder:
        write_files(case, Path(folder))
        for command in commands(case, mode, options):
            result = subprocess.run([*EMULATOR, *command], cwd=folder, env=environment, input=case.input.encode(),
                                    capture_output=True, timeout=SECONDS_FOR_A_COMMAND)
            if result.returncode != 0:
                break
    return result


def complaint(case, mode, options):
    try:
        result = outcome(case, mode, options)
    except subprocess.TimeoutExpired as error:
        return str(error)
    output, errors = (stream.decode("utf-8", "backslashreplace") for stream in (result.stdout, result.stderr))
    if result.returncode != case.status:
        return f"the exit status is {result.returncode}, not {case.status}\n{errors}"
    if output != case.output:
        changes = difflib.unified_diff(case.output.split("\n"), output.split("\n"), "expected", "actual", lineterm="")
        return "the output differs\n" + "\n".join(changes)
    for error in case.errors:
        if error not in errors:
            return f"standard error lacks {error!r}\n{errors}"
    return None


def is_chosen(case, mode, options):
    # A hash picks the sample, so that a new case does not change which of the others run.
    in_sample = zlib.crc32(f"{mode} {case.path.name} {case.name}".encode()) % options.one_in == 0
    return in_sample and options.only in case.name and (case.can_be_built or mode != "build")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, default=[FOLDER], help=".cases files, or folders of them")
    parser.add_argument("--kiln", type=os.path.abspath, default=FOLDER.parents[1] / "build/kiln")
    parser.add_argument("--mode", action="append", choices=MODES, help="how to run the scripts; may be repeated")
    parser.add_argument("--stress", action="store_true", help="collect garbage at every allocation")
    parser.add_argument("--only", default="", metavar="TEXT", help="run the cases whose name contains this")
    parser.add_argument("--one-in", type=int, default=1, metavar="N", help="run a sample, another for each mode")
    parser.add_argument("--reference", metavar="COMMAND", help="run `COMMAND main.tengo` or `COMMAND main.tf` instead")
    options = parser.parse_args()

    jobs = [(case, mode) for case in read_all(options.paths) for mode in options.mode or ["run"]
            if is_chosen(case, mode, options)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        complaints = list(pool.map(lambda job: complaint(*job, options), jobs))
    for (case, mode), text in zip(jobs, complaints):
        if text:
            print(f"FAIL {os.path.relpath(case.path)}:{case.line}: {case.name} ({mode}): {text}")
    failed = len(jobs) - complaints.count(None)
    print(f"{len(jobs) - failed} passed, {failed} failed")
    return 1 if failed or not jobs else 0


if __name__ == "__main__":
    sys.exit(main())
