# Templating: fills placeholders, formats dates and amounts, and lays out reminder letters as wrapped text.
import data, fun, math, regex, strings, time from "std";

library text {
  pad_left: (string s, long width) -> strings.concat(data.repeat(math.max([0, width - strings.length(s)]), " ")) .. s;
  pad_right: (string s, long width) -> s .. strings.concat(data.repeat(math.max([0, width - strings.length(s)]), "."));
  title: (string s) -> strings.join(data.map(strings.split(s, " "), (word) ->
    strings.upper_case(strings.substring(word, 0, 1)) .. strings.substring(word, 1)), " ");
  slug: fun.chain([(s) -> strings.lower_case(s), regex.replacing("[^a-z0-9]+", "-")]);

  placeholders: regex.scanning('\{\{\s*([\w.]+)\s*\}\}');
  fill: (string template, dict scope) ->
    data.reduce(placeholders(template), template, (filled, found) ->
      strings.replace(filled, found[0], data.get_in(scope, strings.split(found[1], "."), "?")));

  wrap: (string s, long width) ->
    let {
      state: data.reduce(strings.split(s, " "), {:lines [], :line ""}, (at, word) ->
        if at[:line] == "" then {...at, :line word}
        if strings.length(at[:line]) + 1 + strings.length(word) > width then {:lines [...at[:lines], at[:line]], :line word}
        else {...at, :line at[:line] .. " " .. word});
    }
    [...state[:lines], state[:line]];
}

library main {
  names: ["anna müller", "john smith", "maria de la cruz", "li wei", "pierre dubois"];
  goods: ["Desk lamp", "Office chair", "Paper, 500 sheets", "Toner"];
  money: math.formatter("#,##0.00");
  day: time.formatter("d MMMM uuuu");
  template: "Dear {{ customer.name }}, our invoice {{invoice.number}} of {{ invoice.date }} over EUR {{invoice.total}} " ..
    "was due on {{ invoice.due }}. Please pay within {{days}} days, or write to {{ contact }} if you have a question.";

  letter: (long i) ->
    let {
      issued: time.add_period(2024-01-01T09:00:00Z, days: i % 700);
      items: data.map(data.range(0, i % 4), (n) -> {:name goods[(i + n) % 4], :amount (i * 53 + n * 911) % 250000 / 100});
      total: data.reduce(items, 0.0, (sum, item) -> sum + item[:amount]);
      name: text.title(names[i % 5]);
      body: text.fill(template, {
        :customer {:name name},
        :invoice {:number "R-#{i}", :date day(issued), :due day(time.add_period(issued, months: 1)), :total money(total)},
        :days 7 + i % 3 * 7,
        :contact "#{text.slug(name)}@example.com",
      });
      table: for item <- items, text.pad_right(item[:name], 24) .. text.pad_left(money(item[:amount]), 12);
    }
    strings.join([...text.wrap(body, 60), "", ...table, "Total: #{total}"], "\n");

  main: () -> fun.iterate(1, 10000, 0, (sum, i) ->
    let {page: letter(i);} (sum * 31 + strings.length(page) + strings.index_of(page, "due")) % 1000000007);
}
