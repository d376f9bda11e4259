# Datetimes: their fields, arithmetic, zones, formatting and parsing.

export library time {
  datetime epoch: 1970-01-01T00:00:00Z@UTC;
  of: (long year=1970, long month=1, long day_of_month=1, long hour=0, long minute=0, long second=0,
      long nano_of_second=0, string tz="UTC") -> datetime via {:class "time.of"};
  at: (datetime base, long hour=0, long minute=0, long second=0, long nano_of_second=0) -> datetime
    with_nano_of_second(with_second(with_minute(with_hour(base, hour), minute), second), nano_of_second);
  seconds_between: (datetime start_inclusive, datetime end_exclusive) -> long
    via {:class "time.seconds_between"};
  minutes_between: (datetime start_inclusive, datetime end_exclusive) -> long
    via {:class "time.minutes_between"};
  hours_between: (datetime start_inclusive, datetime end_exclusive) -> long via {:class "time.hours_between"};
  days_between: (datetime start_inclusive, datetime end_exclusive) -> long via {:class "time.days_between"};
  months_between: (datetime start_inclusive, datetime end_exclusive) -> long
    via {:class "time.months_between"};
  years_between: (datetime start_inclusive, datetime end_exclusive) -> long via {:class "time.years_between"};
  period_between: (datetime start_inclusive, datetime end_exclusive) -> dict
    via {:class "time.period_between"};
  duration_between: (datetime start_inclusive, datetime end_exclusive) -> dict
    via {:class "time.duration_between"};
  add_period: (datetime start, long years=0, long months=0, long days=0) -> datetime
    via {:class "time.add_period"};
  add_duration: (datetime start, long seconds=0, long nano_of_second=0) -> datetime
    via {:class "time.add_duration"};
  year: (datetime x) -> long via {:class "time.year"};
  quarter: (datetime x) -> long via {:class "time.quarter"};
  month: (datetime x) -> long via {:class "time.month"};
  day_of_month: (datetime x) -> long via {:class "time.day_of_month"};
  day_of_year: (datetime x) -> long via {:class "time.day_of_year"};
  day_of_week: (datetime x) -> long via {:class "time.day_of_week"};
  hour: (datetime x) -> long via {:class "time.hour"};
  minute: (datetime x) -> long via {:class "time.minute"};
  second: (datetime x) -> long via {:class "time.second"};
  nano_of_second: (datetime x) -> long via {:class "time.nano_of_second"};
  week_of_year: (datetime x) -> long via {:class "time.week_of_year"};
  offset_seconds: (datetime x) -> long via {:class "time.offset_seconds"};
  zone: (datetime x) -> string via {:class "time.zone"};
  end_of_month: (datetime x, add_months=0) -> datetime
    $native.time.end_of_month(x, add_months as long);
  with_year: (datetime x, long year) -> datetime via {:class "time.with_year"};
  with_month: (datetime x, long month) -> datetime via {:class "time.with_month"};
  with_day_of_month: (datetime x, long day_of_month) -> datetime via {:class "time.with_day_of_month"};
  with_hour: (datetime x, long hour) -> datetime via {:class "time.with_hour"};
  with_minute: (datetime x, long hour) -> datetime via {:class "time.with_minute"};
  with_second: (datetime x, long second) -> datetime via {:class "time.with_second"};
  with_nano_of_second: (datetime x, long nano_of_second) -> datetime via {:class "time.with_nano_of_second"};
  with_zone: (datetime x, string tz) -> datetime via {:class "time.with_zone"};
  same_instant_at_zone: (datetime x, string tz) -> datetime via {:class "time.same_instant_at_zone"};
  unix_timestamp: (datetime x) -> long via {:class "time.unix_timestamp"};
  unix_timestamp_ms: (datetime x) -> long via {:class "time.unix_timestamp_ms"};
  of_unix_timestamp: (long s) -> add_duration(epoch, s);
  of_unix_timestamp_ms: (long ms) -> add_duration(epoch, ms // 1000, (ms % 1000) * 1000000);
  compare: (datetime a, datetime b) -> long via {:class "time.compare"};
  formatter: (string pattern="uuuu-MM-dd'T'HH:mm:ssZZZZZ'@`'VV'`'", string lang="en-US") -> function
    let {compiled: $native.time.compile_formatter(
      pattern, lang, $native.tables.dates(lang), $native.tables.zones(pattern, lang));}
    (datetime x) -> string $native.time.format(compiled, x);
  parser: (string pattern="uuuu-MM-dd'T'HH:mm:ss[ZZZZZ]['@`'VV'`']", string lang="en-US",
      string default_tz="UTC", boolean lenient=false) -> function
    let {compiled: $native.time.compile_parser(
      pattern, lang, $native.tables.dates(lang), $native.tables.zones(pattern, lang), default_tz, lenient);}
    (string x) -> datetime $native.time.parse(compiled, x);
  zones: () -> list via {:class "time.zones"};
}
