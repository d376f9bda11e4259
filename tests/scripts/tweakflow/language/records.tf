# One access or update meets dicts of every form, often enough for their keys to get shapes and caches.
import data, fun from "std";
import check from "./_check";
alias check.show as show;

library main {
  wide: (n) -> fun.iterate(1, n, {:b 5}, (d, i) -> {...d, "k#{i}" i});
  forms: (i) -> [
    {:a 1, :b 2}, {:b 3}, {:a 4}, {}, {:b nil}, {...{:c 0}, :b 6, :a 0}, {"x,y" 0, "" 0, :b 7},
    data.put({:b 8}, "once #{i}", 0), wide(20), wide(40), data.delete(wide(40), :b),
  ];
  last_of: (f) -> fun.iterate(1, 30, nil, (earlier, i) -> data.map(forms(i), f));

  main: () -> let {
    a: show(last_of((d) -> d[:b]));  # expect: 2 3 nil nil nil 6 7 8 5 5 nil
    b: show(last_of((d) -> data.get(d, :b, 0)));  # expect: 2 3 0 0 nil 6 7 8 5 5 0
    c: show(last_of((d) -> match d {:b @b, @...rest} -> data.size(rest), default -> "-"));
    # expect: 1 0 "-" "-" 0 2 2 1 20 40 "-"
    d: show(last_of((d) -> let {e: {...d, :b 9};} data.size(e) * 10 + e[:b]));
    # expect: 29 19 29 19 19 39 39 29 219 419 419
    e: show(last_of((d) -> data.select({:a 0, ...d, :z 1, :c 2, :z 3}, [:a, :z]) == {:z 3, :a d[:a] default 0}));
    # expect: true true true true true true true true true true true
    f: show(last_of((d) -> data.size(data.omit(d, [:a, :k7, nil, :a]))));  # expect: 1 1 0 0 1 2 3 2 20 40 39
    g: show([{"" 1}, {"x,y" 1, :x 2, :y 3}, {:b debug("first"), :a debug("second"), :b 1}]);
    # expect: first
    # expect: second
    # expect: {: 1} {x: 2, x,y: 1, y: 3} {a: "second", b: 1}
  } "done";  # expect: done
}
