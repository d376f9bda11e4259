# Charsets have Java's names and mappings, and replace what Java replaces.
import data, strings from "std";
import show from "./_show";

library main {
  main: () -> show.lines([
    [strings.from_bytes(0b938c8b9e5c7e, "Shift_JIS"), strings.to_bytes("東¥\\你😀", "sjis")],
    # expect: ["東京\\~", 0b938c5c5c3f3f]
    data.map(["GBK", "GB18030", "Big5", "EUC-KR", "EUC-JP", "windows-31j"], (name) -> strings.to_bytes("中€", name)),
    # expect: [0bd6d0a2e3, 0bd6d0a2e3, 0ba4a43f, 0bf1e9a2e6, 0bc3e63f, 0b92863f]
    [strings.to_bytes("a東b", "ISO-2022-JP"), strings.from_bytes(0b1b2442456c1b284262, "ISO-2022-JP")],
    # expect: [0b611b2442456c1b284262, "東b"]
    [strings.from_bytes(0bdd7374, "cp1254"), strings.to_bytes("A1\n", "IBM037"), strings.to_bytes("é", "US-ASCII")],
    # expect: ["İst", 0bc1f115, 0b3f]
    # iconv would join the letter and its accent.
    strings.code_points(strings.from_bytes(0b61ec81, "windows-1258")),
    # expect: [97, 769, 65533]
    # A bad pair spares a second byte that is a character, and a text may end in the middle of one.
    data.map(["Shift_JIS", "EUC-JP", "GB18030"], (name) -> strings.code_points(strings.from_bytes(0be02041e0, name))),
    # expect: [[65533, 32, 65, 65533], [65533, 65, 65533], [65533, 32, 65, 65533]]
    [strings.to_bytes("a", "x-UTF-16LE-BOM"), strings.from_bytes(0bfffe6100, "UTF-16"), strings.to_bytes("a", "utf8")],
    # expect: [0bfffe6100, "a", 0b61]
    data.filter(strings.charsets(), (name) -> strings.from_bytes(strings.to_bytes("A1", name), name) != "A1"),
    # expect: []
    try strings.to_bytes("a", "x-MacDingbat") catch error error[:message],
    # expect: "kiln does not support the charset 'x-MacDingbat'; strings.charsets() lists those it does"
  ]);
}
