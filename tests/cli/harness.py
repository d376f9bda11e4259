"""What the tests of the command line share. KILN names the binary."""

import os
import resource
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

KILN = Path(os.environ.get("KILN", Path(__file__).resolve().parents[2] / "build/kiln")).resolve()
TIERS = ["adaptive", "walk", "compile", "promote", "restart", "whole"]


def tengo(text):
    return "main.tengo", 'print := import("fmt").println\n' + text


def tweakflow(expression, members=""):
    return "main.tf", ('import core, data, fun, strings, regex, decimals, math, time from "std";\n'
                       f"library main {{\n{members}\nmain: () -> {expression};\n}}\n")


HELLOS = [tengo('print("hello")'), tweakflow('"hello"')]


class Case(unittest.TestCase):
    """Each test has a working directory and a cache of its own."""

    address_space = None

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.cache = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return name

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def prepare_child(self):
        # Background jobs inherit these as ignored.
        for number in signal.SIGINT, signal.SIGHUP:
            signal.signal(number, signal.SIG_DFL)
        if self.address_space:
            resource.setrlimit(resource.RLIMIT_AS, (self.address_space, self.address_space))

    def start(self, *command, stdout=subprocess.PIPE, **variables):
        process = subprocess.Popen(command, cwd=self.folder, stdin=subprocess.DEVNULL, stdout=stdout,
                                   env=os.environ | {"XDG_CACHE_HOME": str(self.cache)} | variables,
                                   stderr=subprocess.PIPE, encoding="utf-8", errors="replace",
                                   preexec_fn=self.prepare_child, start_new_session=True)
        self.enterContext(process)
        self.addCleanup(lambda: process.poll() is None and os.killpg(process.pid, signal.SIGKILL))
        return process

    def kiln(self, *arguments, **options):
        return self.start(KILN, *arguments, **options)

    def script(self, file, *options, **variables):
        return self.kiln("run", *options, self.write(*file), **variables)

    def succeeds(self, process, expected=None):
        output, errors = process.communicate(timeout=60)
        self.assertEqual((process.returncode, errors[:2000]), (0, ""))
        if expected is not None:
            self.assertEqual(output.removesuffix("\n"), expected)
        return output

    def fails(self, process, *causes, status=1):
        _, errors = process.communicate(timeout=60)
        self.assertEqual(process.returncode, status, errors[:2000])
        self.assertLess(len(errors), 8000)
        for cause in causes:
            self.assertIn(cause, errors)

    def stalled(self, *arguments):
        """Starts kiln with a C compiler that writes half an output and hangs, and waits for that."""
        compiler = self.cache / "stalling-cc"
        compiler.write_text('#!/bin/sh\nwhile [ "$1" != -o ]; do shift; done\n'
                            'echo half >"$2"\n: >"$0.started"\nexec sleep 60\n')
        compiler.chmod(0o755)
        started = compiler.with_suffix(".started")
        started.unlink(missing_ok=True)
        process = self.kiln(*arguments, CC=str(compiler))
        while not started.exists():
            self.assertIsNone(process.poll())
            time.sleep(0.01)
        return process
