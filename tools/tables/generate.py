#!/usr/bin/env python3
"""Writes kiln's tables as C files, from Unicode's data and the amendments beside it. The build runs it."""

import argparse
from itertools import chain
from pathlib import Path

import alphabets
import charsets
import dates
import display_names
import symbols
import unicode
import zones
from cldr import Repository
from table import Table

JAVA = Path(__file__).resolve().parent / "java17"
# Takes back what newer versions have changed, so that a script prints the same wherever kiln was built.
CLDR_41 = JAVA.with_name("cldr41")
DEFAULT_LOCALE = "en-US"


def write_c(folder: Path, name: str, definitions: str) -> None:
    source = ("/* Made by tools/tables/generate.py. Unicode's data is under the Unicode licence. */\n"
              f"#pragma GCC visibility push(hidden)\n{definitions}")
    (folder / f"{name}.c").write_text(source, encoding="utf-8")


def write_text(folder: Path, name: str, text: str) -> None:
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("?", "\\?").replace("\t", "\\t")
    literals = "".join(f'\n"{line}\\n"' for line in escaped.split("\n")[:-1])
    write_c(folder, name,
            "/* The marks that set the direction of text are data here. */\n"
            '#if __GNUC__ >= 12\n#pragma GCC diagnostic ignored "-Wbidi-chars"\n#endif\n'
            f"const char kiln_{name}_text[] ={literals};\n"
            f"const unsigned kiln_{name}_size = sizeof kiln_{name}_text - 1;\n")


def write_numbers(folder: Path, name: str, numbers: list[int], width: int = 1) -> None:
    """An array of 16 bits if that is enough, and else of 32. Its size counts rows of the given width."""
    kind = "unsigned short" if max(numbers) <= 0xFFFF else "unsigned"
    write_c(folder, name, f"const {kind} kiln_{name}[] = {{{', '.join(map(hex, numbers))}}};\n"
                          f"const unsigned kiln_{name}_size = {len(numbers) // width};\n")


def write_character_tables(database: unicode.Database, output: Path) -> None:
    edges = database.printable_edges()
    write_numbers(output, "printable_basic", [edge for edge in edges if edge <= 0xFFFF])
    write_numbers(output, "printable_higher", [edge for edge in edges if edge > 0xFFFF])
    write_numbers(output, "irregular_folds", list(chain(*database.irregular_folds())), width=2)
    write_numbers(output, "long_capitals", list(chain(*database.long_capitals())), width=4)
    write_text(output, "blocks", database.blocks())


def amend(table: Table, name: str) -> None:
    table.amend(JAVA / f"{name}.txt")
    table.amend(CLDR_41 / f"{name}.txt")


def write_locale_tables(cldr: Repository, output: Path) -> None:
    tables = {"dates": dates.build(cldr), "symbols": symbols.build(cldr), "display_names": display_names.build(cldr)}
    for name, table in tables.items():
        amend(table, name)
    tables["zones"] = zones.build(cldr, [CLDR_41 / "zone_groups.txt", JAVA / "zone_groups.txt"], tables["symbols"])
    amend(tables["zones"], "zones")

    for name, table in tables.items():
        write_text(output, f"all_{name}", table.text())
        write_text(output, f"default_{name}", table.text(only_for=DEFAULT_LOCALE))
    write_text(output, "all_alphabets", alphabets.build(cldr, JAVA / "alphabets.txt").text())
    write_text(output, "all_charsets", charsets.build(cldr, JAVA / "charsets.txt").text())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ucd", type=Path, help="the folder of the Unicode Character Database")
    parser.add_argument("cldr", type=Path, help="the folder `common` of CLDR")
    parser.add_argument("output", type=Path, help="the folder for the C files")
    options = parser.parse_args()
    options.output.mkdir(parents=True, exist_ok=True)
    write_character_tables(unicode.Database(options.ucd), options.output)
    write_locale_tables(Repository(options.cldr), options.output)


if __name__ == "__main__":
    main()
