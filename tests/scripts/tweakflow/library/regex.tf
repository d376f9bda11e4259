# Patterns mean what they mean in Java, also where PCRE2's look the same.
import data, fun, regex from "std";
import show from "./_show";

library main {
  # Joining many parts would make a stressed collector run once for each.
  doubled: (times, text) -> fun.times(times, text, (s) -> s .. s);
  sentence: "Please deliver the parcel to the side entrance before noon";

  main: () -> show.lines([
    [regex.matching('\w')("é"), regex.matching('(?U)\w')("é"), regex.matching('.')("\r"), regex.matching('a|ab')("ab")],
    # expect: [false, true, false, true]
    [regex.matching('(?i)é')("É"), regex.matching('(?iu)é')("É"), regex.matching('(?i)[^k]')("K")],
    # expect: [false, true, false]
    regex.scanning('[a-z&&[^aeiou]]+')("strength"),
    # expect: [["str"], ["ngth"]]
    regex.scanning('(?<=(a|bc)-?)\d')("a1 bc-2 c3"),
    # expect: [["1", "a"], ["2", "bc"]]
    regex.scanning('(?<=\R?)a')("aa"),
    # expect: [["a"], ["a"]]
    regex.scanning('(?m)^.*$')("a\r\nb\n"),
    # expect: [["a"], ["b"]]
    regex.capturing('(?x) (?<n> \d+ ) (x)? # a comment')("12"),
    # expect: ["12", "12", nil]
    regex.replacing('(?<w>\p{IsGreek}+)\b', '<${w}\$$10>')("αβ c"),
    # expect: "<αβ$αβ0> c"
    [regex.splitting(",")(",a,,"), regex.splitting(",", -1)("a,,"), regex.splitting("", 2)("abc")],
    # expect: [["", "a"], ["a", "", ""], ["a", "bc"]]
    regex.splitting('(?<=\G..)')("abcde"),
    # expect: ["ab", "cd", "e"]
    regex.matching(regex.quote('\E.*'))('\E.*'),
    # expect: true
    try regex.matching("a{2,1}") catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"
    try regex.replacing("a", "$1")("a") catch error error[:code],
    # expect: "INDEX_OUT_OF_BOUNDS"
    regex.matching('(a|b)*')(doubled(17, "ab")),
    # expect: true
    try regex.matching(doubled(17, "(")) catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"
    [regex.matching('\p{InOgham}\p{blk=Greek}')("ᚁβ"), regex.matching('\p{InTamil}')("a")],
    # expect: [true, false]
    try regex.matching('\p{InNowhere}') catch error error[:message],
    # expect: "invalid regular expression '\\p{InNowhere}': kiln does not know the property 'InNowhere'"
    try regex.matching('(?<=a+b*)\p{IsNothing}') catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"

    # Lookbehinds of any length, read backwards and forwards.
    regex.scanning('(?<=Total:\s*)\d+')("Items: 3, Total:   42"),
    # expect: [["42"]]
    regex.replacing('(?<!#[é ]*)\b\d', "_")("1 # é 2 x 3"),
    # expect: "_ # é 2 x _"
    regex.scanning('(?<=id=(\d+),)\w')("id=17,a id=,b"),
    # expect: [["a", "17"]]
    regex.scanning('(?iu)(?<=x-?)(é)\1')("x-éÉ xée"),
    # expect: [["éÉ", "é"]]

    # Repeats within repeats.
    data.map([sentence, sentence .. "!"], regex.matching('(\w+\s?)+')),
    # expect: [true, false]
    regex.scanning('(?=(?:\w+\s?)+;)\w+')(sentence .. "! one two;"),
    # expect: [["one"], ["two"]]
    regex.scanning('(?:(a*)*c|(a)b)')(doubled(6, "a") .. "b"),
    # expect: [["ab", nil, "a"]]
    regex.matching('(a+){2,40}b')(doubled(7, "a")),
    # expect: false

    # More than PCRE2 can compile. The first alternative that fits is taken, not the longest.
    regex.scanning('(?i)(ab|abc|' .. doubled(14, "sku-17x|") .. '\d+|abcd|é)')("ABCD 12 sku-17X é"),
    # expect: [["AB", "AB"], ["12", "12"], ["sku-17X", "sku-17X"], ["é", "é"]]
    data.map([16, 17], (n) -> regex.matching('a{65536}')(doubled(n, "a"))),
    # expect: [true, false]
    try regex.matching('((a{1000}b){1000}c){1000}') catch error error[:message],
    # expect: "invalid regular expression '((a{1000}b){1000}c){1000}': it is too large"

    # A pattern becomes machine code on the way.
    fun.iterate(1, 400, 0, (sum, i) -> sum + (regex.capturing('x(\d+)')("x" .. i)[1] as long)),
    # expect: 80200
  ]);
}
