# Finds when a ticket is due, counting working days in the office's own zone.
#
#   kiln run deadlines.tf -a 2025-12-23T16:00:00Z -a 3
import data, fun, time from "std";

library calendar {
  holidays: ["12-25", "12-26", "01-01"];
  month_and_day: time.formatter("MM-dd");

  working_day?: (datetime day) -> time.day_of_week(day) <= 5 && !data.contains?(holidays, month_and_day(day));
  next_day: time.add_period(days=1);
  next_working_day: (datetime day) -> fun.until(working_day?, next_day(day), next_day);
}

library main {
  format: time.formatter("EEEE, d MMMM uuuu, HH:mm");

  main: (datetime opened=2025-12-23T16:00:00Z, long days=3) ->
    ->> (time.same_instant_at_zone(opened, "Europe/Berlin"))
      (start) -> fun.times(days, start, calendar.next_working_day),
      format;
}

# expect: Tuesday, 30 December 2025, 17:00
