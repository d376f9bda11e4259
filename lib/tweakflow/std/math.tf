# Functions of longs, doubles and decimals, and formatting and parsing them.

export library math {
  abs: (x) -> via {:class "math.abs"};
  rand: (seed) -> double via {:class "math.rand"};
  rands: (long count, seed) -> list via {:class "math.rands"};
  inc: (x) -> via {:class "math.inc"};
  dec: (x) -> via {:class "math.dec"};
  compare: (a, b) -> long via {:class "math.compare"};
  min: (list xs) -> via {:class "math.min"};
  max: (list xs) -> via {:class "math.max"};
  round: (double x) -> long via {:class "math.round"};
  ceil: (double x) -> double via {:class "math.ceil"};
  floor: (double x) -> double via {:class "math.floor"};
  NaN?: (x) -> boolean via {:class "math.is_nan"};
  finite?: (x) -> boolean via {:class "math.is_finite"};
  sqrt: (double x) -> double via {:class "math.sqrt"};
  factorial: (long x) -> decimal via {:class "math.factorial"};
  sin: (double x) -> double via {:class "math.sin"};
  cos: (double x) -> double via {:class "math.cos"};
  tan: (double x) -> double via {:class "math.tan"};
  asin: (double x) -> double via {:class "math.asin"};
  acos: (double x) -> double via {:class "math.acos"};
  atan: (double x) -> double via {:class "math.atan"};
  log: (double x) -> double via {:class "math.log"};
  log10: (double x) -> double via {:class "math.log10"};
  bit_count: (long x) -> long via {:class "math.bit_count"};
  formatter: (string pattern="0.##", dict decimal_symbols, string rounding_mode="half_even",
      boolean always_show_decimal_separator=false) -> function
    let {compiled: $native.math.compile_formatter(
      pattern, decimal_symbols, rounding_mode, always_show_decimal_separator);}
    (x) -> string $native.math.format(compiled, x);
  parser: (string pattern="0.##", dict decimal_symbols, boolean lenient=false,
      boolean parse_decimal=false) -> function
    let {compiled: $native.math.compile_parser(pattern, decimal_symbols, lenient, parse_decimal);}
    (string x) -> $native.math.parse(compiled, x);
  double e: 2.718281828459045;
  double pi: 3.141592653589793;
  long min_long: 0x8000000000000000;
  long max_long: 9223372036854775807;
}
