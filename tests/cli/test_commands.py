"""What each command needs, and what it leaves behind."""

import re
import shutil
import signal

from harness import HELLOS, KILN, Case, tengo, tweakflow
from user import ROOT


class Commands(Case):
    def test_check_reports_without_running(self):
        for file in HELLOS:
            self.succeeds(self.kiln("check", self.write(*file)), "")
        self.fails(self.kiln("check", self.write("a.tengo", "x := y"), self.write("b.tf", "library {")),
                   "a.tengo:1:6", "b.tf:1:")

    def test_emitted_c_builds_without_warnings(self):
        flags = self.succeeds(self.start("pkg-config", "--cflags", "--libs", "kiln-runtime",
                                         PKG_CONFIG_PATH=str(KILN.parent))).split()
        for file in HELLOS:
            self.succeeds(self.kiln("emit", self.write(*file), "-o", "out.c"), "")
            self.assertEqual(self.succeeds(self.kiln("emit", file[0])), (self.folder / "out.c").read_text())
            self.succeeds(self.start("cc", "-O2", "-Wall", "-Wextra", "-Werror", "out.c", *flags))
            self.succeeds(self.start("./a.out"), "hello")

    def test_emit_stops_after_each_pass_that_its_help_lists(self):
        passes = self.succeeds(self.kiln("help", "emit")).split("(one of:")[1].split(")")[0].replace(",", " ").split()
        self.assertIn("inlining", passes)
        for file in HELLOS:
            name = self.write(*file)
            stages = [self.succeeds(self.kiln("emit", "--ir", "--stop-after", last, name)) for last in passes]
            self.assertEqual(stages[0], self.succeeds(self.kiln("emit", "--ir", "--no-opt", name)))
            self.assertEqual(stages[-1], self.succeeds(self.kiln("emit", "--ir", name)))
            self.assertNotEqual(stages[0], stages[-1])
        self.fails(self.kiln("emit", "--ir", "--stop-after", "inlinig", name), "'inlining'", "lowering", status=2)
        self.fails(self.kiln("emit", "--stop-after", "inlining", name), "--ir", status=2)
        self.fails(self.kiln("emit", "--ir", "--no-opt", "--stop-after", "inlining", name), "--no-opt", status=2)

    def test_no_opt_reaches_what_a_script_evaluates(self):
        name = self.write(*tweakflow('core.eval("1 + 2")'))
        self.assertIn("core_eval_unoptimized", self.succeeds(self.kiln("emit", "--ir", "--no-opt", name)))
        self.assertNotIn("core_eval_unoptimized", self.succeeds(self.kiln("emit", "--ir", name)))
        self.succeeds(self.kiln("run", "--no-opt", name), "3")

    def test_run_needs_only_the_binary(self):
        alone = shutil.copy(KILN, self.folder)
        for file in HELLOS:
            self.succeeds(self.start(alone, "run", self.write(*file), PATH="/nonexistent"), "hello")
        self.fails(self.start(alone, "build", "main.tengo"), "libkiln-runtime.a")

    def test_executables_need_only_the_c_library(self):
        for file in (tengo('print(import("text").re_replace("a", "hallo", "e"))'),
                     tweakflow('regex.replacing("a", "e")(if 1e30d * 1e30d > 1 then "hallo" else "")')):
            self.succeeds(self.kiln("build", self.write(*file)))
            (self.folder / file[0]).unlink()
            self.succeeds(self.start("./main"), "hello")
            self.assertLessEqual(set(re.findall(r"(\w+)\.so\S* =>", self.succeeds(self.start("ldd", "main")))),
                                 {"libc", "libm"})

    def test_emitted_c_refuses_a_word_of_another_size(self):
        self.succeeds(self.kiln("emit", self.write(*HELLOS[0]), "-o", "out.c"), "")
        narrow = ["-U__SIZEOF_LONG__", "-D__SIZEOF_LONG__=4"]
        self.fails(self.start("cc", "-fsyntax-only", f"-I{ROOT}/include", *narrow, "out.c"), "a word of 64 bits")

    def test_what_patterns_hold_counts_against_the_memory_limit(self):
        members = 'long_text: strings.join(data.repeat(60000, "x"));'
        for make in ('math.formatter("0", {...locale.decimal_symbols(), :NaN long_text})',
                     "time.formatter(\"'\" .. long_text .. \"'\")", 'regex.matching("(?x)#" .. long_text .. i)'):
            name, text = tweakflow(f"data.size(data.map(data.range(1, 1000), (i) -> {make}))", members)
            self.fails(self.script((name, 'import locale from "std";' + text), "--max-memory", "16M"), "memory limit")

    def test_missing_things_are_named(self):
        for command in "run", "build", "emit", "check":
            self.fails(self.kiln(command, "absent.tengo"), "absent.tengo", "No such file")
            self.fails(self.kiln(command, "."), "Is a directory")
            self.fails(self.kiln(command, "--colour", "absent.tengo"), "--colour", status=2)
        name = self.write(*HELLOS[0])
        self.fails(self.kiln("build", name, PATH="/nonexistent"), "C compiler")
        self.fails(self.kiln("build", name, "-o", "absent/out"), "absent/out")
        self.assertEqual(self.files(), [name])


