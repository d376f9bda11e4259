#!/usr/bin/env python3
"""Looks for hidden quadratics: times each script at a usual size and at ten times that.

The times are CPU seconds of `kiln run`, compilation included. Linear work gives a ratio near 10, or somewhat more once
it has outgrown the processor's caches; quadratic work gives one near 100.
"""

import argparse
import os
import resource
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def series(form, count, separator="\n"):
    """In the form, @ counts from 1, and ` is one less."""
    return separator.join(form.replace("@", str(i + 1)).replace("`", str(i)) for i in range(count))


def tengo(text, **modules):
    imports = "".join(f'{name} := import("{name}"); ' for name in ("fmt", "json", "text", "os"))
    return {"main.tengo": f"{imports}one := len(os.args()) - 1\n{text}"} | modules


def tweakflow(expression, members="", head="", **modules):
    return {"main.tf": f'import core, data, fun, strings from "std"; {head}\nlibrary main {{\n'
                       f"one: data.size([0]);\n{members}\nmain: () -> {expression};\n}}"} | modules


def loops(*bodies, start):
    return lambda n: tengo(start + "".join(f"\nfor i := 0; i < {n}; i++ {{ {body} }}" for body in bodies))


def iterated(start, *steps):
    def program(n):
        value = start
        for step in steps:
            value = f"fun.iterate(1, {n}, {value}, (x, i) -> {step})"
        return tweakflow(f"typeof {value}")
    return program


TENGO = [
    ("string building", 500_000, loops('s += "ab"; s = s + i', start='s := ""')),
    ("string indexing, not ASCII", 200_000,
     loops('s += "é"', "n += int(s[i]) + int(s[i / 2])", start='s := ""; n := 0')),
    ("indexing a growing string", 100_000, loops('s += "é"; n += int(s[i])', start='s := ""; n := 0')),
    ("consuming a string", 200_000, loops('s += "a"', "n += int(s[0]); s = s[1:]", start='s := ""; n := 0')),
    ("bytes building", 100_000, loops("b += x", start='b := bytes(0); x := bytes("a")')),
    ("array building by +=", 200_000, loops("a += [i]", start="a := []")),
    ("push after pop", 200_000, loops("a = append(a, i)", "a = append(a[:len(a) - 1], i)", start="a := []")),
    ("push after splice", 200_000,
     loops("a = append(a, i)", "splice(a, len(a) - 1); a = append(a, i)", start="a := []")),
    ("queue through q[1:]", 200_000, loops("q = append(q, i)", "q = append(q[1:], q[0])", start="q := []")),
    ("queue through splice", 200_000, loops("q = append(q, i)", "splice(q, 0, 1); q = append(q, i)", start="q := []")),
    ("map churn", 100_000, loops('m["k" + i] = i', 'delete(m, "k" + i); m["n" + i] = i', start="m := {}")),
    ("draining a map from its front", 50_000,
     loops("m[i] = i", "for key, _ in m { delete(m, key); break }", start="m := {}")),
    ("spread", 200_000, loops("a = append(a, [i, i]...)", start="a := []")),
    ("JSON", 30_000, lambda n: tengo(f'm := {{}}; for i := 0; i < {n}; i++ {{ m["k" + i] = [i, "é", {{a: 0.5}}] }}\n'
                                     "json.decode(json.encode(m))")),
    ("long error trace", 50_000, lambda n: tengo(f"f := func(n) {{ return 1 / n + f(n - 1) }}; f({n}) // fails")),
    ("many modules", 200, lambda n: tengo(series('fmt.print(import("./m@").f(one))', n), **{
        f"m{i + 1}.tengo": f"export {{f: func(x) {{ return x + {i} }}}}" for i in range(n)})),
    ("many functions", 1000, lambda n: tengo("f0 := func(x) { return x }\n" + series(
        "f@ := func(x) { if x > @ { return f`(x - 1) }; return [x, @] }; fmt.print(f@(one))", n))),
    ("long function of branches", 2000, lambda n: tengo("f := func(v0) {\n" + series(
        "v@ := v` + 1; if v@ % 3 == 0 { v@ += v0 }", n) + f"\nreturn v{n} }}; fmt.print(f(one))")),
    ("long function of loops", 1000, lambda n: tengo("a := []\n" + series(
        "for i := 0; i < one; i++ { b := [i]; a = append(a, b[0] + @) }", n) + "\nfmt.print(len(a))")),
    ("nested loops", 90, lambda n: tengo(20 * (series("for i@ := 0; i@ < one; i@++ {", n) + "}" * n + "\n"))),
    ("many live variables", 1000, lambda n: tengo(series("v@ := [one]", n) + "\n" + series(
        "if one > @ { v@ = append(v@, 1) }", n) + "\n" + series("fmt.print(v@)", n))),
    ("long else-if chain", 2000, lambda n: tengo("x := 0\n" + series("if one == @ { x = @ }", n, " else ")
                                                 + "\nfmt.print(x)")),
    ("long sum", 5000, lambda n: tengo(f"fmt.print({series('one', n, ' + ')})")),
    ("large literal", 2000, lambda n: tengo("fmt.print(len([" + series('{id: @, tags: ["t@"]}', n, ",") + "]))")),
    ("wide record", 1000, lambda n: tengo("m := {" + series("k@: one", n, ",") + "}\n" + series("m.k@ += m.k1", n)
                                          + "\nfmt.print(m)")),
]

