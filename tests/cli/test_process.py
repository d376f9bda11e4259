"""kiln and its executables among signals, pipes, terminals and limits that they did not choose."""

import fcntl
import os
import pty
import select
import shlex
import shutil
import signal
import subprocess
import termios
import time
from pathlib import Path

from harness import KILN, Case, tengo, tweakflow


def read_until(descriptor, end):
    text = b""
    while not text.endswith(end):
        assert select.select([descriptor], [], [], 30)[0], f"still waiting after {text[-100:]!r}"
        piece = os.read(descriptor, 65536)
        assert piece, f"ended after {text[-100:]!r}"
        text += piece
    return text.decode()


def lines(count):
    return "".join(f"{i}\n" for i in range(count))


class Launched(Case):
    def commands(self, file):
        """The script under `kiln run`, and as an executable."""
        self.succeeds(self.kiln("build", self.write(*file), "-o", "program"))
        return [KILN, "run", file[0]], ["./program"]


class Output(Launched):
    def test_lines_reach_a_pipe_while_the_script_computes(self):
        script = tengo('for i := 0; i < 100; i++ { print(i) }\nimport("fmt").print("...")\nfor {}')
        for command in self.commands(script):
            self.assertEqual(read_until(self.start(*command).stdout.fileno(), b"..."), lines(100) + "...")

    def test_lines_are_written_before_a_signal_ends_the_process(self):
        script = tengo('os := import("os"); me := os.find_process(os.getpid()); number := int(os.getenv("SIGNAL"))\n'
                       "for i := 0; i < 100; i++ { print(i) }\nme.signal(number)\nfor {}")
        for command in self.commands(script):
            for number in signal.SIGTERM, signal.SIGINT, signal.SIGHUP:
                process = self.start(*command, SIGNAL=str(int(number)))
                self.assertEqual((process.communicate(timeout=30)[0], process.returncode), (lines(100), -number))

    def test_a_reader_that_takes_nothing_does_not_keep_the_process_from_ending(self):
        process = self.script(tengo('for { print("line") }'))
        process.stdout.read(5000)
        time.sleep(0.2)
        process.terminate()
        self.assertEqual(process.wait(timeout=30), -signal.SIGTERM)

    def test_an_ignored_signal_stays_ignored(self):
        self.write(*tengo('os := import("os"); for i := 0; i < 100; i++ { print(i) }\n'
                          'os.find_process(os.getpid()).signal(1); import("times").sleep(100000000); print("on")'))
        self.succeeds(self.start("nohup", KILN, "run", "main.tengo"), lines(100) + "on")

    def test_a_non_blocking_pipe_gets_everything(self):
        for command in self.commands(tengo("for i := 0; i < 100000; i++ { print(i) }")):
            reader, writer = os.pipe()
            os.set_blocking(writer, False)
            process = self.start(*command, stdout=writer)
            os.close(writer)
            with open(reader) as pipe:
                select.select([pipe], [], [], 30)
                time.sleep(0.2)
                self.assertEqual(pipe.read(), lines(100000))
            self.succeeds(process)

    def test_a_non_blocking_standard_input_is_read_to_its_end(self):
        for arguments in ["run", "-"], ["repl"]:
            reader, writer = os.pipe()
            os.set_blocking(reader, False)
            with subprocess.Popen([KILN, *arguments], stdin=reader, stdout=subprocess.PIPE, text=True) as process:
                os.close(reader)
                time.sleep(0.3)
                os.write(writer, b'import("fmt").println(6 * 7)\n')
                os.close(writer)
                self.assertIn("42", process.communicate(timeout=30)[0])


class Children(Launched):
    def prepare_child(self):
        super().prepare_child()
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)

    def test_a_failed_tool_is_a_failure_though_sigchld_is_ignored(self):
        self.write("module.tengo", "export {one: func() { return 1 }}")
        self.fails(self.kiln("lib", "module.tengo", "-o", "out", AR="false"), "'false' failed")
        self.fails(self.kiln("build", "module.tengo", CC="false"), "'false' failed")

    def test_commands_give_their_status_though_sigchld_is_ignored(self):
        script = tengo('os := import("os"); print([os.exec("true").run(), os.exec("false").run()])')
        for command in self.commands(script):
            self.succeeds(self.start(*command), '[true, error: "exit status 1"]')


