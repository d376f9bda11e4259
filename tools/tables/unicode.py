"""The tables that come from the Unicode Character Database, as it was in the version of Go 1.19 and Java 17."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

VERSION = (13, 0)
FOLDED_SINCE_VERSION_15_1 = (0x1FD3, 0x1FE3, 0xFB05)
# Java knows these blocks by their earlier names too.
EARLIER_BLOCK_NAMES = {"greekandcoptic": "greek", "cyrillicsupplement": "cyrillicsupplementary",
                       "combiningdiacriticalmarksforsymbols": "combiningmarksforsymbols"}


class Database:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.assigned = {code for codes, age in self.records("DerivedAge.txt")
                         if tuple(map(int, age.split("."))) <= VERSION for code in range_of(codes)}

    def records(self, name: str) -> Iterator[list[str]]:
        for line in (self.folder / name).read_text(encoding="utf-8").splitlines():
            if fields := line.partition("#")[0].strip():
                yield [field.strip() for field in fields.split(";")]

    def printable_edges(self) -> list[int]:
        """The code points at which Go's unicode.IsPrint changes its answer, starting from false."""
        printable = self.assigned & {code for codes, category in self.records("extracted/DerivedGeneralCategory.txt")
                                     if category[0] in "LMNPS" for code in range_of(codes)} | {ord(" ")}
        return sorted(printable ^ {code + 1 for code in printable})

    def irregular_folds(self) -> list[tuple[int, int]]:
        """Where Go's unicode.SimpleFold is not a swap of upper and lower case. It cycles through a letter's forms."""
        forms: dict[int, set[int]] = defaultdict(set)
        for code, status, folded, _ in self.records("CaseFolding.txt"):
            if status in "CS" and int(code, 16) not in FOLDED_SINCE_VERSION_15_1:
                forms[int(folded, 16)] |= {int(code, 16), int(folded, 16)}
        cycles = [sorted(codes) for codes in forms.values() if codes <= self.assigned]
        steps = {code: cycle[(i + 1) % len(cycle)] for cycle in cycles for i, code in enumerate(cycle)}
        swaps = {int(record[0], 16): int(record[13] or record[12], 16)
                 for record in self.records("UnicodeData.txt") if record[13] or record[12]}
        swaps = {code: other for code, other in swaps.items() if {code, other} <= self.assigned}
        return [(code, steps.get(code, code)) for code in sorted(steps.keys() | swaps.keys())
                if steps.get(code, code) != swaps.get(code, code)]

    def long_capitals(self) -> list[list[int]]:
        """Each letter whose capital is several letters, and those, filled up to three with zeros."""
        rows = ([int(code, 16) for code in [record[0], *record[3].split()]]
                for record in self.records("SpecialCasing.txt") if not record[4])
        return sorted([*row, 0][:4] for row in rows if len(row) > 2)

    def blocks(self) -> str:
        """A table in the form of table.py: each block's range for PCRE2, by the letters and digits of its name."""
        lines = []
        for codes, name in self.records("Blocks.txt"):
            block = range_of(codes)
            if not self.assigned.isdisjoint(block) and "Surrogates" not in name:
                key = "".join(filter(str.isalnum, name.lower()))
                for spelling in {key, EARLIER_BLOCK_NAMES.get(key, key)}:
                    lines.append(f"* {spelling}\t\\x{{{block[0]:X}}}-\\x{{{block[-1]:X}}}\n")
        return "".join(sorted(lines))


def range_of(codes: str) -> range:
    first, _, last = codes.partition("..")
    return range(int(first, 16), int(last or first, 16) + 1)
