# Loops and composed functions.
import fun, math from "std";
import show from "./_show";

library main {
  main: () -> show.lines([
    [fun.times(10, 1, (x) -> x * 2), fun.while((x) -> x < 100, 1, (x) -> x * 3), fun.until((x) -> x < 1, 8, (x) -> x / 2)],
    # expect: [1024, 243, 0.5]
    [fun.iterate(1, 4, [], (xs, i) -> [i, ...xs]), fun.iterate(2, 1, "same", (x, i) -> i), fun.iterate(nil, 1, 0, (x, i) -> i)],
    # expect: [[4, 3, 2, 1], "same", nil]
    fun.iterate(math.max_long - 1, math.max_long, 0, (count, i) -> count + 1),
    # expect: 2
    [fun.chain([math.inc, math.sqrt])(8), fun.compose([math.inc, math.sqrt])(9), fun.chain([])(1), fun.thread(1, [math.inc, math.inc])],
    # expect: [3.0, 4.0, 1, 3]
    let {p: fun.signature((a, long b=2) -> string a)[:parameters, 1];} [p[:name], p[:index], p[:declared_type], p[:default_value]],
    # expect: ["b", 1, "long", 2]
    try fun.times(-1, 0, math.inc) catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"
    try fun.iterate(1, 2, 0, math.inc) catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"
    try fun.chain(nil) catch error error[:code],
    # expect: "NIL_ERROR"
  ]);
}
