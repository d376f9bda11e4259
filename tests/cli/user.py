"""Meets kiln as a user does: on the PATH, from a shell, and on a terminal."""

import os
import pty
import re
import select
import signal
import subprocess
import time
from pathlib import Path

from harness import KILN, Case

ROOT = Path(__file__).resolve().parents[2]
BUILD = KILN.parent
PATIENCE = 120


class UserCase(Case):
    def setUp(self):
        super().setUp()
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(("XDG_", "NO_COLOR"))}
        self.environment = inherited | {"HOME": str(self.cache), "TERM": "xterm",
                                        "PATH": f"{BUILD}:{os.environ['PATH']}", "PKG_CONFIG_PATH": str(BUILD)}

    def execute(self, *command, status=0, given=""):
        result = subprocess.run(command, cwd=self.folder, env=self.environment, input=given, capture_output=True,
                                encoding="utf-8", errors="replace", timeout=PATIENCE)
        self.assertEqual(result.returncode, status, f"{command}\n{result.stdout}{result.stderr}")
        return result

    def ask(self, *arguments, **options):
        return self.execute(KILN, *arguments, **options)

    def shell(self, script):
        return self.execute("bash", "-ec", script).stdout

    def commands(self):
        names = re.findall(r"^  ([a-z]+)  ", self.ask("--help").stdout, re.MULTILINE)
        self.assertIn("run", names)
        return names

    def terminal(self, *arguments):
        terminal = Terminal([KILN, *arguments], self.folder, self.environment)
        self.addCleanup(terminal.close)
        return terminal


class Terminal:
    """A process whose controlling terminal is a pseudo-terminal, so that Ctrl-C becomes a signal."""

    def __init__(self, command, folder, environment):
        self.unread = b""
        self.process, self.descriptor = pty.fork()
        if self.process == 0:
            try:
                signal.signal(signal.SIGINT, signal.SIG_DFL)
                os.chdir(folder)
                os.execve(command[0], command, environment)
            finally:
                os._exit(127)

    def type(self, keys):
        os.write(self.descriptor, keys.encode())

    def read_more(self, deadline):
        if not select.select([self.descriptor], [], [], max(0, deadline - time.monotonic()))[0]:
            raise AssertionError(f"the terminal fell silent after {self.unread!r}")
        try:
            more = os.read(self.descriptor, 4096)
        except OSError:
            return False
        self.unread += more
        return bool(more)

    def expect(self, text):
        """Waits for the text, and gives all that came before it."""
        deadline = time.monotonic() + PATIENCE / 4
        while text.encode() not in self.unread:
            if not self.read_more(deadline):
                raise AssertionError(f"expected {text!r}, but the process ended after {self.unread!r}")
        before, _, self.unread = self.unread.partition(text.encode())
        return before.decode().replace("\r\n", "\n")

    def exit_status(self):
        deadline = time.monotonic() + PATIENCE / 4
        while self.read_more(deadline):
            pass
        process, self.process = self.process, None
        return os.waitstatus_to_exitcode(os.waitpid(process, 0)[1])

    def close(self):
        if self.process is not None:
            os.kill(self.process, signal.SIGKILL)
            os.waitpid(self.process, 0)
        os.close(self.descriptor)
