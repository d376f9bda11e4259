# Defaults, named and splat arguments and partial application agree for known and unknown callees.
import fun from "std";
import check from "./_check";
alias check.show as show;
alias check.code as code;

library main {
  f: (long a=1, string b="b", c=[2 + 3]) -> list [a, b, c];
  unknown: [f][0];
  size: (string x) -> string via {:class "com.twineworks.tweakflow.std.Strings$length"};
  main: () -> let {
    a: show([f(), f("7", 8), f(nil)]);  # expect: [1, "b", [5]] [7, "8", [5]] [nil, "b", [5]]
    b: show([f(c: 3, a: 2), unknown(c: 3, a: 2), f(4, a: 5)]);  # expect: [2, "b", 3] [2, "b", 3] [5, "b", [5]]
    c: show([f(...[2, "x"], ...{:c 0}), f(b="p")(9), unknown(b="p")(c: 9)]);
    # expect: [2, "x", 0] [9, "p", [5]] [1, "p", 9]
    d: show([f(a=2)(b="q")(0), unknown(a=2)(b="q")(0)]);  # expect: [2, "q", 0] [2, "q", 0]
    e: show([fun.signature(f(a=1, b=2)) === fun.signature(unknown(a=1, b=2)), fun.signature(f(a=1, b=2))]);
    # expect: true {parameters: [{declared_type: "any", default_value: [5], index: 0, name: "c"}], return_type: "list"}
    g: show([code(() -> f(1, 2, 3, 4)), code(() -> f(d: 1)), code(() -> f(a: 1, 2)), code(() -> f(...nil))]);
    # expect: "UNEXPECTED_ARGUMENT" "UNEXPECTED_ARGUMENT" "UNEXPECTED_ARGUMENT" "UNEXPECTED_ARGUMENT"
    h: show([code(() -> f("x", a: 1)), code(() -> f(a=1)(1, 2, 3)), code(() -> nil()), code(() -> nil(a=1))]);
    # expect: "CAST_ERROR" "UNEXPECTED_ARGUMENT" "CANNOT_CALL" "CANNOT_PARTIALLY_APPLY"
    order: show([code(() -> nil(1 // 0)), code(() -> (->> (1 // 0) nil))]);  # expect: "CANNOT_CALL" "CANNOT_CALL"
    i: show([size("four"), ->> (2) (x) -> x + 1, f]);  # expect: "4" [3, "b", [5]]
  } "done";  # expect: done
}