class Terminal(Case):
    def build_under_tostop(self, compiler_text):
        compiler = self.folder / self.write("cc", "#!/bin/sh\n" + compiler_text)
        compiler.chmod(0o755)
        keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, keyboard)
        modes = termios.tcgetattr(terminal)
        modes[3] |= termios.TOSTOP
        termios.tcsetattr(terminal, termios.TCSANOW, modes)

        def take_terminal():
            self.prepare_child()
            fcntl.ioctl(0, termios.TIOCSCTTY, 0)

        process = self.enterContext(subprocess.Popen(
            [KILN, "build", self.write(*tengo("print(1)"))], cwd=self.folder, env=os.environ | {"CC": str(compiler)},
            stdin=terminal, stdout=terminal, stderr=terminal, start_new_session=True, preexec_fn=take_terminal))
        self.addCleanup(process.kill)
        self.addCleanup(os.close, terminal)
        return process, keyboard

    def test_the_compiler_may_print_and_read(self):
        process, keyboard = self.build_under_tostop('printf warning >&2; read -r answer; exec cc "$@"')
        read_until(keyboard, b"warning")
        self.assertEqual(process.wait(timeout=60), 0)

    def test_ctrl_c_ends_a_compiler_that_does_not_listen(self):
        process, keyboard = self.build_under_tostop("trap '' TERM INT; echo $$ >pid; printf warning >&2; exec sleep 60")
        read_until(keyboard, b"warning")
        os.write(keyboard, b"\x03")
        self.assertEqual(process.wait(timeout=30), -signal.SIGINT)
        self.assertRaises(ProcessLookupError, os.kill, int((self.folder / "pid").read_text()), 0)
        self.assertEqual(self.files(), ["cc", "main.tengo", "pid"])


class Environment(Launched):
    def test_a_missing_temporary_folder_is_named(self):
        self.write(*tengo("print(1)"))
        self.fails(self.kiln("build", "main.tengo", "-o", "/dev/null", TMPDIR="missing"), "in missing", "TMPDIR")
        self.fails(self.kiln("run", "-O", "main.tengo", TMPDIR="missing", XDG_CACHE_HOME="/dev/null"), "TMPDIR")

    def test_a_pc_file_names_an_installation_whatever_its_folder(self):
        home = self.folder / "it's a #folder"
        home.mkdir()
        shutil.copy(KILN, home)
        for archive in KILN.parent.glob("*.a"):
            (home / archive.name).symlink_to(archive)
        self.write("sum.tf", 'import core from "std"; export library a { f: (string x) -> core.eval(x); }')
        self.assertEqual(self.start(home / "kiln", "lib", "sum.tf", "-o", "out").wait(timeout=120), 0)
        flags = self.succeeds(self.start("pkg-config", "--static", "--libs", "sum", PKG_CONFIG_PATH="out"))
        self.assertIn(f"-L{home}", shlex.split(flags))

    def test_zoneinfo_is_for_named_zones_and_not_for_tz(self):
        self.write("zones/Europe/Oslo", Path("/usr/share/zoneinfo/Asia/Tokyo").read_bytes())
        script = tengo('t := import("times"); zero := t.unix(0, 0)\n'
                       'print([t.time_hour(zero), t.time_hour(t.in_location(zero, "Europe/Oslo"))])')
        self.succeeds(self.script(script, TZ="Europe/Oslo", ZONEINFO="zones"), "[1, 9]")

    def test_an_executable_exits_with_2_for_a_wrong_command_line(self):
        self.commands(tweakflow("1"))
        for arguments in ["--wrong"], ["-a"], ["-m", "a.b"], ["-ea", "1"]:
            self.fails(self.start("./program", *arguments), arguments[0], status=2)
