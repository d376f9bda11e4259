# Pricing: a chain of discount rules over the lines of orders, with taxes by country and totals in decimals.
import data, decimals, fun, math from "std";

library shop {
  categories: ["books", "games", "garden", "food", "tools"];
  countries: ["DE", "FR", "US", "CH"];
  tiers: ["none", "silver", "gold"];
  tax_rates: {
    :DE {:standard 0.19d, :food 0.07d, :books 0.07d},
    :FR {:standard 0.20d, :food 0.055d},
    :US {:standard 0.0725d, :food 0d},
    :CH {:standard 0.081d, :food 0.026d, :books 0.026d},
  };

  catalogue: data.index_by(data.map(data.range(0, 299), (i) -> {
    :sku "SKU-#{1000 + i}",
    :category categories[i % 5],
    :price decimals.divide(199 + i * 37 % 9000, 100, 2),
    :weight 0.1 + i % 17 * 0.25,
    :clearance i % 13 == 0,
  }), (product) -> product[:sku]);

  order: (long i) -> {
    :id i,
    :customer {:tier tiers[i % 3], :country countries[i % 4], :orders i % 23},
    :coupon if i % 7 == 0 then "SPRING10" else nil,
    :lines data.map(data.range(0, i % 6), (n) -> {:sku "SKU-#{1000 + (i * 31 + n * 97) % 300}", :quantity 1 + (i + n) % 12}),
  };
}

library rules {
  percent_off: (dict line, decimal percent, string reason) ->
    {...line, :discount line[:discount] + line[:net] * percent / 100, :reasons [...line[:reasons], reason]};

  all: [
    {:when (line, order) -> line[:quantity] >= 10, :percent 5d, :name "bulk"},
    {:when (line, order) -> order[:customer, :tier] == "gold", :percent 3d, :name "gold"},
    {:when (line, order) -> line[:product, :clearance], :percent 25d, :name "clearance"},
    {:when (line, order) -> order[:coupon] == "SPRING10" && line[:product, :category] != "books", :percent 10d, :name "coupon"},
    {:when (line, order) -> order[:customer, :orders] == 0, :percent 2.5d, :name "welcome"},
  ];

  apply: (dict line, dict order) ->
    data.reduce(all, line, (priced, rule) ->
      if rule[:when](priced, order) then percent_off(priced, rule[:percent], rule[:name]) else priced);
}

library main {
  cents: (decimal x) -> decimals.with_scale(x, 2, "half_even");
  sum: (list xs, string key) -> data.reduce(xs, 0d, (total, x) -> total + x[key]);

  price_line: (dict line, dict order) ->
    let {
      product: shop.catalogue[line[:sku]];
      start: {...line, :product product, :net product[:price] * line[:quantity], :discount 0d, :reasons []};
      priced: rules.apply(start, order);
      rates: shop.tax_rates[order[:customer, :country]];
      due: cents(priced[:net] - priced[:discount]);
    }
    {...priced, :due due, :tax cents(due * (rates[product[:category]] default rates[:standard]))};

  shipping: (double weight, decimal due) ->
    if due >= 100 then 0d if weight < 2 then 3.90d if weight < 10 then 6.90d else 6.90d + math.ceil(weight - 10) * 0.5d;

  invoice: (dict order) ->
    let {
      lines: data.map(order[:lines], (line) -> price_line(line, order));
      weight: data.reduce(lines, 0.0, (w, line) -> w + line[:product, :weight] * line[:quantity]);
      due: sum(lines, :due);
    }
    {:id order[:id], :total due + sum(lines, :tax) + shipping(weight, due), :reasons data.unique(data.flatmap(lines, (l) -> l[:reasons]))};

  main: () -> fun.iterate(1, 20000, {:revenue 0d, :reasons {}}, (report, i) ->
    let {bill: invoice(shop.order(i));}
    {
      :revenue report[:revenue] + bill[:total],
      :reasons data.reduce(bill[:reasons], report[:reasons], (counts, r) -> data.update(counts, r, (n) -> (n default 0) + 1)),
    });
}
