# The library data treats lists and dicts alike, and leaves its arguments as they were.
import core, data, math from "std";
import show from "./_show";

library main {
  main: () -> show.lines([
    [data.map([1, 2], (x, i) -> x * 10 + i), data.filter([1, nil, 0, "a"], (x) -> x), data.reduce([1, 2, 3], "", (s, x, i) -> s .. x .. i)],
    # expect: [[10, 21], [1, "a"], "102132"]
    [data.map({:a 1, :b 2}, (x, key) -> key .. x) as list, data.filter({:a 1, :b 2}, (x) -> x > 1) as list, data.reduce({:a 1}, 0, (s, x, key) -> key)],
    # expect: [[["a", "a1"], ["b", "b2"]], [["b", 2]], "a"]
    let {xs: [1, 2, 3];} [data.put(xs, 5, 0), data.insert(xs, 1, 0), data.delete(xs, 0), data.update(xs, "2", math.inc), xs],
    # expect: [[1, 2, 3, nil, nil, 0], [1, 0, 2, 3], [2, 3], [1, 2, 4], [1, 2, 3]]
    [data.put_in([], [1, "a"], 7)[1, :a], data.update_in([[1]], [0, 0], math.inc), data.get_in([[1]], [0, 4], "none"), data.get([nil], 0, "none")],
    # expect: [7, [[2]], "none", nil]
    [data.find([1, 2, 3], (x) -> x > 1), data.find_last_index([1, 2, 3], (x) -> x < 3), data.all?([], (x) -> false), data.any?(nil, nil)],
    # expect: [2, 1, true, nil]
    [data.take_while((x) -> x < 3, [1, 2, 3, 1]), data.drop_until((x, i) -> i == 3, [1, 2, 3, 1]), data.slices([1, 2, 3], 2), data.slice([1, 2, 3], 2, 1)],
    # expect: [[1, 2], [1], [[1, 2], [3]], []]
    [data.reduce_until([1, 2, 3], 0, (s) -> s > 2, (s, x) -> s + x), data.flatmap([1, [2], [[3]]], core.id), data.mapcat([1, [2]], core.id)],
    # expect: [3, [1, 2, [3]], [2]]
    [data.group_by([1, 2, 3, 4], (x) -> x % 2) as list, data.group_deep_by([1, 2, 3], (x) -> [x % 2, "k"])["1", :k], data.index_by([1, 2], (x) -> nil) as list],
    # expect: [[["0", [2, 4]], ["1", [1, 3]]], [1, 3], []]
    data.sort([[2, "a"], [1, "b"], [2, "c"], [1, "d"]], (a, b) -> a[0] - b[0]),
    # expect: [[1, "b"], [1, "d"], [2, "a"], [2, "c"]]
    data.size(data.sort(data.range(1, 200), (a, b) -> math.rand([a, b]) - 0.5)),
    # expect: 200
    data.unique([1, 1.0, 1d, 1, NaN, NaN, [1], [1], nil, nil]),
    # expect: [1, 1.0, 1d, NaN, NaN, [1], nil]
    [data.shuffle([1, 2, 3, 4, 5], "seed"), data.sample([1, 2, 3, 4, 5], 2, false, 7), data.choice([1, 2, 3], [1])],
    # expect: [[1, 5, 3, 4, 2], [4, 1], 2]
    data.sample([[7]], 2, true),
    # expect: [7]
    [core.hash({:a [1, "𝄞"], :b 0bff}), core.hash(1) == core.hash(1.0d)],
    # expect: [-1104474170, true]
    [data.zip([1, 2], [3]), data.interpose([1, 2], 0), data.pluck([[1], nil], 0), data.range(math.max_long, math.max_long - 1)],
    # expect: [[[1, 3], [2, nil]], [1, 0, 2], [1, nil], []]
    try data.map([1], () -> 1) catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"
    try data.map("text", core.id) catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"
    try data.head([]) catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"
    try data.put([], -1, 0) catch error error[:code],
    # expect: "INDEX_OUT_OF_BOUNDS"
    try data.sort([1, 2], (a, b) -> "less") catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"
    try data.range(math.min_long, math.max_long) catch error error[:code],
    # expect: "ILLEGAL_ARGUMENT"
  ]);
}
