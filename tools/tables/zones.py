"""The names of time zones: short and full, for standard time, for daylight time and for either.

CLDR names most zones by their metazone, such as Europe_Central. Where it has no name, Java has an English one from an
older source, which is where abbreviations such as JST come from. Zones that agree in all of this form a group, and the
table has a row for each group.
"""

from collections import defaultdict
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from cldr import ROOT, Repository
from symbols import SYMBOLS
from table import ANY, Table, amendments, overlay

NAMES = [f"{width}/{season}" for season in ("standard", "daylight", "generic") for width in ("short", "long")]
OFFSET = "∅"  # in the place of a name: the offset is to be written
TIMELESS = ("Etc/GMT", "Etc/UTC")  # their standard names hold all year


class Group(NamedTuple):
    metazone: str
    zone: str  # if some locale has names for the zone itself
    older_names: tuple[str, ...]


def own_names(cldr: Repository, tag: str) -> dict[str, list[str]]:
    """By zone or metazone."""
    return {element.attrib["type"]: [element.findtext(path, "").replace("∅∅∅", OFFSET) for path in NAMES]
            for element in cldr.section(tag, "timeZoneNames")
            if element.find("long") is not None or element.find("short") is not None}


def offset_patterns(cldr: Repository, tag: str) -> list[str]:
    """The frame, such as GMT{0}, and what goes into it east and west of Greenwich."""
    hours = cldr.section(tag, "hourFormat").text or ""
    return [cldr.section(tag, "gmtFormat").text or "", *hours.split(";")]


def canonical_zones(cldr: Repository) -> dict[str, str]:
    lists = (zone.get("alias", "").split() for zone in cldr.read("bcp47/timezone.xml").iter("type"))
    return {zone: aliases[0] for aliases in lists for zone in aliases}


def form_groups(cldr: Repository, files: list[Path], named: set[str]) -> dict[Group, list[str]]:
    """The zones of each group. The largest comes first, and is meant where a name that several share is read."""
    canonical = canonical_zones(cldr)
    metazones = {zone.attrib["type"]: use.attrib["mzone"]
                 for zone in cldr.read("supplemental/metaZones.xml").iter("timezone")
                 for use in zone if "to" not in use.attrib}
    older: dict[str, list[str]] = {}
    for subjects, key, texts in chain(*map(amendments, files)):
        if key == "names":
            older |= dict.fromkeys(subjects, texts)
        elif key == "metazone":
            metazones |= dict.fromkeys(subjects, texts[0])
        elif key == "alias":
            canonical |= {zone: zone if texts[0] == "-" else texts[0] for zone in subjects}

    groups = defaultdict(list)
    for zone in sorted(canonical.keys() | {subject for subject in [*older, *metazones] if subject[0] != "@"}):
        own = canonical.get(zone, zone)
        metazone = metazones.get(zone, metazones.get(own, ""))
        older_names = older.get(zone) or older.get(own) or older.get(f"@{metazone}") or []
        if metazone or older_names:
            groups[Group(metazone, own if own in named else "", tuple(older_names))].append(zone)
    return dict(sorted(groups.items(), key=lambda entry: -len(entry[1])))


def main_zones(cldr: Repository, links: dict[str, str]) -> dict[str, dict[str, str]]:
    """By metazone and region, where 001 is the world."""
    zones: dict[str, dict[str, str]] = defaultdict(dict)
    for entry in cldr.read("supplemental/metaZones.xml").iterfind("*/mapTimezones[@type='metazones']/mapZone"):
        zone = entry.attrib["type"]
        zones[entry.attrib["other"]][entry.attrib["territory"]] = links.get(zone, zone)
    return zones


def build(cldr: Repository, files: list[Path], numbers: Table) -> Table:
    """The files amend the groups."""
    names = {tag: own_names(cldr, tag) for tag in cldr.locales}
    groups = form_groups(cldr, files, {*TIMELESS, *(subject for texts in names.values() for subject in texts)})
    links = {zone: texts[0] for zones, key, texts in chain(*map(amendments, files)) if key == "link" for zone in zones}
    main = main_zones(cldr, links)
    table = Table(cldr)
    for number, (group, zones) in enumerate(groups.items()):
        key = str(number)
        for zone in zones:
            table.put(ANY, zone, [key])
        # The zone that the group's names are read as, and then the regions that have one of their own.
        regional = {} if group.zone else dict(main[group.metazone])
        zone = group.zone or zones[0]
        table.put(ANY, key, [regional.pop("001", links.get(zone, zone)), *chain(*regional.items())])
        table.put(ROOT, key, overlay(group.older_names, [OFFSET] * len(NAMES)))
        for tag in cldr.locales:
            texts = overlay(names[tag].get(group.zone, []), names[tag].get(group.metazone, []))
            table.put(tag, key, texts[:2] * 3 if group.zone in TIMELESS else texts)
    for tag in cldr.locales:
        zero = numbers.get(tag, numbers.get(tag, "system")[0])[SYMBOLS.index("zero")]
        table.put(tag, "offset", [zero, *offset_patterns(cldr, tag)])
    return table
