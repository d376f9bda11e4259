"""Random Tengo expressions of a wanted type."""

from tengo_types import (ANY, BOOL, CHAR, FLOAT, INT, KEYS, NUMBER, STRING, Array, Frozen, Function, Optional, Record,
                         Table, fits, thawed)

LITERALS = {
    INT: ["0", "1", "1", "2", "2", "3", "5", "7", "-1", "63", "64", "255", "4294967296", "9007199254740993",
          "9223372036854775807", "(-9223372036854775807 - 1)"],
    FLOAT: ["0.0", "1.0", "0.5", "-2.25", "3.0", "0.1", "1e19", "(0.0 * -1)", "(0.0 / 0.0)", "(1.0 / 0.0)"],
    BOOL: ["true", "false"],
    STRING: ['""', '"a"', '"x"', '"y"', '"1"', '"42"', '"1.5"', '"né"', '"longer than sixteen bytes"'],
    CHAR: ["'a'", "'0'", "'é'", "'\\x00'"],
}
ODDITIES = ["undefined", 'error("e")', 'bytes("ab")', "len", "[]", "{}", "immutable([1])"]
TESTS = ["is_int", "is_float", "is_string", "is_bool", "is_char", "is_array", "is_map", "is_undefined", "is_error",
         "is_immutable_array", "is_immutable_map", "is_function", "is_callable", "is_iterable"]

# In a form, I, F, B, S, C, N and A in braces stand for an expression of the type with that initial.
INITIALS = {"I": INT, "F": FLOAT, "B": BOOL, "S": STRING, "C": CHAR, "N": NUMBER, "A": ANY}
FORMS = {
    INT: [f"({{I}} {operator} {{I}})" for operator in "+ + + - - * & | ^ &^ << >>".split()]
    + ["({I} / ({I} | 1))", "({I} % ({I} | 1))", "({I} % 5)", "({I} / 4)", "({I} / -1)", "(- {I})", "(^{I})",
       "int({N})", "int({A}, {I})", "len({S})", "int({B})", "int({C})"],
    FLOAT: [f"({{F}} {operator} {{N}})" for operator in "+-*/"]
    + ["({I} * {F})", "({I} - {F})", "(- {F})", "float({N})", "float({A}, {F})", "math.sqrt({N})", "math.abs({F})",
       "math.floor({N})", "math.max({N}, {N})", "math.min({F}, {F})"],
    BOOL: [f"({{{kind}}} {operator} {{{kind}}})" for kind in "IINS" for operator in "< <= > >= == !=".split()]
    + ["({A} == {A})", "({A} != {A})", "(!{A})", "(!{B})", "bool({A})", "({B} && {B})", "({B} || {B})",
       "({B} == {B})", "({C} < {I})", "({C} == {I})", '({A} == "a")', '({S} != "né")',
       '(type_name({A}) == "map")', '(type_name({A}) != "int")'],
    STRING: ["({S} + {S})", "({S} + {I})", "({S} + {C})", "({S} + {A})", "string({A}, {S})", "type_name({A})",
             "{S}[:{I} & 7]", "{S}[({I} & 3) - 2:({I} & 31) + 1]", 'format("%v", {A})',
             '({S} + "." + {S})', "({S} + {I} + {A} + {C} + {S})", "string({C})",
             '(string({I}) + "," + string({I}))'],
    CHAR: ["({C} + {I})", "({C} - {C})", "char({I} & 127)", "({S}[{I} & 3] || 'z')"],
    NUMBER: ["({N} + {N})", "({N} * {N})", "({N} - {N})", "(- {N})", "{I}", "{F}"],
    ANY: ["({A} || {A})", "({A} && {A})", "error({A})", "error({A}).value", "copy({A})", "freeze({A})",
          "freeze([{A}])[0]", "copy(error({A})).value", "immutable({A})", "int({A})",
          "float({A})", "char({A})", "string({A})", "{S}[{I}]"],
}


