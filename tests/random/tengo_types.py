"""The types that steer the Tengo generator. They keep programs running for long; they do not make them correct."""

from dataclasses import dataclass

INT, FLOAT, BOOL, STRING, CHAR = "int", "float", "bool", "string", "char"
NUMBER, ANY = "number", "any"
KEYS = ["x", "y", "z", "w", "next"]


@dataclass(frozen=True)
class Array:
    item: object


@dataclass(frozen=True)
class Table:
    """A map with computed keys."""
    item: object


@dataclass(frozen=True)
class Record:
    """A map with constant keys, or an array of fixed length if the keys are ints."""
    fields: tuple


@dataclass(frozen=True)
class Frozen:
    inner: object


@dataclass(frozen=True)
class Optional:
    inner: object


@dataclass(frozen=True)
class Function:
    """It calls only functions of a lower level, so programs end however their functions are reassigned."""
    parameters: tuple
    rest: object
    result: object
    level: int


def thawed(kind):
    return kind.inner if isinstance(kind, Frozen) else kind


def fits(kind, wanted):
    if wanted == NUMBER:
        return kind in (INT, FLOAT, NUMBER)
    if isinstance(wanted, (Frozen, Optional)) and kind == wanted.inner:
        return True
    return wanted in (kind, ANY)


def invent_types(random, mixing):
    """A few types, built on each other, so that values often meet."""
    types = [INT, INT, INT, FLOAT, BOOL, STRING] + [CHAR] * (random.random() < 0.3)
    types += [NUMBER, ANY] * (mixing > 0)

    def part():
        return random.choice(types)

    def record():
        keys = random.sample(KEYS, random.randint(1, 4)) if random.random() < 0.7 else range(random.randint(1, 3))
        return Record(tuple((key, part()) for key in keys))

    def function():
        parameters = tuple(part() for _ in range(random.randint(0, 3)))
        level = 1 + sum(isinstance(kind, Function) for kind in set(types))
        return Function(parameters, part() if random.random() < 0.2 else None, part(), level)

    def container():
        return random.choice([kind for kind in types if isinstance(kind, (Array, Table, Record))] or [Array(INT)])

    makers = [lambda: Array(part())] * 4 + [record] * 3 + [function] * 4
    makers += [lambda: Table(part()), lambda: Frozen(container()), lambda: Optional(part())]
    for _ in range(random.randint(2, 8)):
        types += [random.choice(makers)()] * 2
    return types
