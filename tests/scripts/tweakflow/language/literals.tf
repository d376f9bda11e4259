# Every way to write a value, and the casts between them.
import strings from "std";
import check from "./_check";
alias check.show as show;
alias check.code as code;

library main {
  name: "Ada";
  main: () -> let {
    a: show([1_000, 0xFFFFFFFFFFFFFFFF, .5e1, 1e999, 1e-999, 1.10d, 0b_ca_fe]);
    # expect: 1000 -1 5.0 Infinity 0.0 1.10d 0bcafe
    b: show(['it''s', :a-b.c, :`x y`, "#{name}: #{[1][0] + 1}\#{", "\ud834\udd1e" == "\U0001d11e"]);
    # expect: "it's" "a-b.c" "x y" "Ada: 2\#{" true
    c: show([strings.split(~~~
one
two
~~~, "\n")]);  # expect: ["one", "two"]
    d: show([2019-03-31T02:30:00@Europe/Berlin /* in a /* nested */ gap */]);
    # expect: 2019-03-31T03:30:00+02:00@Europe/Berlin
    e: show([" 12 " as long, 1e30 as long, 0.1 as decimal, "2020-05-04" as datetime, "é!" as list]);
    # expect: 12 9223372036854775807 0.1d 2020-05-04T00:00:00Z@UTC ["é", "!"]
    f: show([[[1, 2]] as dict, {:k 1} as list, (2021-01-03T as dict)[:week_of_year]]);
    # expect: {1: 2} [["k", 1]] 53
    g: show([code(() -> "1." as double), code(() -> "9223372036854775808" as long)]);
    # expect: "CAST_ERROR" "CAST_ERROR"
    h: show([[0, ...[1], 2, ..."ab"], {:a 1, ...{:a 2, :b 3}, :b 4}, [1, ...nil]]);
    # expect: [0, 1, 2, "a", "b"] {a: 2, b: 4} nil
  } {:list [1, nil], "a b" {}};
  # expect: {
  # expect:   'a b' {},
  # expect:   :list [
  # expect:     1,
  # expect:     nil
  # expect:   ]
  # expect: }
}
