# Prices an order with exact decimals. The first discount rule that fits a line applies.
#
#   kiln run invoice.tf
#   kiln run invoice.tf -a CH
import data, decimals, strings from "std";

library pricing {
  tax_rates: {:DE 0.19d, :FR 0.20d, :CH 0.081d};

  discount: (dict line) -> decimal match line
    {:kind "book", @...} -> 0,
    {:count @count, @...}, count >= 10 -> 0.15,
    {:count @count, @...}, count >= 3 -> 0.05,
    default -> 0;

  cents: (decimal amount) -> decimals.with_scale(amount, 2, "half_even");
  net: (dict line) -> cents(line[:price] * line[:count] * (1 - discount(line)));
}

library main {
  order: [
    {:name "Tea", :kind "food", :price 3.49d, :count 12},
    {:name "Mug", :kind "ware", :price 8.90d, :count 3},
    {:name "Atlas", :kind "book", :price 39.00d, :count 4},
  ];

  main: (string country="DE") ->
    let {
      rate: pricing.tax_rates[country] default (throw "no tax rate for #{country}");
      net: data.reduce(order, 0d, (sum, line) -> sum + pricing.net(line));
      tax: pricing.cents(net * rate);
      lines: for line <- order, "#{line[:count]} x #{line[:name]}: #{pricing.net(line)}";
    }
    strings.join([...lines, "Tax: #{tax}", "Total: #{net + tax}"], "\n");
}

# expect: 12 x Tea: 35.60
# expect: 3 x Mug: 25.36
# expect: 4 x Atlas: 156.00
# expect: Tax: 41.22
# expect: Total: 258.18
