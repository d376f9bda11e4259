"""Each limit of docs/limits.md from both sides, in an address space of 1.5 GB."""

import time

from harness import HELLOS, Case, tengo, tweakflow

DEEP_ARRAY = "a := []; for i := 1; i < {}; i++ {{ a = [a] }}\n"
DEEP_LIST = "fun.iterate(2, {}, [], (xs, _) -> [xs])"


def series(form, count, separator=", "):
    return separator.join(form.replace("@", str(i)) for i in range(count))


def with_bin(file):
    return file[0], 'import bin from "std"; ' + file[1]


def nested(form, depth):
    """In "a<b|c|d>e", b and d are repeated."""
    before, rest = form.split("<", 1)
    opener, middle, rest = rest.split("|")
    closer, after = rest.rsplit(">", 1) if rest.endswith(">") else rest.split(">", 1)
    return before + opener * depth + middle + closer * depth + after


class Limited(Case):
    address_space = 1_500_000 << 10

    def each_gives(self, *cases):
        for file, expected in cases:
            with self.subTest(file[1][-100:]):
                self.succeeds(self.script(file), expected)

    def each_fails(self, cause, *files, options=()):
        for file in files:
            with self.subTest(file[1][-100:]):
                self.fails(self.script(file, *options), cause)


class Source(Limited):
    def test_size(self):
        for name, text in HELLOS:
            self.succeeds(self.script((name, text.ljust(64 << 20))), "hello")
            self.fails(self.script((name, text.ljust((64 << 20) + 1))), "64 MiB")
        self.fails(self.kiln("run", "/dev/zero"), "64 MiB")

    def test_nesting_in_tengo(self):
        for form in ["x := <(|1|)>", "x := <[|1|]>", "x := <{a: |1|}>", "x := <!|1|>", "x := <string(|1|)>",
                     "<if true {|x := 1|}>", "<for _ in [1] {|x := 1|}>", "x := <true ? |1| : 0>"]:
            within, *beyond = (tengo(nested(form, depth) + '\nprint("ok")') for depth in (1000, 1001, 200_000))
            self.each_gives((within, "ok"))
            self.each_fails("nesting", *beyond)

    def test_nesting_in_tweakflow(self):
        levels = ["<(|1|)>", "<[|1|]>", "<[...|v|]>", "<{:a |1|}>", "<!|1|>", "<typeof |1|>", "<core.id(|1|)>",
                  "<core.id(x: |1|)>", "<v[|0|]>", "<if true then |1| else 0>", "<let {a: |1|;} a>",
                  "<let {} |1|>", "<() -> |1|>", "<(a=|1|) -> a>", "<try |1| catch 0>", "<try 1 catch |1|>",
                  '<"#{|1|}">', "<match 1 @ -> |1|>", "<for a <- v, |1|>", "<->> (|1|) core.id>"]
        with_one_more = ["<!|[]|>", "<!|core.id()|>", "match [] <[|@|]> -> 1", "() -> <throw |1|>",
                         "<if v |[1]| [2]>"]
        for form in levels + with_one_more:
            most = 1000 if form in levels else 999
            within, *beyond = (tweakflow('"ok"', f"v: [0]; x: {nested(form, depth)};")
                               for depth in (most, most + 1, 200_000 if "[1]" not in form else 5000))
            self.each_gives((within, "ok"))
            self.each_fails("nesting", *beyond)
        self.each_gives((tweakflow('"ok"', f"v: [0]; x: for {series('v@ <- v', 1000)}, 1;"), "ok"))
        self.each_fails("nesting", tweakflow('"ok"', f"v: [0]; x: for {series('v@ <- v', 1001)}, 1;"))

    def test_chains_are_not_nesting(self):
        count = 50_000
        self.each_gives(
            (tengo('x := int("1"); print(' + series("x", count, " + ") + ")"), "50000"),
            (tengo('x := int("0"); print(' + series("x", count, " || ") + ")"), "0"),
            (tengo('x := int("4999");' + series("if x == @ { print(@) }", 5000, " else ")), "4999"),
            (tengo('x := int("4999"); print(' + series("x == @ ? @ : ", 5000, "") + "0)"), "4999"),
            (tengo("m := {n: 1}; m.a = m; print(m" + ".a" * 5000 + ".n)"), "1"),
            (tengo("f := func() { return f }; print(type_name(f" + "()" * 5000 + "))"), "compiled-function"),
            (tweakflow(series("x", count, " + "), "x: data.size([1]);"), "50000"),
            (tweakflow(series("x", count, " || "), "x: data.size([]);"), "false"),
            (tweakflow(series("if x == @ then @ else ", 5000, "") + "0", "x: strings.length('a') * 4999;"), "4999"),
            (tweakflow("match 4999 " + series("@ -> @", 5000)), "4999"),
            (tweakflow("typeof f" + "()" * 5000, "f: () -> f;"), "function"))

    def test_counts_have_no_limit(self):
        count = 5000
        names, numbers, total = series("v@", count), series("@", count), series("v@", count, " + ")
        definitions = series('v@ := int("@")\n', count, "")
        expected = str(sum(range(count)))
        self.each_gives(
            (tengo(f"{definitions} print(func() {{ return {total} }}())"), expected),
            (tengo(f"f := func() {{ {definitions} return func() {{ return {total} }} }}; print(f()())"), expected),
            (tengo(f"f := func({names}) {{ return {total} }}; print(f({numbers}), f([{numbers}]...))"), expected * 2),
            (tengo(f"print(len([{series('@', 200_000)}]), len({{{series('k@: [@]', 20_000)}}}))"), "20000020000"),
            (tweakflow(total, series("v@: @;", count, "\n")), expected),
            (tweakflow(f"let {{{series('v@: core.id(@);', count, ' ')}}} (() -> {total})()"), expected),
            (tweakflow(f"f({numbers}) .. f(...[{numbers}])", f"f: ({names}) -> {total};"), expected * 2),
            (tweakflow(f"f({series('v@: @', count)}) .. f(v7=7)(...{{{series(':v@ @', 7)}}})",
                       f"f: ({series('v@=@', count)}) -> {total};"), expected * 2),
            (tweakflow(f"data.size([{series('@', 200_000)}]) .. data.size({{{series(':k@ [@]', 20_000)}}})"),
             "20000020000"))

    def test_long_chains_of_definitions(self):
        count = 20_000
        self.each_gives(
            (tengo("f0 := func() { return 0 }\n"
                   + "".join(f"f{i + 1} := func() {{ return f{i}() + 1 }}\n" for i in range(count))
                   + f"print(f{count}())"), "20000"),
            (tweakflow("v0", "".join(f"v{i}: v{i + 1} + 1;\n" for i in range(count)) + f"v{count}: 0;"), "20000"))


