# Each operator has its own level, and nil, wrapping and mixed numbers follow the same rules in every mode.
import math from "std";
import check from "./_check";
alias check.show as show;
alias check.code as code;

library main {
  # Hides a value's type from the compiler.
  any_of: (x) -> [x][0];
  sums: (a, b) -> [a + b, a - b, a * b, a / b, a // b, a % b];
  orders: (a, b) -> [a < b, a <= b, a > b, a >= b, a == b, a === b];

  main: () -> let {
    a: show([7 * 3 // 2, 2 ** 3 ** 2, -2 ** 2, 1 + 2 .. 3 + 4, typeof 1 + 1.0]);  # expect: 7 64.0 4.0 "37" "double"
    b: show(sums(7, -2));  # expect: 5 9 -14 -3.5 -3 1
    c: show(sums(any_of(7.5), any_of(2)));  # expect: 9.5 5.5 15.0 3.75 3 1.5
    d: show(sums(1.50d, 2));  # expect: 3.50d -0.50d 3.00d 0.75d 0 1.50d
    e: show(sums(nil, 2));  # expect: nil nil nil nil nil nil
    f: show([math.max_long + 1 == math.min_long, math.min_long // -1 == math.min_long]);  # expect: true true
    g: show([2d * Infinity, 2d / Infinity, 5 % Infinity, 1 ** NaN]);  # expect: Infinity 0d 5 NaN
    h: show([1 << 65, -1 >>> 60, -16 >> 2, "6" & 3.9, ~0, nil | 1]);  # expect: 2 15 -4 2 -1 nil
    i: show(orders(1, 1.0));  # expect: false true false true true false
    j: show(orders(nil, nil));  # expect: false true false true true true
    k: show(orders(NaN, 1d));  # expect: false false false false false false
    l: show(orders(1970-01-01T01:00:00+01:00, 1970-01-01T));  # expect: false true false true true false
    m: show([[1, {:a 2}] == [1.0, {:a 2d}], [NaN] == [NaN], show == show]);  # expect: true false false
    n: show([code(() -> 1 % 0), code(() -> "a" + nil), code(() -> "a" < "b")]);
    # expect: "DIVISION_BY_ZERO" "CAST_ERROR" "CAST_ERROR"
  } "done";  # expect: done
}
