"""Random Tengo programs. Each has its own types, and its own readiness to mix them and to fail.

A program is one text, in which a line such as `// file m1` starts a module.
"""

from contextlib import contextmanager
from random import Random

from tengo_expressions import Expressions
from tengo_objects import Objects
from tengo_types import (ANY, BOOL, CHAR, FLOAT, INT, KEYS, NUMBER, STRING, Array, Frozen, Function, Optional, Record,
                         Table, invent_types, thawed)

IMPORTS = ['fmt := import("fmt")', 'math := import("math")', 'enum := import("enum")']
TOP_LEVEL = 99
# Each gives its operand back, by a way that inference must follow with care, or cannot follow.
DETOURS = ["error(@).value", "[error(@)][0].value", "func(a, b) { return b }([0, @]...)",
           "func(...all) { return all[0] }([@]...)", '{a: @}[format("%s", "a")]']


class Program(Expressions):
    def __init__(self, seed):
        self.random = Random(seed)
        self.mixing = self.pick([0, 0, 0.1, 0.4])
        self.risk = self.pick([0, 0, 0, 0.001, 0.004])
        self.types = invent_types(self.random, self.mixing)
        self.budget = self.pick([25, 60, 120])
        self.escaping = self.pick([0, 0.1, 0.4])
        self.level = TOP_LEVEL
        self.result = None
        self.in_loop = False
        self.scopes = [[]]
        self.name_count = 0

    def visible(self):
        return [variable for scope in self.scopes for variable in scope]

    def name(self):
        self.name_count += 1
        return f"v{self.name_count}"

    @contextmanager
    def scope(self, variables=(), **state):
        outer = {name: getattr(self, name) for name in state}
        vars(self).update(state)
        self.scopes.append(list(variables))
        yield
        self.scopes.pop()
        vars(self).update(outer)

    def statements(self, count):
        ways = [self.declaration] * 5 + [self.assignment] * 5 + [self.change] * 6 + [self.output] * 3
        ways += [self.effect, self.effect, self.leave]
        if len(self.scopes) < 6:
            ways += [self.condition] * 2 + [self.loop] * 2 + [self.recursion, self.accumulation, self.summation]
            ways += [self.queue, self.merge]
        lines = []
        while len(lines) < count and self.budget > 0:
            if text := self.pick(ways)():
                lines.append(text + "\n")
                self.budget -= 1
        return "".join(lines)

    def block(self, variables=(), **state):
        with self.scope(variables, **state):
            return "{\n" + self.statements(self.random.randint(1, 4)) + self.summary(0.4) + "}"

    def summary(self, probability):
        """Prints the scope's variables. Records are often printed by field, which lets them stay in registers."""
        names = tuple(name for name, _, _ in self.scopes[-1])
        shown = [text for text, kind, _ in self.places()
                 if text.replace("[", ".").split(".")[0] in names and not isinstance(kind, Function)
                 and self.chance(0.2 if isinstance(kind, Record) else probability)]
        return "".join(f"fmt.println([{text}])\n" if self.chance(self.mixing) else f"fmt.println({text})\n"
                       for text in shown)

    def function_literal(self, kind):
        variables = [(self.name(), parameter, True) for parameter in kind.parameters]
        names = [name for name, _, _ in variables]
        if kind.rest is not None:
            variables.append((self.name(), Array(kind.rest), True))
            names.append("..." + variables[-1][0])
        with self.scope(variables, level=min(kind.level, self.level), result=kind.result, in_loop=False):
            is_deep = len(self.scopes) > 6 or self.budget <= 0
            body = "" if is_deep else self.statements(self.pick([0, 0, 1, 2, 4]))
            return f"func({', '.join(names)}) {{\n{body}return {self.expression(kind.result, 0 if is_deep else 2)}\n}}"

    def declaration(self, kind=None):
        kind = kind or self.pick(self.types)
        value = self.literal(kind, 2) if self.chance(0.4) else self.expression(kind)
        if self.chance(self.escaping):
            value = self.pick(DETOURS).replace("@", value)
        name = self.name()
        self.scopes[-1].append((name, kind, self.chance(0.8)))
        return f"{name} := {value}"

    def assignment(self):
        places = [place for place in self.places() if place[2]]
        if not places:
            return None
        name, kind, _ = self.pick(places)
        if kind in (INT, FLOAT, NUMBER, CHAR) and self.chance(0.2):
            return name + self.pick(["++", "--"])
        if kind in (INT, FLOAT, NUMBER, STRING) and self.chance(0.5):
            return f"{name} {'+' if kind == STRING else self.pick('+-*')}= {self.expression(kind, 1)}"
        return f"{name} = {self.expression(kind)}"

    def change(self):
        place = self.place(lambda kind: isinstance(thawed(kind) if self.chance(self.risk) else kind,
                                                   (Array, Table, Record)))
        if place is None:
            return None
        name, kind = place[0], thawed(place[1])
        if isinstance(kind, Record):
            if kind.fields[0][0] == 0 or not self.chance(self.mixing):
                return None
            return self.pick([f"{name}.extra = 1", f'delete({name}, "extra")', f"{name}[{self.pick('07')}] = 2.5",
                              f'delete({name}, "{self.pick(kind.fields)[0] if self.chance(0.2) else "none"}")'])
        item = self.expression(kind.item, 1)
        if isinstance(kind, Table):
            return self.pick([f"{name}[{self.key()}] = {item}", f"{name}.{self.pick(KEYS)} = {item}",
                              f"delete({name}, string({self.key()}))"])
        index = self.pick("012")
        guard = "true" if self.chance(20 * self.risk) else f"len({name}) > {index}"
        changes = [f"if {guard} {{\n{name}[{index}] = {item}\n}}"] * 2
        changes += [f"if {guard} {{\nsplice({name}, {index}, {self.pick('012')}{self.pick(['', ', ' + item])})\n}}"]
        if kind.item in (INT, FLOAT, STRING):
            changes += [f"if {guard} {{\n{name}[len({name}) - 1] += {item}\n}}"]
        if place[2]:
            changes += [f"{name} = append({name}, {item})"] * 4 + [f"{name} += [{item}]"]
            changes += [f"if {guard} {{\n{name} = {name}[{self.pick(['1:', f':len({name}) - 1'])}]\n}}"]
        return self.pick(changes)

    def output(self):
        return f"fmt.println({self.expression(self.pick(self.types))})"

    def effect(self):
        call = self.call(ANY, 2)
        return call and self.pick([call, f"fmt.println({call})"])

    def leave(self):
        exits = ["break", "continue"] * self.in_loop
        exits += [f"return {self.expression(self.result, 1)}"] if self.result else []
        return exits and f"if {self.expression(BOOL)} {{\n{self.pick(exits)}\n}}"

    def condition(self):
        loose = self.place(lambda kind: kind in (ANY, NUMBER) or isinstance(kind, Optional))
        if loose and self.chance(0.5):
            name, kind, _ = loose
            known = kind.inner if isinstance(kind, Optional) else self.pick([INT, FLOAT, STRING])
            test = name if isinstance(kind, Optional) else self.pick(
                [f"is_{known}({name})", f'type_name({name}) == "{known}"'])
            text = f"if {test} {self.block([(name, known, False)])}"
        else:
            text = f"if {self.expression(self.pick([BOOL, BOOL, ANY]))} {self.block()}"
        return text + (f" else {self.block()}" if self.chance(0.4) else "")

    def loop(self):
        key, item = self.name(), self.name()
        place = self.place(lambda kind: kind == STRING or isinstance(thawed(kind), (Array, Table, Record)))
        if place is None or self.chance(0.5):
            count = self.pick([2, 3, 5, 20] if len(self.scopes) < 3 else [2, 3])
            return f"for {key} := 0; {key} < {count}; {key}++ {self.block([(key, INT, False)], in_loop=True)}"
        kind = thawed(place[1])
        item_type = CHAR if kind == STRING else ANY if isinstance(kind, Record) else kind.item
        key_type = STRING if isinstance(kind, Table) else ANY if isinstance(kind, Record) else INT
        body = self.block([(key, key_type, True), (item, item_type, True)], in_loop=True)
        return f"for {key}, {item} in {place[0]} {body}"

    def accumulation(self):
        """A local array that grows in a loop, where other statements may take aliases of it."""
        kind = self.pick([kind for kind in self.types if isinstance(kind, Array)] or [Array(INT)])
        name, counter = self.name(), self.name()
        self.scopes[-1].append((name, kind, True))
        with self.scope([(counter, INT, False)], in_loop=True):
            body = self.statements(self.pick([0, 1])) + f"{name} = append({name}, {self.expression(kind.item, 1)})\n"
            body += self.statements(self.pick([0, 1]))
        return f"{name} := []\nfor {counter} := 0; {counter} < {self.pick('369')}; {counter}++ {{\n{body}}}"

    def queue(self):
        """An array in a field that grows at its end and shrinks at its front. Others may alias it, or overwrite it."""
        kind = Array(self.pick([INT, STRING, self.pick(self.types)]))
        box, old, counter = self.name(), self.name(), self.name()
        self.scopes[-1] += [(box, Record((("items", kind),)), False), (old, kind, True)]
        with self.scope([(counter, INT, False)], in_loop=True):
            body = f"{box}.items = append({box}.items, {self.expression(kind.item, 1)})\n"
            body += f"if {counter} % {self.pick('234')} == 1 {{\n{old} = {box}.items\n}}\n"
            body += self.statements(self.pick([0, 0, 1]))
            body += f"if {counter} % {self.pick('237')} == 0 && {box}.items {{\n{box}.items = {box}.items[1:]\n}}\n"
        return (f"{box} := {{items: []}}\n{old} := []\n"
                f"for {counter} := 0; {counter} < {self.pick([3, 6, 12])}; {counter}++ {{\n{body}}}\n"
                f"fmt.println({box}.items, {old})")

    def merge(self):
        """Copies maps key by key."""
        sources = [self.place(lambda kind: isinstance(thawed(kind), Table)) for _ in range(2)]
        if sources[0] is None:
            return None
        name, key, value = self.name(), self.name(), self.name()
        kind = thawed(sources[0][1])
        self.scopes[-1].append((name, kind, True))
        return f"{name} := {{}}" + "".join(f"\nfor {key}, {value} in {source} {{\n{name}[{key}] = {value}\n}}"
                                           for source, other, _ in sources if thawed(other) == kind)

    def summation(self):
        """A sum that starts as an int and may turn into a float."""
        name, counter = self.name(), self.name()
        self.scopes[-1].append((name, NUMBER, False))
        with self.scope([(counter, INT, False)], in_loop=True):
            body = f"{name} += {self.expression(self.pick([FLOAT, FLOAT, NUMBER]), 1)}\n"
            body = self.statements(self.pick([0, 0, 1])) + body + self.statements(self.pick([0, 0, 1]))
        return f"{name} := 0\nfor {counter} := 0; {counter} < {self.pick('0125')}; {counter}++ {{\n{body}}}"

    def recursion(self):
        """A function that calls itself, in tail position or not, with arguments that may change their type."""
        if self.level == 0:
            return None
        kind = self.pick(self.types)
        name, count, left, right, result = (self.name() for _ in range(5))
        arguments = f"{self.pick('135')}, {self.expression(kind, 1)}, {self.expression(kind, 1)}"
        variables = [(count, INT, False), (left, kind, True), (right, kind, True)]
        with self.scope(variables, level=self.level - 1, result=kind, in_loop=False):
            body = f"if {count} <= 0 {{\nreturn {left}\n}}\n" + self.statements(self.pick([0, 1, 3]))
            again = f"{name}({count} - 1, {self.pick([right, self.expression(kind)])}, {self.pick([left, right])})"
            body += self.pick([f"return {again}", f"return {again}", f"return [{again}, {left}][{count} & 1]",
                               f"return {count} == 2 ? {right} : {again}"])
        self.scopes[-1].append((result, kind, True))
        return f"{name} := func({count}, {left}, {right}) {{\n{body}\n}}\n{result} := {name}({arguments})"

    def declarations(self):
        return "".join(self.declaration(kind) + "\n" for kind in dict.fromkeys(self.types)
                       if not isinstance(kind, (Frozen, Optional)) and self.chance(0.7))

    def imports(self, modules):
        """Takes some members of each module into variables. A module runs anew at each import."""
        text = "\n".join(IMPORTS) + "\n"
        for module, members in modules.items():
            if self.chance(0.3):
                continue
            text += f'{module} := import("./{module}")\n'
            for member, kind, _ in filter(lambda _: self.chance(0.7), members):
                self.scopes[-1].append((self.name(), kind, self.chance(0.5)))
                place = self.pick([f"{module}.{member}", f'{module}[format("%s", "{member}")]'])
                text += f"{self.scopes[-1][-1][0]} := {place}\n"
        return text

    def module(self, modules):
        name = f"m{len(modules)}"
        with self.scope(budget=self.pick([5, 15, 30])):
            text = self.imports(modules) + self.declarations() + self.statements(self.budget)
            modules[name] = list(self.scopes[-1])
        members = ", ".join(f"{member}: {member}" for member, _, _ in modules[name])
        return f"// file {name}\n{text}export {{{members}}}\n"

    def text(self):
        modules = {}
        files = "".join(self.module(modules) for _ in range(self.pick([0, 0, 1, 3])))
        imports = self.imports(modules)
        body = self.declarations() + self.statements(self.budget) + self.summary(0.9)
        if self.chance(0.4):
            body = f"main := func() {{\n{body}}}\n" + self.pick(["main()\n", "main()\nmain()\nmain()\n"])
        return imports + body + files


def generate(seed):
    return (Objects if seed % 4 == 3 else Program)(seed).text()
