import core, data, strings from "std";

export library check {
  # A value on one line.
  text: (x) ->
    if x is list then "[" .. strings.join(data.map(x, text), ", ") .. "]"
    if x is dict then "{" .. strings.join(data.values(data.map(x, (v, k) -> "#{k}: #{text(v)}")), ", ") .. "}"
    else core.inspect(x);

  # Prints its arguments as a line.
  show: (list values) -> debug(strings.join(data.map(values, text), " "));

  # The code of the error that a function raises.
  code: (f) -> try f() catch error error[:code];
}