class NothingIsLost(Case):
    def test_no_output_overwrites_a_source(self):
        sources = {"part.tengo": "export 1", "whole.tengo": 'import("./part")', "bare": "x := 1",
                   "part.tf": "export library l {x: 1;}",
                   "whole.tf": 'import l from "./part"; library main {main: () -> l.x;}'}
        for name, text in sources.items():
            self.write(name, text)
        (self.folder / "link").symlink_to("whole.tengo")
        self.fails(self.kiln("build", "bare"), "source")
        for command in "build", "emit":
            for script, output in [("whole.tengo", "./whole.tengo"), ("whole.tengo", "part.tengo"),
                                   ("whole.tengo", "link"), ("whole.tf", "whole.tf"), ("whole.tf", "part.tf")]:
                self.fails(self.kiln(command, script, "-o", output), "source")
        self.assertEqual({name: (self.folder / name).read_text() for name in sources}, sources)

    def test_a_build_that_stops_keeps_the_old_output(self):
        name = self.write(*HELLOS[0])
        self.write("main", "old")
        self.fails(self.kiln("build", name, CC="false"), "failed")
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
            process = self.stalled("build", name)
            process.send_signal(number)
            self.fails(process, status=-number)
        self.assertEqual((self.files(), (self.folder / "main").read_text()), (["main", name], "old"))

    def test_a_failed_write_is_reported(self):
        with open("/dev/full", "w") as full:
            for file in HELLOS:
                for command in "run", "emit":
                    self.fails(self.kiln(command, self.write(*file), stdout=full), "No space left")
            self.fails(self.kiln("run", self.write(*tengo("for { print(1) }")), stdout=full), "No space left")
        self.fails(self.kiln("emit", "main.tengo", "-o", "/dev/full"), "No space left")

    def test_a_closed_pipe_ends_quietly(self):
        for file in tengo("for { print(1) }"), tweakflow("fun.while((x) -> true, 1, (x) -> debug(x))"):
            for disposition in "-", "''":
                pipeline = f'trap {disposition} PIPE; "$0" run "$1" | head -n 1'
                self.succeeds(self.start("sh", "-c", pipeline, KILN, self.write(*file)), "1")


class Cache(Case):
    def optimized(self, file=HELLOS[0], **variables):
        return self.script(file, "-O", **variables)

    def entries(self):
        return sorted((self.cache / "kiln").iterdir())

    def test_an_entry_serves_until_something_changes(self):
        file = tengo('print(import("./part"))')
        self.write("part.tengo", "export 1")
        self.succeeds(self.optimized(file), "1")
        inode = self.entries()[0].stat().st_ino
        self.succeeds(self.optimized(file), "1")
        self.assertEqual([entry.stat().st_ino for entry in self.entries()], [inode])
        self.write("part.tengo", "export 2")
        self.succeeds(self.optimized(file), "2")
        self.succeeds(self.optimized(file, CFLAGS="-O1"), "2")
        self.assertEqual(len(self.entries()), 3)

    def test_concurrent_runs(self):
        for file in HELLOS:
            name = self.write(*file)
            for process in [self.kiln("run", "-O", name) for _ in range(4)]:
                self.succeeds(process, "hello")
        self.assertEqual(len(self.entries()), 2)

    def test_an_interrupted_run_leaves_nothing(self):
        process = self.stalled("run", "-O", self.write(*HELLOS[0]))
        process.send_signal(signal.SIGINT)
        self.fails(process, status=-signal.SIGINT)
        self.assertEqual(self.entries(), [])
        self.succeeds(self.optimized(), "hello")

    def test_a_damaged_entry_is_replaced(self):
        self.succeeds(self.optimized(), "hello")
        [entry] = self.entries()
        whole = entry.read_bytes()
        for damaged in b"", whole[:len(whole) // 2], whole.replace(b"hello", b"jello"):
            entry.write_bytes(damaged)
            self.succeeds(self.optimized(), "hello")
            self.assertNotEqual(entry.read_bytes(), damaged)

    def test_an_unusable_cache_is_passed_by(self):
        self.succeeds(self.optimized(XDG_CACHE_HOME=str(self.folder / "main.tengo")), "hello")
        (self.cache / "kiln").mkdir()
        (self.cache / "kiln").chmod(0o777)
        self.succeeds(self.optimized(), "hello")
        self.assertEqual(self.entries(), [])

    def test_the_size_is_bounded(self):
        self.succeeds(self.optimized(), "hello")
        large = self.cache / "kiln/large.so"
        with large.open("wb") as file:
            file.truncate(200 << 20)
        self.succeeds(self.optimized(tengo("print(2)")), "2")
        self.assertFalse(large.exists())
