"""A table of texts by locale and key, in the form that lib/tweakflow/locale/table.h describes."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from pathlib import Path

from cldr import ROOT, Repository

ANY = "*"  # stands in the place of a locale, in the rows that hold for all
PARENT = "^"


class Table:
    def __init__(self, cldr: Repository, has_parents: bool = True) -> None:
        self.lineage = cldr.lineage
        self.rows = {tag: {PARENT: [parent]} for tag, parent in cldr.parents.items() if has_parents}
        # For the rows whose texts have names, such as the languages: those names.
        self.columns: dict[str, list[str]] = {}

    def get(self, tag: str, key: str) -> list[str]:
        """The texts that hold in the locale."""
        texts: list[str] = []
        for ancestor in [ANY] if tag == ANY else self.lineage(tag):
            if row := self.rows.get(ancestor, {}).get(key):
                texts = overlay(texts, row)
        return texts

    def put(self, tag: str, key: str, texts: Sequence[str]) -> None:
        """Keeps only what the locale does not inherit. Empty texts change nothing."""
        if not any(texts):
            return
        changes = [text if text != old else "" for text, old in zip_longest(texts, self.get(tag, key), fillvalue="")]
        if any(changes):
            rows = self.rows.setdefault(tag, {})
            rows[key] = overlay(changes, rows.get(key, []))

    def amend(self, path: Path) -> None:
        """Applies a file of amendments. The key `languages:nb` names one text of a row, and `@Asia/Tokyo` the row
        that holds that zone's names."""
        for tags, key, texts in amendments(path):
            key, _, column = key.partition(":")
            if key.startswith("@"):
                key = self.get(ANY, key[1:])[0]
            blanks = [""] * self.columns[key].index(column) if column else []
            for tag in tags:
                self.put(tag, key, blanks + texts)

    def text(self, only_for: str | None = None) -> str:
        wanted = self.rows.keys() if only_for is None else {ANY, ROOT, *self.lineage(only_for)}
        lines = (f"{tag} {key}\t{'|'.join(texts).rstrip('|')}\n"
                 for tag in wanted for key, texts in self.rows.get(tag, {}).items())
        return "".join(sorted(lines))


def overlay(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    return [text or other for text, other in zip_longest(upper, lower, fillvalue="")]


def amendments(path: Path) -> Iterator[tuple[list[str], str, list[str]]]:
    """Each line has some locales, a key, and texts with bars between them. Tabs separate the three."""
    for line in path.read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            tags, key, texts = line.split("\t")
            yield tags.split(), key, texts.split("|")