TWEAKFLOW = [
    ("string building", 200_000, iterated('""', 'x .. "ab" .. i')),
    ("string indexing, not ASCII", 100_000, iterated('""', 'x .. "é"', "if strings.char_at(x, i - 1) then x else nil")),
    ("append by splat", 100_000, iterated("[]", "[...x, i]")),
    ("prepend by splat", 100_000, iterated("[]", "[i, ...x]")),
    ("push after pop", 50_000, iterated("[]", "[...x, i]", "data.append(data.init(x), i)")),
    ("queue", 50_000, iterated("[]", "[...x, i]", "data.append(data.tail(x), x[0])")),
    ("list update", 50_000, iterated("[]", "[...x, i]", "data.put(x, i - 1, 0)")),
    ("head and tail patterns", 50_000, iterated("[]", "[...x, i]", "match x [@, @...rest] -> rest")),
    ("dict churn", 20_000, iterated("{}", 'data.put(x, "k#{i}", i)', 'data.put(data.delete(x, "k#{i}"), "n#{i}", i)')),
    ("dict by splat", 30_000, iterated("{}", '{...x, "k#{i}" i}')),
    ("long error trace", 20_000, lambda n: tweakflow(f"f({n}) # fails\n", "f: (n) -> 1 // n + f(n - 1);")),
    ("rethrowing at each level", 2000, lambda n: tweakflow(
        f"try f({n}) catch 0", "f: (n) -> if n == 0 then throw 0 else try f(n - 1) catch e throw e;")),
    ("many modules", 200, lambda n: tweakflow(
        series("l@.f(one)", n, " + "), head=series('import l as l@ from "./m@";', n),
        **{f"m{i + 1}.tf": f"export library l {{f: (x) -> x + {i};}}" for i in range(n)})),
    ("many functions", 1000, lambda n: tweakflow(
        f"f{n}(one)", "f0: (x) -> x;" + series("f@: (x) -> if x > @ then [x] else f`(x + 1);", n))),
    ("long let", 1000, lambda n: tweakflow(
        "let {v0: one;" + series("v@: if v` > @ then v` else v` + 1;", n) + f"}} v{n}")),
    ("long match", 1000, lambda n: tweakflow("match one " + series("[@, _] -> @", n, ",").replace("_", "@"))),
    ("large literal", 2000, lambda n: tweakflow("data.size([" + series('{:id @, :tags ["t@"]}', n, ",") + "])")),
]


def seconds(kiln, files):
    """The best of a few runs, or infinity if they take too long."""
    main = next(iter(files))
    times = []
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            (Path(folder) / name).write_text(text, encoding="utf-8")
        while len(times) < 3 and sum(times) < 1:
            process = subprocess.Popen([kiln, "run", main], cwd=folder, stdout=subprocess.DEVNULL,
                                       stderr=subprocess.PIPE,
                                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (5, 6)))
            errors = process.stderr.read().decode()
            _, status, usage = os.wait4(process.pid, 0)
            if os.waitstatus_to_exitcode(status) == -signal.SIGXCPU:
                return float("inf")
            if os.waitstatus_to_exitcode(status) != int(" fails" in files[main]):
                sys.exit(f"{files[main][-200:]}\nended with status {status}\n{errors}")
            times.append(usage.ru_utime + usage.ru_stime)
    return min(times)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("only", nargs="?", default="", help="part of a row's name")
    parser.add_argument("--kiln", type=Path, default=ROOT / "build/kiln")
    parser.add_argument("--most", type=float, default=30, help="the highest ratio that passes")
    arguments = parser.parse_args()

    print("| Script | Size | Seconds | At ten times | Ratio |\n|---|--:|--:|--:|--:|")
    ratios = []
    for language, rows in ("Tengo", TENGO), ("Tweakflow", TWEAKFLOW):
        for name, size, program in rows:
            if arguments.only in f"{language}: {name}":
                small, large = (seconds(arguments.kiln.resolve(), program(n)) for n in (size, 10 * size))
                ratios.append(large / small)
                print(f"| {language}: {name} | {size:,} | {small:.3f} | {large:.3f} | {ratios[-1]:.0f} |", flush=True)
    return 0 if ratios and all(ratio <= arguments.most for ratio in ratios) else 1


if __name__ == "__main__":
    sys.exit(main())