class Running(Limited):
    def test_call_depth(self):
        down = "down := func(n) { return n == 0 ? 0 : 1 + down(n - 1) }\n"
        member = "down: (n) -> if n == 0 then 0 else 1 + down(n - 1);"
        for options in [], ["--no-opt"], ["-O"]:
            self.succeeds(self.script(tengo(down + "print(down(100000))"), *options), "100000")
            self.succeeds(self.script(tweakflow("down(100000)", member), *options), "100000")
            self.each_fails("stack overflow", tengo(down + "print(down(-1))"), tweakflow("down(-1)", member),
                            options=options)
        self.each_fails("stack overflow", tengo('f := func(x) { return import("kiln/meta").sort_by([x], f) }; f(1)'),
                        tweakflow("f(1, 2)", "f: (a, b) -> data.sort([a, b], f);"))
        spreading = tengo("f := func(...items) { return 1 + f(items...) }; f(1)")
        for tier in "walk", "promote", "whole":
            self.fails(self.script(spreading, KILN_TIER=tier), "stack overflow")

    def test_nesting_of_values(self):
        uses = ["string(a)", "a == copy(a)", 'import("json").encode(a)', 'import("kiln/meta").hash(a)',
                'import("kiln/meta").compare(a, a)']
        for use in uses:
            self.each_gives((tengo(DEEP_ARRAY.format(10_000) + f"print(!is_error({use}))"), "true"))
            self.each_fails("nesting", tengo(DEEP_ARRAY.format(10_001) + f"print({use})"),
                            tengo(f"a := [0]; a[0] = a; print({use})"))
        for use in "core.hash(@)", "@ == @", "@ === @":
            self.each_gives((tweakflow(f"({use}) is void".replace("@", DEEP_LIST.format(10_000))), "false"))
            self.each_fails("nesting", tweakflow(use.replace("@", DEEP_LIST.format(10_002))))

    def test_nesting_of_json(self):
        start = 'json := import("json"); repeat := import("text").repeat\n'
        for depth, expected in (10_000, "false"), (10_001, "true"), (3_000_000, "true"):
            text = f'repeat("[", {depth}) + repeat("]", {depth})'
            self.each_gives((tengo(f"{start}print(is_error(json.decode({text})))"), expected))

    def test_the_collector_follows_any_depth(self):
        array, items = DEEP_ARRAY.format(3_000_000), DEEP_LIST.format(3_000_000)
        self.each_gives((tengo(array + "n := 0; for ; a; a = a[0] { n++ }; print(n)"), "2999999"),
                        (tweakflow(f"data.size({items})"), "1"))
        self.each_fails("nesting", tengo(array + "print(a)"), tweakflow(items))

    def test_size_of_strings(self):
        self.each_gives((tengo("print(len(bytes(500000000)))"), "500000000"))
        self.each_fails("size limit", tengo("bytes(2147483648)"), tengo('import("text").repeat("ab", 1 << 30)'))
        # 32 of these are one byte too many.
        members = 's: fun.iterate(1, 26, "a", (s, _) -> s .. s); b: strings.to_bytes(s);'
        within = with_bin(tweakflow("strings.length(s .. s) .. bin.size(bin.concat([b, b]))", members))
        self.each_gives((within, str(2 << 26) * 2))
        self.each_fails("size limit", *(with_bin(tweakflow(use, members)) for use in (
            series("s", 32, " .. "), f'"{series("#{s}", 32, "")}"', "strings.concat(data.repeat(32, s))",
            "strings.join(data.repeat(33, ''), s)", "bin.concat(data.repeat(32, b))")))

    def test_digits_of_decimals(self):
        self.each_gives((tweakflow("strings.length((10d ** 9999999 * 9) as string)"), "10000000"))
        self.each_fails("digits", tweakflow("10d ** 10000000"), tweakflow("10d ** 9999999 * 10"),
                        tweakflow("1e999999999d + 1"), tweakflow("math.factorial(1 << 40)"))

    def test_size_of_lists(self):
        longest = "xs: fun.iterate(1, 30, [0], (xs, _) -> [...xs, 0, ...xs]);"
        self.each_gives((tweakflow("data.size(xs)", longest), str(2 ** 31 - 1)))
        self.each_fails("size limit", tweakflow("data.size([...xs, 0])", longest))

    hoarders = [tengo("a := [1]; for a { a = [a, a] }; print(a)"), tengo("a := [1]; for a { a = append(a, 1) }"),
                tengo('s := "a"; for s { s = "b" + s + s }'), tengo("m := {}; for { m[len(m)] = 1 }"),
                tengo("a := [1]; for i := 0; i < 60; i++ { a = [a, a] }; print(a)"),
                tengo("print(range(0, 2000000000))"),
                tweakflow("fun.while(core.id, [1], (xs) -> [xs, xs])"),
                tweakflow('fun.while(core.id, "a", (s) -> "b" .. s .. s)'),
                tweakflow("data.size(data.range(0, 2000000000))"),
                tweakflow("fun.while(core.id, [10d ** 1000000], (xs) -> [xs[0] + 1, xs])"),
                tweakflow('core.hash(fun.iterate(1, 9000, wide, (d, _) -> {...d, :a d}))',
                          'wide: fun.iterate(1, 20000, {}, (d, i) -> {...d, "k#{i}" i});'),
                tweakflow('try fun.while(core.id, [1], (xs) -> [...xs, 1]) catch "caught"')]

    def test_the_memory_limit(self):
        self.each_fails("memory limit", *self.hoarders, options=["--max-memory", "16M"])
        self.each_fails("memory limit", tweakflow('fun.iterate(1, 100000, 0, (_, i) -> core.eval("#{i}"))'),
                        options=["--max-memory", "2M"])
        failing = 'fun.iterate(1, 1000, 0, (n, _) -> try core.eval("+") catch n + 1)'
        self.succeeds(self.script(tweakflow(failing), "--max-memory", "2M"), "1000")
        for file in (tengo("n := 0; for i := 0; i < 100000; i++ { n += len(bytes(1000)) }; print(n)"),
                     tweakflow("fun.iterate(1, 100000, 0, (n, _) -> n + data.size(data.repeat(1000, 0)))")):
            self.succeeds(self.script(file, "--max-memory", "16M"), "100000000")

    def test_running_out_of_memory(self):
        self.address_space = 350 << 20
        self.each_fails("out of memory", *self.hoarders)

    def test_more_address_space_never_leaves_less_for_the_heap(self):
        for megabytes in range(100, 400, 25):
            self.address_space = megabytes << 20
            self.each_gives((tengo("print(len(bytes(40000000)))"), "40000000"))

    def test_the_time_limit_inside_one_operation(self):
        """Each would take minutes, and allocate nothing."""
        containers = ('meta := import("kiln/meta"); s := string(bytes(10000000)); t := string(bytes(10000000))\n'
                      "a := []; b := []; m := {}; n := {}\n"
                      "for i := 0; i < 100000; i++ { a = append(a, s); b = append(b, t); m[i] = s; n[i] = t }\n")
        text = 'strings.concat(data.repeat(10000, strings.concat(data.repeat(1000, "0"))))'
        members = (f"s: {text}; t: {text}; a: data.repeat(100000, s); b: data.repeat(100000, t);"
                   "keys: data.range(1, 20000); m: data.zip_dict(keys, a); n: data.zip_dict(keys, b);")
        for file in [*(tengo(containers + f"print({operation})") for operation in (
                         "a == b", "m == n", "meta.compare(a, b)", "meta.compare(m, n)", "meta.hash(a)",
                         "meta.hash(m)")),
                     *(tweakflow(operation, members) for operation in ("a == b", "m === n", "data.unique([a, b])"))]:
            started = time.monotonic()
            self.each_fails("time limit", file, options=["--timeout", "0.3"])
            self.assertLess(time.monotonic() - started, 10)

    def test_the_time_limit(self):
        shared = "a := [1]; for i := 0; i < 60; i++ { a = [a, a] }\n"
        for file in (tengo("for {}"), tengo("f := func() { return f() }; f()"),
                     tengo('import("times").sleep(1 << 50)'), tengo(shared + 'import("kiln/meta").hash(a)'),
                     tweakflow("f(0)", "f: (n) -> if n == 60 then 0 else (try f(n + 1) catch 0) + f(n + 1);"),
                     tweakflow("fun.while((x) -> true, 0, (x) -> x + 1)"),
                     tweakflow("core.hash(fun.iterate(1, 60, [], (xs, _) -> [xs, xs]))")):
            started = time.monotonic()
            self.each_fails("time limit", file, options=["--timeout", "0.2"])
            self.assertLess(time.monotonic() - started, 10)
        for file in HELLOS:
            self.succeeds(self.script(file, "--timeout", "60"), "hello")
