# Every kind of pattern, with captures and guards.
import data from "std";
import check from "./_check";
alias check.show as show;
alias check.code as code;

library main {
  small?: (x) -> x is long && x < 10;
  describe: (x) -> match x
    nil -> "nothing",
    [] -> "empty",
    1 -> "one",
    small? @n -> ["small", n],
    string @s, s != "" -> ["text", s],
    [:pair, @a, @b] -> [b, a],
    [long @first, @...middle, long @last] -> [first, middle, last],
    [@...front, {:end true}] @whole -> [front, data.size(whole)],
    {:x double, :y @y} -> ["point", y],
    {:id @id, @...rest} -> [id, rest],
    default -> "other";

  main: () -> let {
    a: show(data.map([nil, [], 1d, 3, "a", "", 30], describe));
    # expect: "nothing" "empty" "one" ["small", 3] ["text", "a"] "other" "other"
    b: show(data.map([[:pair, 1, 2], [1, 2], [1, 2, 3, 4], [1], [0.5, {:end true}]], describe));
    # expect: [2, 1] [1, [], 2] [1, [2, 3], 4] "other" [[0.5], 2]
    c: show(data.map([{:x 1.0, :y nil}, {:x 1.0, :z 2}, {:id 1, :y 2}], describe));
    # expect: ["point", nil] "other" [1, {y: 2}]
  } match 2 1 -> "no line fits";  # expect: nil
}
