# Older versions of lists and dicts stay as they were.
import data, fun from "std";
import check from "./_check";
alias check.show as show;
alias check.code as code;

library main {
  sum: (xs) -> data.reduce(xs, 0, (total, x) -> total + x);
  base: fun.iterate(1, 100, [], (xs, i) -> [...xs, i]);
  stock: fun.iterate(1, 40, {}, (d, i) -> data.put(d, i, i));
  main: () -> let {
    forks: [[...base, 1000], [...base, 2000], [3000, ...base], [4000, ...base], data.put(base, 50, 0)];
    a: show([...data.map(forks, sum), sum(base)]);  # expect: 6050 7050 8050 9050 4999 5050
    b: show([[...data.init(base), 0][99], base[99], [...forks[1], ...forks[4]][151]]);  # expect: 0 100 0
    few: fun.iterate(3, 40, stock, (d, i) -> data.delete(d, i));
    c: show([few, sum({...stock, :7 0}), sum(stock), few == {:2 2, :1 1}]);  # expect: {1: 1, 2: 2} 813 820 true
  } "done";  # expect: done
}
