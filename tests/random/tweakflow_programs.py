"""Random Tweakflow programs. Any value may be nil, and most failures are caught, with their traces printed."""

import re
from random import Random

LITERALS = {
    "long": ["0", "1", "2", "3", "7", "(-1)", "64", "9223372036854775807", "0x8000000000000000"],
    "double": ["0.0", "(-0.0)", "0.5", "2.0", "1e19", "NaN", "Infinity"],
    "decimal": ["0d", "1.50d", "3d", "(-0.08d)", "100d", "9223372036854775807d", "123456789012345678901.5d"],
    "boolean": ["true", "false"],
    "string": ['""', '"a"', ":x", ":y", '"1"', '"2.5"', '"né"'],
    "list": ["[]", "[1, 2, 3]", '[[:x, 1], [:y, "b"]]', "[0.5, nil]", "data.range(1, 40)"],
    "dict": ["{}", "{:x 1, :y 2}", "{:y [1], :z nil}", '{"" 0, "a,x" 1, :a 2}',
             "data.index_by(data.range(1, 12), core.id)", "data.index_by(data.range(1, 40), core.id)"],
    "function": ["core.id", "math.inc", "data.size"],
}
COMMON = ["long"] * 4 + ["list"] * 2 + list(LITERALS)

# In a form, <type> stands for an expression of that type, and <T> for one of the form's own. `number` is any of the
# three. <type: long any> also sees new names of the types after the colon, which the form spells $1, $2 and so on.
FORMS = {
    "long": [f"(<long> {operator} <long>)" for operator in "+ + - * & | ^ << >> >>> // %".split()]
    + ["(- <long>)", "(~<long>)", "(<number> as long)", "data.size(<list>)", "data.size(<dict>)", "(<number> // 2)",
       "strings.length(<string>)", "math.abs(<long>)", "math.round(<double>)", "(<boolean> as long)",
       "(<string> as long)"],
    "double": [f"(<double> {operator} <long>)" for operator in "+ - * / % **".split()]
    + ["(<long> / <long>)", "(<double> * <double>)", "(<long> - <double>)", "(- <double>)", "(<number> as double)",
       "math.sqrt(<number>)", "math.floor(<double>)"],
    "decimal": ["(<decimal> + <long>)", "(<decimal> - <decimal>)", "(<decimal> * 1.5d)", "(<long> as decimal)",
                "(<decimal> / <number>)", "(<decimal> + <decimal>)", "(<string> as decimal)"],
    "boolean": [f"(<number> {operator} <number>)" for operator in "< <= > >= == != === !==".split()]
    + [f"(<any> is {kind})" for kind in [*LITERALS, "void", "any"]]
    + ["(<any> == <any>)", "(<any> === <any>)", "(<any> && <any>)", "(<boolean> || <boolean>)", "(!<any>)",
       "(<long> < <long>)", "(<string> == <string>)", "data.has?(<dict>, <string>)", "data.empty?(<list>)",
       "data.any?(<list>, ($1) -> <boolean: any>)", "(<any> as boolean)"],
    "string": ["(<string> .. <string>)", "(<string> .. <number>)", '"#{<long>}/#{<boolean>}"', "(typeof <any>)",
               "(<number> as string)"],
    "list": ["[<any>, <any>]", "[<long>, <long>, <long>]", "[...<list>, <any>]", "[<any>, ...<list>]",
             "[...<list>, ...<list>]", "data.append(<list>, <any>)", "data.prepend(<any>, <list>)", "data.tail(<list>)",
             "data.init(<list>)", "data.put(<list>, <long> & 3, <any>)", "data.values(<dict>)", "data.reverse(<list>)",
             "data.map(<list>, ($1) -> <any: any>)", "data.map(<list>, ($1, $2) -> <any: any long>)",
             "data.map(<list>, <function>)", "data.filter(<list>, ($1) -> <boolean: any>)",
             "(for $1 <- <list>, <any: any>)", "(for $1 <- [1, 2], $2 <- <list>, <boolean: long any>, <any: long any>)",
             "(for long $1 <- [1, 2.5], $2: <long: long>, <any: long long>)"],
    "dict": ["{:x <any>, :y <long>}", "{...<dict>, :x <any>}", "{:z <long>, ...<dict>}", "{(<string>) <any>}",
             "data.put(<dict>, <string>, <any>)", "data.delete(<dict>, <string>)",
             "data.map(<dict>, ($1, $2) -> <any: any string>)", "data.update(<dict>, :x, <function>)",
             "{...<dict>, :y <any>, :a <long>, :y <long>}", "{...<dict>, ...<dict>}",
             "{:x <any>, (<long>) 1, :z 2, :a 3}",
             "data.omit(<dict>, [:x, <string>, <long>])", "data.select(<dict>, [:y, <string>])",
             "data.filter(<dict>, ($1) -> <boolean: any>)", "data.delete(<dict>, <long>)",
             "fun.iterate(1, 20, <dict>, ($1, $2) -> data.put($1, $2 * <long> % 17, <any: dict long>))",
             "(let {$1: <dict>; $2: data.put($1, <long>, 0);} {...data.put($1, <string>, $2[1]), :y $2[:x]})"],
    "function": ["(($1) -> <any: any>)", "((long $1) -> <long: long>)", "(($1, $2=2) -> double <number: any long>)",
                 "((($1, $2) -> <any: any any>)($2=<any>))", "fun.compose([<function>, <function>])"],
    "any": ["(<list>)[<long> & 3]", "(<dict>)[<string>]", "(<dict>)[:y, 0]", "(<dict>)[:x]",
            "data.map([<dict>, <dict>, <any>], ($1) -> $1[:y])", "(<function>)(<any>)",
            "(<function>)(...[<long>])", "data.get(<dict>, :x, <any>)", "(->> (<any>) <function>, <function>)"],
}
ANY_FORMS = [
    "(if <boolean> then <T> else <T>)", "(if <any> then <T> else <T>)", "(<T> default <T>)", "(try <T> catch <T>)",
    "(try (if <boolean> then throw <T> else <T>) catch $1, $2 <T: any>)", "(if debug(<any>) then <T> else <T>)",
    "(let {$1: <long>; $2: <list: long>;} <T: long list>)", "(let {$2: <any: T>; T $1: <T>;} <T: T any>)",
    "(let {$1: <any>;} if $1 is T then $1 else <T>)", "(let {$1: <function>;} <T: function>)",
    "(match <any> T @$1 -> <T: T>, nil -> <T>, default -> <T>)",
    "(match <list> [@$1, @...$2], <boolean: any list> -> <T: any list>, [@...$2, long @$1] -> <T: long list>)",
    "(match <dict> {:x @$1, @...$2} -> <T: any dict>, default -> <T>)", "(match <long> 1 -> <T>, 2 -> <T>, @ -> <T>)",
    "fun.iterate(1, 3, <T>, ($1, $2) -> <T: T long>)", "data.reduce(<list>, <T>, ($1, $2) -> <T: T any>)",
    "(let {$4: ($1, $2, $3) -> if $1 > 2 then $2 else $4($1 + 1, $3, <T: long T T>);} $4(0, <T>, <T>))",
    "(let {$3: ($1, $2) -> if $1 > 2 then $2 else [$3($1 + 1, <T: long T>)][0];} $3(0, <T>))",
    "((T $1, $2=1) -> <T: T long>)($1=<T>)",
]
HOLE = re.compile(r"<([a-z]+)(?:: ([a-z ]+))?>")


