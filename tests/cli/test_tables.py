"""An executable carries the tables of locales and charsets only if its script may need them."""

from harness import Case

HEAD = 'import data, locale, strings, time from "std";\nlibrary main {\n'
GERMAN_MONTH, GERMAN_ZONE, ENGLISH_ZONE = "Dezember", "Mitteleuropäische Sommerzeit", "Pacific Standard Time"
GERMAN_LANGUAGE, ALPHABET, CHARSET = "Französisch", "<ñ,Ñ", "Shift_JIS"
SAMPLES = {GERMAN_MONTH, GERMAN_ZONE, ENGLISH_ZONE, GERMAN_LANGUAGE, ALPHABET, CHARSET}


class Tables(Case):
    def carried_by(self, members):
        self.succeeds(self.kiln("build", self.write("main.tf", HEAD + members + "}")))
        executable = (self.folder / "main").read_bytes()
        return {sample for sample in SAMPLES if sample.encode() in executable}

    def test_the_defaults_need_none(self):
        self.assertEqual(set(), self.carried_by("""
            pattern: "d MMMM";
            main: () -> [time.formatter(pattern)(time.epoch), time.parser(lang: "en-US"), strings.to_bytes("a"),
                         data.size(locale.languages()), strings.comparator()("a", "b")];"""))

    def test_each_table_comes_alone(self):
        self.assertEqual({GERMAN_MONTH}, self.carried_by('main: () -> time.formatter("MMMM", "de")(time.epoch);'))
        self.assertEqual({ENGLISH_ZONE}, self.carried_by('main: () -> time.formatter("z")(time.epoch);'))
        self.assertEqual({ALPHABET, CHARSET},
                         self.carried_by('main: () -> [strings.comparator("es"), strings.to_bytes("a", "GBK")];'))

    def test_every_way_to_name_a_locale_gets_its_table(self):
        for members in ('f: time.formatter("MMMM", "d" .. "e");',
                        'f: time.formatter(lang: "de", pattern: "MMMM");',
                        'f: time.formatter("MMMM", "en-US", lang: "de");',
                        'f: time.formatter(...["MMMM", "de"]);',
                        'f: time.formatter("MMMM", ...{:lang "de"});',
                        'f: time.formatter(lang="de")("MMMM");',
                        'make: time.formatter; f: make("MMMM", "de");',
                        'make: (lang="en-US") -> time.formatter("MMMM", lang); f: make("de");',
                        'make: (p, l) -> via {:class "com.twineworks.tweakflow.std.Time$formatter"};'
                        'f: make("MMMM", "de");'):
            with self.subTest(members):
                text = HEAD + members + 'main: () -> f(2024-12-01T) .. time.formatter(" MMMM")(2024-12-01T); }'
                self.succeeds(self.script(("main.tf", text)), "Dezember December")
