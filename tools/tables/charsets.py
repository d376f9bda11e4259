"""Java's charsets, for lib/tweakflow/strings/charsets.cpp: each under its name, and each name under its aliases."""

from pathlib import Path

from cldr import Repository
from table import ANY, Table, amendments


def build(cldr: Repository, java_file: Path) -> Table:
    table = Table(cldr, has_parents=False)
    names = []
    for aliases, name, description in amendments(java_file):
        names.append(name)
        table.put(ANY, f"={name}", description)
        for alias in name, *aliases:
            table.put(ANY, alias.lower(), [name])
    table.put(ANY, "=", sorted(names, key=str.lower))
    return table
