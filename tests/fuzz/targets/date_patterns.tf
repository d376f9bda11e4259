# seed: uuuu-MM-dd'T'HH:mm:ss[.SSS][ZZZZZ]['@'VV]⏎2024-03-31T02:30:00.123+01:00@Europe/Paris
# seed: G y MMMM EEEE d QQQ w Y D a h K k n A X x O z ppH⏎
# seed: u⏎2024-02-29T23:59:59.5+14:00@`Pacific/Kiritimati`
import time from "std";

library main {
  fuzz: (pattern, text) ->
    let {
      own: time.formatter(pattern, "de")(12345-11-05T06:07:08.09+01:00@Europe/Paris);
      dates: for s <- [text, own], lenient <- [true, false], try time.parser(pattern, "de", "UTC", lenient)(s) catch nil;
    }
    [dates, (text as datetime) as string];
}
