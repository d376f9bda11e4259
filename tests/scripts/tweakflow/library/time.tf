# Datetimes follow the clocks of their zone, and are written and read by patterns.
import time from "std";
import show from "./_show";

library main {
  main: () -> show.lines([
    time.add_period(2019-03-30T02:30:00@Europe/Berlin, days: 1),
    # expect: 2019-03-31T03:30:00+02:00@Europe/Berlin
    time.add_duration(2019-10-27T02:30:00@Europe/Berlin, 3600),
    # expect: 2019-10-27T02:30:00+01:00@Europe/Berlin
    time.with_minute(2019-10-27T02:30:00+01:00@Europe/Berlin, 5),
    # expect: 2019-10-27T02:05:00+01:00@Europe/Berlin
    [time.add_period(2020-01-31T, months: 1), time.end_of_month(2021-01-15T, 1)],
    # expect: [2020-02-29T00:00:00Z@UTC, 2021-02-28T00:00:00Z@UTC]
    [time.months_between(2020-01-31T, 2020-02-29T), time.days_between(2020-01-02T12:00:00, 2020-01-01T13:00:00)],
    # expect: [0, 0]
    [time.week_of_year(2021-01-03T), time.day_of_week(-0001-01-01T), time.of_unix_timestamp_ms(-1)],
    # expect: [53, 5, 1969-12-31T23:59:59.999Z@UTC]
    time.of(2500, 7, tz: "America/New_York"),
    # expect: 2500-07-01T00:00:00-04:00@America/New_York
    time.with_zone(time.epoch, "GMT+5"),
    # expect: 1970-01-01T00:00:00+05:00@`GMT+05:00`
    time.formatter("EEEE d MMMM uuuu, h:mm a zzzz, O")(2021-07-04T15:04:05@America/New_York),
    # expect: "Sunday 4 July 2021, 3:04 PM Eastern Daylight Time, GMT-4"
    time.formatter("EEE d MMM ''yy, 'KW' w", "de-DE")(2021-01-01T),
    # expect: "Fr. 1 Jan. '21, KW 53"
    time.parser("uuuuMMddHHmmssSSS")("20200304050607089"),
    # expect: 2020-03-04T05:06:07.089Z@UTC
    time.parser("YYYY-ww-e[ HH:mm VV]", "de-DE")("2020-53-5 10:00 Asia/Tokyo"),
    # expect: 2021-01-01T10:00:00+09:00@Asia/Tokyo
    time.parser("YYYY-ww-e", "de-DE")("2021-53-1"),
    # expect: 2021-12-27T00:00:00Z@UTC
    time.parser("uuuu-MM-dd YYYY-ww-e", lenient: true)("2021-01-01 2020-53-6"),
    # expect: 2021-01-01T00:00:00Z@UTC
    time.zone(time.parser("uuuu-MM-dd HH z")("2021-07-01 10 EAST")),
    # expect: "Pacific/Easter"
    try time.parser("uuuu-MM-dd mm")("2021-01-01 99") catch error error[:message],
    # expect: "the minute must be from 0 to 59, not 99"
    time.parser("uuuu-MM-dd HH", lenient: true)("2021-14-00 25"),
    # expect: 2022-02-01T01:00:00Z@UTC
    try time.parser("EEE uuuu-MM-dd")("Mon 2020-03-04") catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"
    try time.of(2021, 2, 29) catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"
    try time.add_period(time.epoch, 9223372036854775807) catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"
    try time.with_zone(time.epoch, "../zoneinfo/UTC") catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"
  ]);
}
