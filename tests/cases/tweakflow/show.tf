import core, data, strings from "std";

export library show {
  # One line for each value, with the keys of dicts in order.
  lines: (list values) -> strings.join(data.map(values, line), "\n");

  line: (x) ->
    match x
      list -> "[" .. strings.join(data.map(x, line), ", ") .. "]",
      dict -> "{" .. strings.join(data.map(data.sort(data.keys(x), strings.compare), entry(x)), ", ") .. "}",
      default -> core.inspect(x);

  entry: (dict xs) -> (string key) -> ":" .. key .. " " .. line(xs[key]);
}
