"""The symbols of numbers, with a row for each numbering system, and one that names the locale's usual system."""

import unicodedata

from cldr import ROOT, Repository
from table import Table

SYMBOLS = "decimal group minusSign zero exponential infinity nan".split()


def build(cldr: Repository) -> Table:
    systems = cldr.read("supplemental/numberingSystems.xml").iterfind("numberingSystems/numberingSystem[@digits]")
    digits = {system.attrib["id"]: [ord(digit) for digit in system.attrib["digits"]] for system in systems}
    # Java counts up from the zero, within 16 bits.
    zeros = {name: chr(codes[0]) for name, codes in digits.items() if codes[9] == codes[0] + 9 <= 0xFFFF}
    table = Table(cldr)
    for tag in cldr.locales:
        numbers = cldr.section(tag, "numbers")
        usual = numbers.findtext("defaultNumberingSystem", "")
        table.put(tag, "system", [usual if usual in zeros else ""])
        for symbols in numbers.iterfind("symbols[@numberSystem]"):
            system = symbols.attrib["numberSystem"]
            if system not in zeros:
                continue
            if tag == ROOT and symbols.find("alias") is not None:
                symbols = numbers.findall("symbols[@numberSystem='latn']")[0]
            texts = {symbol.tag: symbol.text or "" for symbol in symbols} | {"zero": zeros[system]}
            texts["minusSign"] = "".join(c for c in texts.get("minusSign", "") if unicodedata.category(c) != "Cf")
            table.put(tag, system, [texts.get(symbol, "") for symbol in SYMBOLS])
    return table
