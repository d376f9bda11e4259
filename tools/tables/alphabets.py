"""The orders in which languages sort, in the notation of lib/tweakflow/strings/alphabet.h.

Java sorts Chinese, Japanese and Korean in the order of a national charset, so `{gb2312}` stands for the characters of
that codec of Python's, and `{euc_jp b0}` for those whose first byte is B0 or more.
"""

import re
import unicodedata
from pathlib import Path

from cldr import Repository
from table import ANY, Table, amendments

# The Latin letters and signs of this one keep their usual places.
FIRST_CODE_POINT = {"gb2312": 0x2B0}


def characters_of(codec: str, first_byte: int) -> list[str]:
    pairs = [bytes([lead, trail]) for lead in range(first_byte, 0xFF) for trail in range(0x40, 0xFF)]
    codes = pairs + [b"\x8f" + pair for pair in pairs if codec == "euc_jis_2004"]
    texts = (code.decode(codec, errors="ignore") for code in codes)
    # A text is taken apart before it is sorted, and Java then finds neither compatibility forms nor Hangul syllables.
    return [text for text in texts if len(text) == 1 and ord(text) >= FIRST_CODE_POINT.get(codec, 0x80)
            and unicodedata.normalize("NFKD", text) == unicodedata.normalize("NFD", text)
            and not unicodedata.name(text, "").startswith(("HANGUL SYLLABLE", "CJK COMPATIBILITY"))]


def expand(rules: str) -> str:
    seen: set[str] = set()

    def letters(match: re.Match[str]) -> str:
        characters = characters_of(match[1], int(match[2] or "a1", 16))
        # A second charset adds only ideographs.
        new = [c for c in characters if c not in seen and (not seen or unicodedata.name(c).startswith("CJK UNIFIED"))]
        seen.update(new)
        return "".join(f"<{c}" for c in new)

    return re.sub(r"\\u(....)", lambda match: chr(int(match[1], 16)), re.sub(r"\{(\w+) ?(\w*)\}", letters, rules))


def build(cldr: Repository, java_file: Path) -> Table:
    table = Table(cldr, has_parents=False)
    for tags, manner, (rules,) in amendments(java_file):
        table.put(ANY, f"={tags[0]}", [manner, expand(rules)])
        for tag in tags:
            table.put(ANY, tag, [tags[0]])
    return table
