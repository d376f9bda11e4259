"""What each locale calls languages, scripts, regions and variants, and the list of all locales."""

from cldr import ROOT, Repository, texts_by_type
from table import ANY, Table

PECULIAR_TO_JAVA = """az-AZ bs-BA ff-GN ff-SN ks-IN mni-IN no-NO pa-IN pa-PK sat-IN sd-IN sd-PK shi-MA sr-BA sr-CS sr-ME
                      sr-RS su-ID uz-AF uz-UZ vai-LR yue-CN yue-HK zh-CN zh-HK zh-MO zh-SG zh-TW
                      ja-JP-u-ca-japanese-x-lvariant-JP th-TH-u-nu-thai-x-lvariant-TH""".split()
# What follows the region in the last two, and in ca-ES-VALENCIA and en-US-POSIX.
DETAILS = {"VALENCIA": "variants/variant[@type='VALENCIA']", "POSIX": "variants/variant[@type='POSIX']",
           "ca-japanese": "types/type[@key='calendar'][@type='japanese']",
           "nu-thai": "types/type[@key='numbers'][@type='thai']"}
# What a language has no name for, Java names in English, but from an older list that lacks these.
RECENT = """agq asa bez brx ccp cgg ckb dav dje dyo ebu guz jgo jmc kde kea khq kkj kln ksb ksf ksh lag lkt lrc luy mer
            mfe mgh mgo mua mzn naq nmg nnh nus pcm rof rwk saq sbp seh ses shi teo twq tzm vun wae xog yav yue zgh
            Adlm DG EA IC XK""".split()


def build(cldr: Repository) -> Table:
    likely = (cldr.likely[tag] for tag in cldr.locales if tag in cldr.likely)
    tags = sorted({*cldr.locales, *likely, *PECULIAR_TO_JAVA})
    parts = [tag.split("-")[:3] for tag in tags if tag != ROOT]
    table = Table(cldr)
    table.columns = {"languages": sorted({part[0] for part in parts}),
                     "scripts": sorted({code for part in parts for code in part[1:] if len(code) == 4}),
                     "territories": sorted({code for part in parts for code in part[1:] if len(code) in (2, 3)}),
                     "details": list(DETAILS)}
    table.put(ANY, "tags", tags)
    for key, codes in table.columns.items():
        table.put(ANY, key, codes)

    for tag in cldr.locales:
        names = cldr.section("en" if tag == ROOT else tag, "localeDisplayNames")
        for key in "languages", "scripts", "territories":
            texts = texts_by_type(names, f"{key}/*")
            if tag == ROOT:
                texts |= {code: code for code in RECENT}
            table.put(tag, key, [texts.get(code, "") for code in table.columns[key]])
        details = [names.findtext(path, "") for path in DETAILS.values()]
        table.put(tag, "details", [code.replace("-", ": ") for code in DETAILS] if tag == ROOT else details)
        separator = names.findtext("localeDisplayPattern/localeSeparator", "")
        table.put(tag, "separator", [separator.removeprefix("{0}").removesuffix("{1}")])
    return table
