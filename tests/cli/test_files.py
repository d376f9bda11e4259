"""Files as people save them, and text that must never become code."""

import json

from harness import Case, tengo, tweakflow

GREETINGS = [tengo('// é\nprint(`grü\nße` +\n" 😀")\n'), tweakflow('# é\n"grü\\nße" ..\n" 😀"')]
# What could end a C string or comment, start a directive, or mean something to printf, the emitter or a shell.
HOSTILE = ['"); abort(); ("', "*/ /* //", "\\", "??/", '\n#include "x"\n', "\\\n", "\r", "\0" + "7", "%s%n", "$0 #1",
           "`touch x` $(touch y)", "'", "\u2028\u202e"]
C_NAMES = ["k", "self", "arguments", "place", "site", "sites", "fail", "int_", "double_", "static", "goto", "NULL",
           "KL_FRAME", "kl_call", "kiln_program", "__LINE__", "_Bool", "linux", "b1", "string0", "M_1", "sqrt"]


class Encodings(Case):
    def test_every_form_gives_the_same_result(self):
        for name, text in GREETINGS:
            windows = text.replace("\n", "\r\n")
            for saved in (text.encode("utf-8-sig"), windows.encode(), ("\ufeff" + text).encode("utf-16-le"),
                          ("\ufeff" + windows).encode("utf-16-be")):
                self.succeeds(self.script((name, saved)), "grü\nße 😀")
            self.succeeds(self.script((f"my földer/Café 1 {name.upper()}", text)), "grü\nße 😀")

    def test_imports_are_decoded_too(self):
        self.write("é p.tengo", 'export "é"\r\n'.encode("utf-16"))
        self.write("é p.tf", 'export library l {x: "é";}\r\n'.encode("utf-16"))
        self.succeeds(self.script(tengo('print(import("./é p"))')), "é")
        self.succeeds(self.script(("main.tf", 'import l from "./é p"; library main {main: () -> l.x;}')), "é")

    def test_the_cause_is_named(self):
        for language in tengo, tweakflow:
            name, text = language('"é"')
            self.fails(self.script((name, text.encode("cp1252"))), "UTF-8")
            self.fails(self.script((name, text.encode("utf-16-le"))), "UTF-16")
            self.fails(self.script((name, (text + "\n").replace("\n", "\r"))), "CR without LF")
            self.fails(self.script(language("“a”")), "U+201C", "quot")
            self.fails(self.script(language("1\u00a0+ 1")), "U+00A0", "no-break space")

    def test_json_from_windows(self):
        self.write("data.json", '{\r\n"a": [1,\r\n"é"]\r\n}\r\n'.encode("utf-8-sig"))
        self.succeeds(self.script(tengo('print(import("json").decode(import("os").read_file("data.json")))')),
                      '{a: [1, "é"]}')

    def test_the_locale_changes_nothing(self):
        for file in (tengo('print(1.5 + float("1.0"), import("text").to_upper("ié"))'),
                     tweakflow('(1.5 + ("1.0" as double)) .. strings.upper_case("ié")')):
            for locale in "C", "C.UTF-8", "tr_TR.UTF-8", "de_DE":
                self.succeeds(self.script(file, LC_ALL=locale), "2.5IÉ")


class TextStaysText(Case):
    def prints_in_both_modes(self, file, expected):
        path = "./" + self.write(*file)
        self.succeeds(self.kiln("run", path), expected)
        self.succeeds(self.kiln("build", path, "-o", "-out $(touch z)", CFLAGS="-Wall -Wextra -Werror -trigraphs"))
        self.succeeds(self.start("./-out $(touch z)"), expected)
        self.assertFalse({"x", "y", "z"} & set(self.files()))

    def test_literals_and_keys(self):
        literals = [json.dumps(text) for text in HOSTILE]
        expected = "|".join(text.encode().hex() * 2 for text in HOSTILE)
        record = ", ".join(f"{text}: {text}" for text in literals)
        self.prints_in_both_modes(tengo(
            f'parts := []; for key, text in {{{record}}} {{ parts = append(parts, format("%x", key + text)) }}\n'
            'print(import("text").join(parts, "|")) // */ ??/\n'), expected)
        items = ", ".join(f"data.keys({{{text} 1}})[0] .. {text}" for text in literals)
        name, text = tweakflow(f'strings.join(data.map([{items}], (s) -> bin.to_hex(strings.to_bytes(s))), "|")',
                               "doc '*/ \" ??/\n#error\n' x: 1;")
        self.prints_in_both_modes((name, 'import bin from "std";\n' + text), expected)

    def test_identifiers(self):
        names = C_NAMES + ["größe", "变量"]
        self.prints_in_both_modes(tengo(
            "".join(f"{name} := func({name}) {{ return {name} + 1 }}\n" for name in names)
            + f"total := 0; for f in [{', '.join(names)}] {{ total = f(total) }}; print(total)"), str(len(names)))
        names = [f"`{name}`" for name in C_NAMES + HOSTILE if not set(name) & set("`\n\r\0")]
        self.prints_in_both_modes(tweakflow(
            f"data.reduce([{', '.join(names)}], 0, (total, f) -> f(total))",
            "".join(f'{name}: ({name}="*/") -> {name} + 1;\n' for name in names)), str(len(names)))

    def test_file_and_module_names(self):
        odd = "-" + "".join(HOSTILE).replace("/", "").replace("\0", "")
        self.write(odd + "part.tengo", "export func(x) { return x + 1 }")
        self.write(odd + "part.tf", "export library l {f: (x) -> x + 1;}")
        part = json.dumps("./" + odd + "part")
        self.prints_in_both_modes((odd + ".tengo", tengo(f"print(import({part})(1))")[1]), "2")
        self.prints_in_both_modes((odd + ".tf", f"import l from {part}; library main {{main: () -> l.f(1);}}"), "2")
