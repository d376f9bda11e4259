"""The module kiln/io, and the standard streams as the module os opens them."""

import os
import pty
import select
import socket
import subprocess

from harness import KILN, Case, tengo

LIST_LINES = 'for i, line in io.lines() { print(i, [line]) }'


class Streams(Case):
    def command(self, text, *options):
        return [KILN, "run", *options, self.write(*tengo('io := import("kiln/io"); os := import("os")\n' + text))]

    def fed(self, text, data=b"", *options):
        done = subprocess.run(self.command(text, *options), cwd=self.folder, input=data, capture_output=True)
        self.assertEqual((done.returncode, done.stderr), (0, b""))
        return done.stdout.decode()

    def test_lines_lose_their_ends_and_the_first_mark(self):
        for options in [], ["--no-opt"]:
            self.assertEqual(self.fed(LIST_LINES, b"\xef\xbb\xbfa\r\n\nb\rc\n\xef\xbb\xbfd", *options),
                             '0["a"]\n1[""]\n2["b\\rc"]\n3["\\ufeffd"]\n')
        self.assertEqual(self.fed(LIST_LINES), "")
        self.assertEqual(self.fed(LIST_LINES, b"\xef\xbb\xbf"), "")

    def test_lines_that_straddle_the_buffer(self):
        sizes = [65535, 0, 65534, 200000, 1]
        data = b"".join(b"x" * size + b"\r\n" for size in sizes)
        self.assertEqual(self.fed("for line in io.lines() { print(len(line)) }", data).split(), [*map(str, sizes)])

    def test_lines_take_constant_memory(self):
        count = "n := 0; for line in io.lines() { n += len(line) }; print(n)"
        self.assertEqual(self.fed(count, (b"x" * 999 + b"\n") * 20000, "--max-memory", "2M"), "19980000\n")

    def test_lines_are_a_value_like_any_other(self):
        self.write("a.txt", "1\n2\n3\n")
        self.assertEqual(self.fed('''
            held := import("kiln/meta").sort([{source: io.lines("a.txt")}])[0]
            for line in held.source { print(line); break }
            print(type_name(held.source))
            for line in held.source { print(line) }
            for line in held.source { print(line) }'''), "1\nlines\n2\n3\n")

    def test_a_file_that_cannot_be_read_is_an_error_value(self):
        self.assertEqual(self.fed('print(io.lines("absent").value); print(io.lines(".").value)'),
                         "open absent: no such file or directory\nread .: is a directory\n")

    def test_the_ways_to_read_share_one_position(self):
        output = self.fed('''
            print(io.read_line())
            for line in io.lines() { print(line); break }
            piece := bytes(2); os.open("/dev/stdin").read(piece); print([string(piece)])
            print([io.read_all(), io.read_line(), io.read_all()])''', b"a\nb\nc\nd\r\n")
        self.assertEqual(output, 'a\nb\n["c\\n"]\n["d\\r\\n", <undefined>, ""]\n')

    def test_sockets(self):
        near, far = map(self.enterContext, socket.socketpair())
        command = self.command('os.create("/dev/stdout").write_string(string(os.read_file("/dev/stdin")) + "!")')
        near.sendall(b"hello")
        near.shutdown(socket.SHUT_WR)
        subprocess.run(command, cwd=self.folder, stdin=far, stdout=far, check=True)
        self.assertEqual(near.recv(100), b"hello!")

    def test_a_terminal_gets_the_prompt_before_the_read(self):
        near, far = pty.openpty()
        self.addCleanup(os.close, near)
        command = self.command('import("fmt").print("name? "); print("hello, ", io.read_line())')
        with subprocess.Popen(command, cwd=self.folder, stdin=far, stdout=far) as process:
            os.close(far)
            self.assertEqual(os.read(near, 100), b"name? ")
            os.write(near, b"Ada\n")
            seen = b""
            while b"hello, Ada" not in seen and select.select([near], [], [], 30)[0]:
                seen += os.read(near, 100)
        self.assertEqual((process.returncode, seen.split()[-2:]), (0, [b"hello,", b"Ada"]))

    def test_the_outputs_keep_their_order_in_one_log(self):
        command = self.command('''
            print(1); io.eprintln(2); print(3); io.eprintf("%d\\n", 4); io.eprint(5, undefined, "\\n")
            os.create("/dev/stderr").write_string("6\\n"); print(7); io.flush()
            out := os.open_file("/dev/stdout", os.o_wronly, 0); out.write_string("8\\n"); out.close()
            io.write_file("/dev/stdout", "9\\n"); print(10)''')
        with open(self.folder / "log", "wb") as log:
            subprocess.run(command, cwd=self.folder, stdout=log, stderr=subprocess.STDOUT, check=True)
        self.assertEqual((self.folder / "log").read_text().split(), [str(n) for n in range(1, 11)])

    def test_a_time_limit_ends_a_read(self):
        with subprocess.Popen(self.command("io.read_line()", "--timeout", "0.1"), cwd=self.folder,
                              stdin=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            self.assertIn(b"time limit exceeded", process.stderr.read())

    def test_write_file_replaces_what_a_link_leads_to_and_keeps_its_mode(self):
        old = self.folder / self.write("data/real", "old")
        old.chmod(0o640)
        (self.folder / "link").symlink_to("data/real")
        with open(old) as reader:
            self.assertEqual(self.fed('print(io.write_file("link", "new"), io.write_file("made", bytes("é")))'),
                             "truetrue\n")
            self.assertEqual(reader.read(), "old")
        self.assertEqual((old.read_text(), old.stat().st_mode & 0o777), ("new", 0o640))
        self.assertEqual((os.listdir(old.parent), (self.folder / "made").read_text()), (["real"], "é"))
        self.assertTrue((self.folder / "link").is_symlink())

    def test_a_write_that_fails_leaves_the_old_file(self):
        self.write("kept", "old")
        command = self.command('print(io.write_file("kept", bytes(100000)).value, io.write_file("no/x", "").value)')
        process = self.start("sh", "-c", 'trap "" XFSZ; ulimit -f 8; exec "$@"', "sh", *command)
        self.succeeds(process, "write kept: file too largeopen no/x: no such file or directory")
        self.assertEqual((self.files(), (self.folder / "kept").read_text()), (["kept", "main.tengo"], "old"))

    def test_read_dir_and_lstat_do_not_follow_links(self):
        self.write("d/b", "12345")
        self.write("d/c/inner", "")
        (self.folder / "d/a").symlink_to("c")
        output = self.fed('''
            for e in io.read_dir("d") { print([e.name, e.directory, e.mode & os.mode_symlink != 0]) }
            print([io.lstat("d/b").size, io.lstat("d/a").directory, os.stat("d/a").directory])
            print(io.read_dir("d/b").value)''')
        self.assertEqual(output, '["a", false, true]\n["b", false, false]\n["c", true, false]\n[5, false, true]\n'
                                 'open d/b: not a directory\n')

    def test_it_must_be_granted(self):
        self.fails(self.script(tengo('import("kiln/io")'), "--modules", "fmt,os"), "module 'kiln/io' not found")