class Expressions:
    """Needs `random`, `types`, `mixing`, `risk`, `level`, visible() and function_literal() of its subclass."""

    def chance(self, probability):
        return self.random.random() < probability

    def pick(self, choices):
        return self.random.choice(choices)

    def fill(self, form, depth):
        for initial, kind in INITIALS.items():
            first, *rest = form.split("{" + initial + "}")
            form = first + "".join(self.expression(kind, depth - 1) + text for text in rest)
        return form

    def places(self):
        """The variables and their fields, as (text, type, whether it can be assigned)."""
        found = self.visible()
        for text, kind, _ in found:
            if isinstance(thawed(kind), Record) and len(found) < 200:
                found += [(text + (f"[{key}]" if isinstance(key, int) else f".{key}"), field, kind == thawed(kind))
                          for key, field in thawed(kind).fields]
        return found

    def place(self, test):
        found = [place for place in self.places() if test(place[1])]
        return self.pick(found[-6:] if self.chance(0.4) else found) if found else None

    def expression(self, kind, depth=2):
        if self.chance(self.risk):
            kind = self.pick(self.types)
        if kind in (ANY, NUMBER) and (self.mixing == 0 or self.chance(0.5)):
            kind = self.pick(self.types if kind == ANY and depth >= 0 and len(self.scopes) < 6 else [INT, FLOAT])
        ways = [self.variable] * 4 + [self.literal]
        if depth > 0:
            ways += [self.operation] * 4 + [self.item, self.item, self.call, self.call, self.call, self.choice]
        while (text := self.pick(ways)(kind, depth)) is None:
            pass
        return text

    def variable(self, kind, _):
        place = self.place(lambda other: fits(other, kind))
        return place and place[0]

    def key(self):
        computed = ["({I} & 3)", '("k" + ({I} & 15))', '("eleven long" + ({I} & 15))', "{C}"]
        return self.pick([f'"{self.pick(KEYS)}"'] + [self.fill(self.pick(computed), 1)] * 2)

    def literal(self, kind, depth):
        def part(item):
            return self.expression(item, depth - 1)

        if isinstance(kind, Array):
            length = self.pick([0, 1, 2, 3, 3, 4] if depth >= 0 else [0, 1, 1, 2])
            return "[" + ", ".join(part(kind.item) for _ in range(length)) + "]"
        if isinstance(kind, Table):
            keys = self.random.sample(KEYS + ['"1"'], self.pick([0, 0, 1, 3]))
            return "({" + ", ".join(f"{key}: {part(kind.item)}" for key in keys) + "})"
        if isinstance(kind, Record) and kind.fields[0][0] == 0:
            return "[" + ", ".join(part(field) for _, field in kind.fields) + "]"
        if isinstance(kind, Record):
            fields = list(kind.fields)
            if self.chance(self.mixing):
                fields += [("extra", INT)] * self.chance(0.5)
                self.random.shuffle(fields)
            return "({" + ", ".join(f"{key}: {part(field)}" for key, field in fields) + "})"
        if isinstance(kind, Frozen):
            return f"{'freeze' if self.chance(self.mixing) else 'immutable'}({part(kind.inner)})"
        if isinstance(kind, Optional):
            return part(kind.inner) if self.chance(0.7) else "undefined"
        if isinstance(kind, Function):
            return self.function_literal(kind)
        if kind == ANY and self.chance(0.3):
            return self.pick(ODDITIES)
        return self.pick(LITERALS.get(kind) or LITERALS[self.pick([INT, FLOAT] if kind == NUMBER else list(LITERALS))])

    def operation(self, kind, depth):
        def same():
            return self.expression(kind, depth - 1)

        if kind == BOOL and self.chance(0.2):
            return f"{self.pick(TESTS)}({self.expression(ANY, depth - 1)})"
        if kind == INT and self.chance(0.2):
            place = self.place(lambda other: isinstance(thawed(other), (Array, Table)))
            return place and f"len({place[0]})"
        if kind in FORMS:
            return self.fill(self.pick(FORMS[kind]), depth)
        if not isinstance(kind, Array) or self.chance(0.15):
            source = self.expression(Frozen(kind), depth - 1) if Frozen(kind) in self.types else same()
            return f"copy({source})" if self.chance(0.5) else None
        return self.pick([
            lambda: f"append({same()}, {self.expression(kind.item, depth - 1)})",
            lambda: f"append({same()}, {self.expression(kind.item, 0)}, {self.expression(kind.item, 0)})",
            lambda: f"append({same()}, {self.expression(kind.item, 0)}, {same()}...)" if self.mixing else None,
            lambda: f"append({same()}, ({same()} + [{self.expression(kind.item, 0)}])...)",
            lambda: f"({same()} + {same()})",
            lambda: f"{same()}[:{self.pick('0123')}]",
            lambda: f"{same()}[{self.pick(['0:', '1:9', '1:2', '2:3'])}]",
            lambda: f"splice({same()}, 0, {self.pick('012')})",
            lambda: f"range(0, {self.pick('0259')})" if kind.item == INT else None,
            lambda: self.traversal(kind, depth),
        ])()

    def traversal(self, kind, depth):
        source = self.place(lambda other: isinstance(thawed(other), Array))
        if source is None or self.level == 0:
            return None
        item = thawed(source[1]).item
        if item == kind.item and self.chance(0.5):
            return f"enum.filter({source[0]}, {self.expression(Function((INT, item), None, BOOL, self.level - 1), 0)})"
        return f"enum.map({source[0]}, {self.expression(Function((INT, item), None, kind.item, self.level - 1), 0)})"

    def item(self, kind, depth):
        place = self.place(lambda other: isinstance(thawed(other), (Array, Table)) and fits(thawed(other).item, kind))
        if place is None:
            return None
        name, container = place[0], thawed(place[1])
        key = self.key() if isinstance(container, Table) else self.pick(["0", "1", self.fill("{I} & 3", 1)])
        if kind == ANY or isinstance(kind, Optional) or self.chance(10 * self.risk):
            return f"{name}[{key}]"
        if isinstance(container, Array) and self.chance(0.5):
            return f"(len({name}) ? {name}[len({name}) - 1] : {self.expression(kind, 0)})"
        return f"({name}[{key}] || {self.expression(kind, 0)})"

    def call(self, kind, depth):
        place = self.place(
            lambda other: isinstance(other, Function) and other.level < self.level and fits(other.result, kind))
        if place is None:
            return None
        function = place[1]
        callee = place[0] if self.chance(0.8) else self.expression(function, depth - 1)
        arguments = [self.expression(parameter, depth - 1) for parameter in function.parameters]
        if function.rest is not None:
            arguments += [self.expression(function.rest, 0) for _ in range(self.pick([0, 1, 3]))]
            if self.chance(0.3):
                return f"{callee}({', '.join(arguments + [self.expression(Array(function.rest), 0)])}...)"
        if self.chance(self.risk):
            arguments = arguments[1:]
        if arguments and self.chance(self.mixing / 3):
            return f"{callee}([{', '.join(arguments)}]...)"
        return f"{callee}({', '.join(arguments)})"

    def choice(self, kind, depth):
        other = self.expression(kind, depth - 1)
        loose = self.place(lambda candidate: candidate in (ANY, NUMBER, Optional(kind)))
        if loose and loose[1] == Optional(kind):
            return self.pick(["({0} || {1})", "(is_undefined({0}) ? {1} : {0})", "({0} != undefined ? {0} : {1})"]
                             ).format(loose[0], other)
        if loose and kind in LITERALS and self.chance(0.6):
            return f"(is_{kind}({loose[0]}) ? {loose[0]} : {other})"
        return f"({self.expression(self.pick([BOOL, BOOL, ANY]), depth - 1)} ? {self.expression(kind, 0)} : {other})"
