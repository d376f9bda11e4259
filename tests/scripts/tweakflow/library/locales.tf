# Names, symbols and alphabets are those of Java 17, in each of its locales.
import data, locale, math, strings, time from "std";
import show from "./_show";

library main {
  summer: 2024-07-01T09:30:00@Europe/Berlin;
  winter: 2024-01-15T12:00:00@America/New_York;
  in_each: (pattern, x, tags) -> data.map(tags, (tag) -> time.formatter(pattern, tag)(x));
  zone_of: (name, tag) -> time.zone(time.parser("uuuu-MM-dd HH [zzzz][z]", tag)("2024-01-15 12 " .. name));
  sorted: (tag, words) -> strings.join(data.sort(strings.split(words), strings.comparator(tag)), " ");

  main: () -> show.lines([
    in_each("EEEE d MMMM", winter, ["hu", "el-GR", "de-AT", "de-Latn-AT", "sr-Latn", "zh-TW", "zh-Hans-TW", "xx"]),
    # expect: ["hétfő 15 január", "Δευτέρα 15 Ιανουαρίου", "Montag 15 Jänner", "Montag 15 Jänner", "ponedeljak 15 januar", "星期一 15 1月", "星期一 15 一月", "Mon 15 Jan"]
    in_each("MMM LLLL G", 2024-09-01T, ["en-GB", "en-IN", "en-CA", "es-MX", "ru", "fr"]),
    # expect: ["Sept September AD", "Sep September AD", "Sep. September AD", "sep. septiembre anno Dómini", "сент. сентябрь н.э.", "sept. septembre ap. J.-C."]
    in_each("YYYY-w-e", 2021-01-03T, ["en-US", "de-DE", "en-US-u-fw-mon", "en-u-rg-gbzzzz", "de-DE-u-ca-gregory", "en-x-u-fw-mon"]),
    # expect: ["2021-2-1", "2020-53-7", "2021-1-7", "2020-53-7", "2020-53-7", "2021-2-1"]

    data.map([0, 3, 12, 15, 19], (hour) -> time.formatter("B")(time.with_hour(winter, hour))),
    # expect: ["midnight", "at night", "noon", "in the afternoon", "in the evening"]
    data.map(["7 morgens", "7 abends"], (text) -> time.hour(time.parser("uuuu-D h B", "de")("2024-1 " .. text))),
    # expect: [7, 19]
    try time.parser("uuuu-D H B")("2024-1 9 at night") catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"

    in_each("z, zzzz, v", summer, ["de", "fr", "en-GB"]),
    # expect: ["MESZ, Mitteleuropäische Sommerzeit, MEZ", "CEST, heure d’été d’Europe centrale, CET", "CEST, Central European Summer Time, CET"]
    in_each("z", winter, ["en-US", "en-GB", "en-CA", "ja"]),
    # expect: ["EST", "GMT-05:00", "EST", "EST"]
    in_each("z", time.with_zone(winter, "Etc/GMT+5"), ["en", "fi"]),
    # expect: ["GMT-05:00", "UTC-05.00"]
    [zone_of("MEZ", "de"), zone_of("Japanische Normalzeit", "de"), zone_of("PST", "en"), zone_of("Asia/Tokyo", "en")],
    # expect: ["Europe/Paris", "Asia/Tokyo", "America/Los_Angeles", "Asia/Tokyo"]

    data.map(["de-CH", "pt-PT", "hi-u-nu-deva", "ar-EG-u-nu-latn"], (tag) -> math.formatter("#,##0.0", locale.decimal_symbols(tag))(1234.5)),
    # expect: ["1’234.5", "1 234,5", "१,२३४.५", "1,234.5"]
    let {names: locale.languages("de");} [data.size(names), names["zh-Hans-CN"], names["th-TH-u-nu-thai-x-lvariant-TH"]],
    # expect: [1016, "Chinesisch (Vereinfacht, China)", "Thailändisch (Thailand, TH, Thai-Ziffern)"]

    [sorted("uk", "Яків Ґанна Іван Євген"), sorted("hr", "ljut luk čaj cvijet"), sorted("th", "ขา ไก่ กา")],
    # expect: ["Ґанна Євген Іван Яків", "cvijet čaj luk ljut", "กา ไก่ ขา"]
    [sorted("zh", "中 北 上 a"), sorted("zh-TW", "北 中 上"), sorted("ja", "東 カ あ 京 き"), sorted("ko", "나 각 가")],
    # expect: ["a 北 上 中", "上 中 北", "あ カ き 京 東", "가 각 나"]
  ]);
}
