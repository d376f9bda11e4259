# Variables are evaluated in the order of their dependencies, and closures keep values.
import data from "std";
import check from "./_check";
alias check.show as show;
alias check.code as code;

library main {
  total: scale(2);
  scale: (x) -> x * factor;
  factor: debug("factor first", 10);  # expect: factor first 10
  table: {:again lookup};
  lookup: () -> table;
  provided long limit;

  count: (n, sum=0) -> if n == 0 then sum else count(n - 1, sum + n);
  swap: (n, a, b) -> if n == 0 then [a, b] else swap(n - 1, b, a);
  makers: (n, made) -> if n == 0 then made else makers(n - 1, [...made, () -> n]);

  main: () -> let {
    a: show([total, limit, data.keys(lookup()[:again]())]);  # expect: 20 nil ["again"]
    b: show([let {x: y + 1; y: 2;} x, let {total: 1;} total + library::total + ::main.total]);  # expect: 3 41
    c: show([let {even?: (n) -> n == 0 || odd?(n - 1); odd?: (n) -> n != 0 && even?(n - 1);} even?(9)]);
    # expect: false
    d: show([code(() -> let {v: f(); f: () -> v;} v)]);  # expect: "CYCLIC_REFERENCE"
    e: show([count(3000000), swap(3, :a, :b), data.map(makers(3, []), (f) -> f())]);
    # expect: 4500001500000 ["b", "a"] [3, 2, 1]
    g: show([let {up: (long i, step=2) -> string if i > 5 then i else up(i + step);} up("0", 1)]);  # expect: "7"
    h: show([(for long x <- ["1", "2", "3"], y <- [x, 3], p: x * y, p > 1, () -> p)[1](), for x <- nil, x]);
    # expect: 4 nil
  } "done";  # expect: done
}
