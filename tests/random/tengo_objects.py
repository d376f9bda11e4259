"""Random Tengo programs about objects on the heap, whose keys are seldom looked at.

The compiler may lay out such maps as it likes. Each program has at most a few of the things that forbid it.
"""

from random import Random

KEYS = list("abcdef")
LINKS = ["next", "other"]
SCALARS = ["n", "n * 0.5", '"s" + n', "n > 2", "undefined", "'c'", "[n][n & 1]", "string(n) + \",\" + string(n - 3)"]
# Each shows something of the keys of @, or has the runtime look into it.
GLANCES = ["len(@)", "@", "[[@]]", "{k: @}", '"" + @', "string(@)", "@ == p", "[@] != [p]", "copy(@).a",
           "freeze([@])[0].b", "error(@)", "{}[@]", '@["a" + n]', '@[["a", "b"][n & 1]]', "@[n]", "len(merged(@, p))",
           "merged(p, @).c", "merged({}, @).a", "merged({f: 1}, @).f", "keys(@)", 'delete(@, "a")',
           'delete(@, ["a", "c"][n & 1])', 'format("%v", [@]...)', "[len, type_name][n & 1](@)", "immutable(@).d",
           "bool(@)", "type_name(@)", "@ == 1", "is_iterable(@)", "func(...all) { return len(all[0]) }(@)"]
FAILURES = ["@ + 1", "@()", "@[1:]", "error(@) + 1", "[1][@]", "@.a.b.c()", "@.run()", "append(@, 1)", "-@",
            "@.missing(n)"]
PRELUDE = """fmt := import("fmt")
show := func(v) {
if is_map(v) { return "map" }
if is_array(v) { return "array " + len(v) }
if is_function(v) { return "function" }
return v
}
keys := func(m) {
all := ""
for key, _ in m { all += key }
return all
}
merged := func(into, from) {
for key, value in from { into[key] = value }
return into
}
"""


class Objects:
    def __init__(self, seed):
        self.random = Random(seed)
        self.usual = {key: self.pick(SCALARS) for key in KEYS}
        self.mixing = self.pick([0, 0, 0.2])
        self.keys = self.some(KEYS, 1, 4)
        self.links = self.some(LINKS, 0, 2)

    def pick(self, choices):
        return self.random.choice(choices)

    def some(self, choices, least, most):
        return self.random.sample(choices, self.random.randint(least, most))

    def value(self, key):
        return self.pick(SCALARS) if self.random.random() < self.mixing else self.usual[key]

    def method(self):
        key = self.pick(KEYS)
        return self.pick([f"func(n) {{ return self.{key} }}", f"func(n) {{\nself.{key} = {self.value(key)}\n}}",
                          f"func(n) {{ return {self.value(key)} }}", "func(n) { return self }", "show"])

    def constructor(self, index):
        keys = self.pick([self.keys, self.keys, self.some(self.keys, 0, len(self.keys)), self.some(KEYS, 0, 5)])
        fields = [f"{key}: {self.value(key)}" for key in keys] + ["items: []"] * self.pick([0, 1, 1, 1])
        self.random.shuffle(fields)
        start = f"make{index - 1}(n)" if index > 0 and self.random.random() < 0.3 else "{" + ", ".join(fields) + "}"
        later = "".join(f"self.{key} = {self.value(key)}\n" for key in self.some(KEYS, 0, 2))
        return f"make{index} := func(n) {{\nself := {start}\n{later}self.run = {self.method()}\nreturn self\n}}\n"

    def step(self):
        key, link = self.pick(KEYS), self.pick(LINKS)
        steps = [f"o.{key} = {self.value(key)}", f"if n % 3 == 1 {{\no.{key} = p.{key}\n}}",
                 f"fmt.println(show(o.{key}))", f"fmt.println(show(o.{link}.{key}))",
                 "fmt.println(show(o.run(n)))", f"fmt.println(!o.{link}, !o)",
                 f"o.items = append(o.items || [], {self.pick(['n', 'p', self.value(key)])})", "p.items = o.items",
                 f'if n % 5 == 2 {{\ndelete(o, "{key}")\n}}',
                 "if o.items {\nfmt.println(show(o.items[0]))\no.items = o.items[1:]\n}",
                 "for item in o.items { fmt.println(show(item)) }"]
        return self.pick(steps + [f"o.{link} = p" for link in self.links] * 2) + "\n"

    def rarity(self, forms):
        subject = self.pick(["o", "o", "(o.next || p)", "(n < 0 ? 1 : o)"])
        form = self.pick(forms).replace("@", subject)
        return f"if n == {self.pick([2, 7, 11, 99])} {{\nfmt.println({form})\n}}\n"

    def text(self):
        count = self.random.randint(1, 4)
        pool = ", ".join(f"make{self.random.randrange(count)}({n})" for n in range(5))
        steps = [self.step() for _ in range(self.random.randint(3, 12))]
        steps += [self.rarity(GLANCES) for _ in range(self.pick([0, 0, 1, 1, 2]))]
        steps += [self.rarity(FAILURES)] * (self.random.random() < 0.15)
        self.random.shuffle(steps)
        return (PRELUDE + "".join(map(self.constructor, range(count))) + f"pool := [{pool}]\n"
                f"for n := 0; n < 12; n++ {{\no := pool[n % 5]\np := pool[n * 3 % 4]\n{''.join(steps)}"
                f"if n % 4 == 3 {{\npool[n % 5] = make{count - 1}(n)\n}}\n}}\n")
