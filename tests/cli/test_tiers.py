"""Compiling on demand: promotion, starting over, and the limits on compiling."""

from harness import KILN, TIERS, Case, tengo, tweakflow

HOT_LOOP = "sum := 0; for i := 0; i < 3000000; i++ { sum += i % 7 }; print(sum)\n"
HOT_SUM = "8999994"


def many_functions(count):
    return "".join(f"f{i} := func(x) {{ return x.a + x.b * {i} }}; all.f{i} = f{i}\n" for i in range(count))


class EveryTier(Case):
    def each_tier(self, file, *options):
        return (self.script(file, *options, KILN_TIER=tier) for tier in TIERS)

    def test_what_was_printed_before_starting_over_appears_once(self):
        for process in self.each_tier(tengo('for i in range(0, 40) { print(i) }\n' + HOT_LOOP)):
            self.succeeds(process, "\n".join([*map(str, range(40)), HOT_SUM]))

    def test_a_change_to_the_world_happens_once(self):
        append = 'os := import("os"); os.open_file("log", os.o_append | os.o_create | os.o_wronly, 0644).write("x")\n'
        for process in self.each_tier(tengo(append + HOT_LOOP)):
            self.succeeds(process, HOT_SUM)
            self.assertEqual((self.folder / "log").read_text(), "x")
            (self.folder / "log").unlink()

    def test_what_was_printed_of_the_clock_stays_true(self):
        script = tengo('now := import("times").time_unix_nano(import("times").now()); print(now)\n'
                       + HOT_LOOP + "print(now)")
        for process in self.each_tier(script):
            first, _, last = self.succeeds(process).split()
            self.assertEqual(first, last)

    def test_a_hot_function_meets_other_types(self):
        script = tengo("twice := func(x) { return x + x }; calls := [twice, len]; import(\"os\").chdir(\".\")\n"
                       "for x in [1, 1.5, 'a', \"s\", [1]] { for i := 0; i < 30000; i++ { calls[0](x) }\n"
                       "print(calls[0](x)) }")
        for process in self.each_tier(script):
            self.succeeds(process, "2\n3\n\xc2\nss\n[1, 1]")

    def test_traces_are_the_same(self):
        self.write("part.tengo", "export {inner: func(n) { return 10 / (50000 - n) }}")
        script = tengo('part := import("./part"); import("os").chdir(".")\n'
                       'outer := func(n) { return part.inner(n) + 1 }\n'
                       "for i := 0; true; i++ { outer(i) }")
        reports = {process.communicate()[1] for process in self.each_tier(script)}
        self.assertEqual(len(reports), 1)
        self.assertEqual(reports.pop().count("\tat "), 3)

    def test_a_handler_around_a_hot_loop_catches(self):
        script = tweakflow('let {n: 50000;} try (for x <- data.range(1, n), if x == n then throw "last" else x) '
                           "catch e data.append([e], n)")
        for process in self.each_tier(script):
            self.succeeds(process, '["last", 50000]')

    def test_errors_in_code_that_never_runs_come_first(self):
        self.write("part.tengo", "export func() { return missing }")
        process = self.script(tengo('print("early"); import("./part")'))
        self.assertEqual(process.stdout.read(), "")
        self.fails(process, "unresolved reference 'missing'")

    def test_a_literal_that_is_evaluated_twice_is_compiled_once(self):
        update = "count++"
        for _ in range(16):
            update = f"a[func() {{ {update}; return 0 }}()]++"
        script = tengo(f"a := [0]; count := 0\n{update}\nprint(count)")
        for process in self.each_tier(script, "--max-compile-memory", "32M"):
            self.succeeds(process, str(2 ** 16))

    def test_many_variables_in_many_loops_take_linear_memory(self):
        names = [f"v{i}" for i in range(300)]
        script = tengo("".join(f"{name} := 1\n" for name in names) + "for i := 0; i < 1; i++ {\n" * 300
                       + "".join(f"{name}++\n" for name in names) + "}" * 300 + f"\nprint({'+'.join(names)})")
        self.succeeds(self.script(script, "--max-compile-memory", "24M", KILN_TIER="whole"), "600")

    def test_a_pipe_is_read_once(self):
        self.write(*tengo('text := import("os").read_file("/dev/stdin")\n' + HOT_LOOP + "print(string(text))"))
        self.succeeds(self.start("sh", "-c", f"printf piped | '{KILN}' run main.tengo"), HOT_SUM + "\npiped")


class CompileLimits(Case):
    def test_each_command_stops_at_either_limit(self):
        large = [tengo("all := {}\n" + many_functions(20000)),
                 tweakflow("1", "".join(f"v{i}: [{i}, (x) -> x];" for i in range(20000)))]
        for file in large:
            self.write(*file)
            for command in "run", "build", "emit", "check":
                with self.subTest(file[0] + command):
                    self.fails(self.kiln(command, "--compile-timeout", "0.0001", file[0]), "time limit")
                    self.fails(self.kiln(command, "--max-compile-memory", "1M", file[0]), "memory limit")
        self.assertEqual(self.files(), ["main.tengo", "main.tf"])

    def test_the_c_compiler_is_stopped_too(self):
        self.fails(self.stalled("build", "--compile-timeout", "1", self.write(*tengo("print(1)"))), "time limit")
        self.assertEqual(self.files(), ["main.tengo"])

    def test_code_that_may_not_be_optimised_is_still_run(self):
        self.succeeds(self.script(tengo(HOT_LOOP), "--max-compile-memory", "16K"), HOT_SUM)

    def test_a_function_that_cannot_be_lowered_fails_its_call(self):
        script = tengo("f := func(x) { " + "x++; " * 2000 + '}\nprint("before"); f(1)')
        process = self.script(script, "--max-compile-memory", "1M")
        self.assertEqual(process.stdout.read(), "before\n")
        self.fails(process, "memory limit exceeded while compiling", "main.tengo:3")

    def test_bad_amounts_are_refused(self):
        self.fails(self.script(tengo(""), "--compile-timeout", "soon"), "--compile-timeout takes", status=2)
        self.fails(self.script(tengo(""), "--max-compile-memory", "-1"), "--max-compile-memory takes", status=2)
