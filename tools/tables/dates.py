"""The names of months, weekdays, quarters, eras and periods of the day, and the rules for weeks.

The key of a row of names is the pattern that writes them, such as MMMM.
"""

from cldr import ROOT, Repository, tag_of, texts_by_type
from table import ANY, Table, overlay

WIDTHS = {"abbreviated": 3, "wide": 4, "narrow": 5}
WEEKDAYS = "mon tue wed thu fri sat sun".split()
PERIODS = "am pm midnight noon morning1 morning2 afternoon1 afternoon2 evening1 evening2 night1 night2".split()
# For each field: its letters inside a date and standing alone, and its values.
FIELDS = {"month": ("ML", [str(month) for month in range(1, 13)]), "day": ("Ec", WEEKDAYS),
          "quarter": ("Qq", list("1234")), "dayPeriod": ("B", PERIODS)}
ERAS = {"GGG": "eraAbbr", "GGGG": "eraNames", "GGGGG": "eraNarrow"}
# Where a locale's own file lacks the first, Java takes the second from that file before it asks the parent.
SUBSTITUTES = {"MMM": "MMMM", "MMMMM": "LLLLL", "LLL": "MMM", "LLLL": "MMMM", "EEE": "EEEE", "EEEEE": "ccccc",
               "ccc": "EEE", "cccc": "EEEE", "QQQ": "QQQQ", "QQQQQ": "qqqqq", "qqq": "QQQ", "qqqq": "QQQQ",
               "GGGG": "GGG", "GGGGG": "GGG", "BBBB": "BBB", "BBBBB": "BBB"}


def own_names(cldr: Repository, tag: str) -> dict[str, list[str]]:
    calendar = cldr.section(tag, "calendar", ' type="gregorian"')
    names = {}
    for field, (letters, values) in FIELDS.items():
        for letter, context in zip(letters, ("format", "stand-alone")):
            for width, count in WIDTHS.items():
                path = f"{field}s/{field}Context[@type='{context}']/{field}Width[@type='{width}']/{field}"
                texts = texts_by_type(calendar, path)
                names[letter * count] = [texts.get(value, "") for value in values]
    for key, element in ERAS.items():
        texts = texts_by_type(calendar, f"eras/{element}/era")
        names[key] = [texts.get(era, "") for era in "01"]
    names |= {key: overlay(names[key], names[other]) for key, other in SUBSTITUTES.items()}
    # Java has no short names for periods, and those of eras from an older source: see the amendments.
    del names["BBB"], names["GGG"], names["GGGG"]
    return names


def add_period_rules(cldr: Repository, table: Table) -> None:
    """For each period, the hour at which it starts and the one before which it ends."""
    table.put(ROOT, "hours", ["0-12", "12-24"])
    for rules in cldr.read("supplemental/dayPeriods.xml").iterfind("dayPeriodRuleSet[1]/dayPeriodRules"):
        hours = {rule.attrib["type"]: "-".join(str(int(rule.get("at", rule.get(end, ""))[:2]))
                                               for end in ("from", "before")) for rule in rules}
        for tag in map(tag_of, rules.attrib["locales"].split()):
            if tag in cldr.locales:
                table.put(tag, "hours", [hours.get(period, "") for period in PERIODS])


def add_week_rules(cldr: Repository, table: Table) -> None:
    """By region: the first day of the week (Monday is 1), and the fewest days that a year's first week has."""
    rules: dict[str, list[str]] = {}
    for rule in cldr.supplement.iterfind("weekData/*"):
        for region in rule.get("territories", "").split():
            if rule.tag == "firstDay" and "alt" not in rule.attrib:
                rules.setdefault(region, ["1", "1"])[0] = str(WEEKDAYS.index(rule.attrib["day"]) + 1)
            elif rule.tag == "minDays":
                rules.setdefault(region, ["1", "1"])[1] = rule.attrib["count"]
    for region, texts in rules.items():
        if texts != ["1", "1"]:
            table.put(ANY, region, texts)


def build(cldr: Repository) -> Table:
    table = Table(cldr)
    for tag in cldr.locales:
        for key, texts in own_names(cldr, tag).items():
            table.put(tag, key, texts)
        table.put(tag, "O", [cldr.section(tag, "gmtZeroFormat").text or ""])
    add_period_rules(cldr, table)
    add_week_rules(cldr, table)
    return table
