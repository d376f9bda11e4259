"""Reads the XML files of the Unicode Common Locale Data Repository (CLDR), and lists the locales of Java 17."""

from functools import cache
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

ROOT = "und"
LOCALES = Path(__file__).resolve().parent / "java17/locales.txt"
# Java 17 has version 39 of the repository.
PARENTS_IN_VERSION_39 = {"en-CA": "en-001", "en-ID": "en", "en-MV": "en", "en-PH": "en-001", "es-JP": "es",
                         "hi-Latn": ROOT, "ht": ROOT, "kok-Latn": "kok"}
LIKELY_IN_VERSION_39 = {"yi": "yi-Hebr-001"}
# In Java, only Chinese takes its script from the region.
CHINESE = {"zh-CN": "zh-Hans-CN", "zh-SG": "zh-Hans-SG", "zh-HK": "zh-Hant-HK", "zh-MO": "zh-Hant-MO",
           "zh-TW": "zh-Hant-TW"}


class Repository:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.supplement = self.read("supplemental/supplementalData.xml")
        self.parents = {tag_of(child): tag_of(rule.attrib["parent"])
                        for rules in self.supplement.iterfind("parentLocales") if "component" not in rules.attrib
                        for rule in rules for child in rule.attrib["locales"].split()}
        self.parents |= PARENTS_IN_VERSION_39 | CHINESE
        self.likely = {tag_of(rule.attrib["from"]): tag_of(rule.attrib["to"])
                       for rule in self.read("supplemental/likelySubtags.xml").iter("likelySubtag")}
        self.likely |= LIKELY_IN_VERSION_39
        lines = LOCALES.read_text(encoding="utf-8").splitlines()
        self.locales = [tag for line in lines if not line.startswith("#") for tag in line.split()]
        self.locales.sort(key=lambda tag: len(self.lineage(tag)))  # parents before their children

    def read(self, path: str) -> Element:
        return ElementTree.parse(self.folder / path).getroot()

    @cache
    def text_of(self, tag: str) -> bytes:
        """Empty for a locale that this version has dropped."""
        path = self.folder / "main" / f"{'root' if tag == ROOT else tag.replace('-', '_')}.xml"
        return path.read_bytes() if path.exists() else b""

    def section(self, tag: str, name: str, attributes: str = "") -> Element:
        """One element of a locale's own file, without drafts. Parsing whole files would take five times as long."""
        text = self.text_of(tag)
        start = text.find(f"<{name}{attributes}>".encode())
        if start < 0:
            return Element(name)
        closer = f"</{name}>".encode()
        section = ElementTree.fromstring(text[start:text.index(closer, start) + len(closer)])
        for element in section.iter():
            element[:] = [child for child in element
                          if child.get("draft") not in ("provisional", "unconfirmed") and "alt" not in child.attrib]
        return section

    def lineage(self, tag: str) -> list[str]:
        """The locale, and those that it inherits from: en-AU, en-001, en, und."""
        return [ROOT] if tag == ROOT else [tag, *self.lineage(self.parents.get(tag) or truncations(tag)[1])]


def tag_of(identifier: str) -> str:
    return ROOT if identifier == "root" else identifier.replace("_", "-")


def truncations(tag: str) -> list[str]:
    """sr-Latn-BA, sr-Latn, sr, und."""
    parts = tag.split("-")
    return ["-".join(parts[:count]) for count in range(len(parts), 0, -1)] + [ROOT] * (tag != ROOT)


def texts_by_type(parent: Element, path: str) -> dict[str, str]:
    return {element.attrib["type"]: element.text or "" for element in parent.iterfind(path) if "type" in element.attrib}
