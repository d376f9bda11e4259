# seed: ¤#,##0.00;(#,##0.00)⏎-1234.5
# seed: '#'0.###E00%⏎#1.5E-03%
import math from "std";

library main {
  fuzz: (pattern, text) ->
    let {
      write: math.formatter(pattern);
      texts: for x <- [0, -1234567, 0.000125, 1e300, NaN, 12345678901234567890.5d], write(x);
      numbers: for s <- [text, ...texts], exact <- [true, false], try math.parser(pattern, nil, exact, exact)(s) catch nil;
    }
    [numbers, try text as long catch nil, try text as double catch nil, (text as decimal) as string];
}
