import core, data, strings from "std";

export library show {
  # One line for each value.
  lines: (list values) -> strings.join(data.map(values, line), "\n");

  line: (x) -> if x is list then "[" .. strings.join(data.map(x, line), ", ") .. "]" else core.inspect(x);
}
