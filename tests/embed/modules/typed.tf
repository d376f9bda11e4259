# Every declared type, and a module that cannot be calculated until it has its input.
export library t {
  provided long divisor;
  long share: 100 // (divisor default 0);
  not_: (boolean x) -> boolean !x;
  cents: (decimal x) -> decimal x * 100;
  year: (datetime x) -> long (x as dict)[:year];
  greet?: (string x) -> string if x then "hi #{x}" else nil;
  pair: (x, list xs) -> list [x, ...xs];
}

library hidden { secret: 1; }
