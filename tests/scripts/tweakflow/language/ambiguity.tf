# Where expressions touch, the first extends as far as still lets the rest parse.
import data from "std";
import check from "./_check";
alias check.show as show;
alias check.code as code;

library main {
  a: 5;
  xs: [7, 8];
  sign: (n) -> if n < 0 (-1) if n > 0 (1) (0);
  main: () -> let {
    keys: show([{a -1}, {a -1 -2}, {xs[0] xs[1]}]);  # expect: {5: -1} {4: -2} {7: 8}
    ifs: show([if true [1] [2], if false then 1 -2, data.map([-3, 0, 3], sign)]);  # expect: [1] -2 [-1, 0, 1]
    catches: show([try throw 3 catch a, try throw 3 catch a a, try throw 3 catch e, t t[:value]]);  # expect: 5 3 3
    commas: show([[match a 1 -> 2, 3], [for x <- xs, x, 1]]);  # expect: [nil, 3] [[1, 1]]
    filters: show(for x <- xs, ->> (x) sign, sign, 0);  # expect: 0 0
    arrows: show([(match a (5) -> 1), (match a (x) -> x > 1 -> 2)]);  # expect: 1 2
  } "done";  # expect: done
}
