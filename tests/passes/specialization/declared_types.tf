# A declared type still allows nil. The clone for a long knows better.
import strings from "std";
library main {
  square: (long x) -> x * x;
  main: (string x) -> square(strings.length(x) default 0);
}

# after specialization, lines with multiply:
#   %1: int = multiply %2, %2
