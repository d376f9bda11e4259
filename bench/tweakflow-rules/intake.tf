# Intake: checks loosely typed messages against a schema, by `match`, casts and errors that are thrown and caught.
import data, decimals, fun, strings, time from "std";

library schema {
  read_day: time.parser("dd.MM.uuuu");
  fault: (string code, value) -> throw {:code code, :value value};

  field: (dict rule, value) -> match rule
    {:optional true, @...}, value == nil -> rule[:fallback],
    @, value == nil -> fault("MISSING", nil),
    {:type "count", :most @most, @...} ->
      let {n: value as long;} if n < 0 || n > most then fault("RANGE", n) else n,
    {:type "money", @...} -> decimals.with_scale(value as decimal, 2, "unnecessary"),
    {:type "day", @...} -> read_day(value),
    {:type "stamp", @...} -> value as datetime,
    {:type "choice", :among @among, @...} -> if data.contains?(among, value) then value else fault("CHOICE", value),
    {:type "text", @...} -> let {text: strings.trim(value);} if text == "" then fault("BLANK", value) else text;

  check: (dict rules, dict message) ->
    data.reduce(rules, {:values {}, :faults []}, (result, rule, name) ->
      try data.put_in(result, [:values, name], field(rule, message[name]))
      catch error {...result, :faults [...result[:faults], {:field name, :code error[:code]}]});
}

library main {
  rules: {
    :name {:type "text"},
    :seats {:type "count", :most 40},
    :price {:type "money"},
    :arrival {:type "day"},
    :booked {:type "stamp"},
    :class {:type "choice", :among ["economy", "business", "first"]},
    :note {:type "text", :optional true, :fallback ""},
  };

  classes: ["economy", "business", "first", "cargo", nil];
  two: (long n) -> if n < 10 then "0#{n}" else "#{n}";

  message: (long i) -> {
    :name if i % 17 == 0 then "  " else " Guest #{i} ",
    :seats if i % 11 == 0 then "many" else "#{i % 45}",
    :price if i % 13 == 0 then "19.999" else "#{i % 900}.#{two(i % 100)}",
    :arrival "#{two(1 + i % 31)}.#{two(1 + i % 13)}.#{2020 + i % 8}",
    :booked if i % 19 == 0 then "yesterday" else "2024-#{two(1 + i % 12)}-#{two(1 + i % 30)}T10:#{two(i % 60)}:00Z",
    :class classes[i * 7 % 5],
    :note if i % 3 == 0 then "window" else nil,
  };

  score: (dict checked) -> match checked
    {:faults [], :values {:seats @seats, :price @price, @...}} -> (try (price * 100) // seats catch 7),
    {:faults [@only], @...} -> strings.length(only[:field]),
    {:faults @faults, @...} -> 100 * data.size(faults);

  main: () -> fun.iterate(1, 20000, 0, (sum, i) -> (sum * 31 + score(schema.check(rules, message(i)))) % 1000000007);
}
