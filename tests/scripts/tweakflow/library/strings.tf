# Strings count code points, and know about languages and charsets.
import strings, data, bin from "std";
import show from "./_show";

library main {
  main: () -> show.lines([
    [strings.length("a𝄞é"), strings.substring("a𝄞é", 1, 2), strings.char_at("a𝄞é", 2), strings.char_at("a", 1)],
    # expect: [3, "𝄞", "é", nil]
    [strings.index_of("𝄞a𝄞a", "a", 3), strings.last_index_of("𝄞a𝄞a", "a", 4), strings.compare("𝄞", "\uFB01")],
    # expect: [5, 2, -1]
    let {s: "𝄞aé𝄞a";} data.map([6, 0, 4, 1, 9, 3], (i) -> strings.index_of(s, "a", i)),
    # expect: [6, 2, 6, 2, -1, 6]
    [strings.split(",a,,", ","), strings.split("aé", ""), strings.replace("aé", "", "-")],
    # expect: [["", "a", "", ""], ["a", "é", ""], "-a-é-"]
    strings.trim(" 𝄞𝄞 a "),
    # expect: "𝄞𝄞 a"
    [strings.upper_case("straße"), strings.lower_case("ΟΔΟΣ ΟΔΟΣ"), strings.upper_case("i", "tr")],
    # expect: ["STRASSE", "οδος οδος", "İ"]
    data.sort(["z", "Ä", "b", "ä", "A", "a-b", "ab"], strings.comparator("de")),
    # expect: ["A", "ä", "Ä", "ab", "a-b", "b", "z"]
    data.sort(["z", "Ä", "b", "ä", "A", "å"], strings.comparator("sv")),
    # expect: ["A", "b", "z", "å", "ä", "Ä"]
    data.sort(["chata", "hrad", "cena", "čaj"], strings.comparator("cs")),
    # expect: ["cena", "čaj", "hrad", "chata"]
    [strings.to_bytes("é€你", "windows-1252"), strings.to_bytes("𝄞", "UTF-16"), strings.of_code_points([55348, 56606])],
    # expect: [0be9803f, 0bfeffd834dd1e, "𝄞"]
    strings.code_points(strings.from_bytes(0b61e282ff62)),
    # expect: [97, 65533, 65533, 98]
    [bin.of_word(-2, true, true), bin.dword_at(0b00ffffffff, 1), bin.float_at(bin.of_float(1.5), 0), bin.long_at(0b00, 0)],
    # expect: [0bfffe, 4294967295, 1.5, nil]
    [bin.base64_encode(0bfbff, "url"), bin.base64_decode("QQ"), bin.base64_decode("Q\r\nQ==", "mime"), bin.slice(0b010203, 1)],
    # expect: ["-_8=", 0b41, 0b41, 0b0203]
    try bin.of_byte(256) catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"
    [strings.upper_case("ᾈǰﬃ"), strings.upper_case("ᾷ")],
    # expect: ["ἈΙJ̌FFI", "Α͂Ι"]
  ]);
}