class Program:
    def __init__(self, seed):
        self.random = Random(seed)
        self.mixing = self.random.choice([0, 0, 0.02, 0.1])
        self.functions = []
        self.name_count = 0

    def name(self):
        self.name_count += 1
        return f"v{self.name_count}"

    def expression(self, kind, scope, depth):
        pick, roll = self.random.choice, self.random.random
        if roll() < self.mixing / 2:
            return pick(["nil", f"core.id({self.expression('any', scope, 0)})"])
        names = [name for name, other in scope if kind in (other, "any")]
        if kind == "number" or (kind == "any" and (depth <= 0 or roll() < 0.8)):
            kind = pick(COMMON if kind == "any" else ["long", "long", "double", "decimal"])
            names = names or [name for name, other in scope if other == kind]
        if depth <= 0 or roll() < 0.25:
            return pick(names[-5:] if names and roll() < 0.75 else LITERALS.get(kind, ["nil"]))
        calls = [form for form, result in self.functions if kind in (result, "any")]
        form = pick(pick([FORMS[kind], FORMS[kind], ANY_FORMS, calls or FORMS[kind]]))
        new_names = [self.name() for _ in range(4)]
        form = re.sub(r"\$(\d)", lambda match: new_names[int(match[1]) - 1], re.sub(r"\bT\b", kind, form))
        return HOLE.sub(lambda hole: self.expression(
            hole[1], scope + list(zip(new_names, (hole[2] or "").split())), depth - 1), form)

    def function(self, scope):
        name, result = self.name(), self.random.choice(COMMON)
        parameters = [(self.name(), self.random.choice(COMMON + ["any"])) for _ in range(self.random.randint(0, 3))]
        declared = self.random.random() < 0.5
        head = ", ".join(f"{kind} " * declared + parameter for parameter, kind in parameters)
        body = self.expression(result, scope + parameters, 3)
        self.functions.append((f"{name}({', '.join(f'<{kind}>' for _, kind in parameters)})", result))
        return f"{name}: ({head}) -> {result * declared} {body};\n"

    def text(self):
        scope, members = [], ""
        for _ in range(self.random.randint(2, 7)):
            kind, name = self.random.choice(COMMON), self.name()
            members += f"{name}: try {self.expression(kind, scope, 1)} catch nil;\n"
            scope.append((name, kind))
            members += self.function(scope)
        shown = "".join(f"show(() -> {self.expression('any', scope, 3)}),\n" for _ in range(self.random.randint(2, 9)))
        return ('import core, data, fun, math, strings from "std";\nlibrary main {\n' + members
                + "show: (f) -> debug((try f() catch error, trace [error, trace[:stack]]));\n"
                + f"main: () -> [\n{shown}{self.expression('any', scope, 3)}\n];\n}}\n")


def generate(seed):
    return Program(seed).text()
