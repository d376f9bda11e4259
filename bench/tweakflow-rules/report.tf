# Reporting: joins, groups, sorts and summarises a few thousand records with the functions of `data`.
import data, fun, math, strings from "std";

library main {
  regions: ["north", "south", "east", "west", "central"];
  channels: ["web", "store", "phone"];

  customers: data.map(data.range(0, 799), (i) ->
    {:id "c#{i}", :name "Customer #{i * 7919 % 1000}", :region regions[i * 3 % 5], :active i % 9 != 0});

  sales: (long seed) -> data.map(data.range(1, 5000), (i) -> {
    :customer_id "c#{(i * seed * 31 + i // 7) % 800}",
    :channel channels[(i + seed) % 3],
    :month 1 + i * 5 % 12,
    :units 1 + i % 9,
    :cents 250 + (i * 613 + seed) % 20000,
    :tags if i % 4 == 0 then ["promo", "q#{1 + i % 3}"] else [],
  });

  total: (list xs) -> data.reduce(xs, 0, (a, b) -> a + b);

  summary: (list rows) ->
    let {amounts: data.pluck(rows, :amount);}
    {:count data.size(rows), :total total(amounts), :least math.min(amounts), :most math.max(amounts)};

  by_total: (a, b) ->
    let {order: math.compare(b[:total], a[:total]);}
    if order != 0 then order else strings.compare(a[:id], b[:id]);

  report: (long seed) ->
    let {
      by_id: data.index_by(customers, (c) -> c[:id]);
      rows: ->> (sales(seed))
        (xs) -> data.map(xs, (s) -> data.merge([s, data.select(by_id[s[:customer_id]], [:region, :active])])),
        (xs) -> data.filter(xs, (s) -> s[:active]),
        (xs) -> data.map(xs, (s) -> {...data.omit(s, [:active, :cents]), :amount s[:units] * s[:cents]});
      pivot: data.map(data.group_deep_by(rows, (r) -> [r[:region], r[:channel]]), (cells) -> data.map(cells, summary));
      per_customer: data.map(data.group_by(rows, (r) -> r[:customer_id]), (group, id) -> {...summary(group), :id id});
      monthly: data.reduce(rows, {}, (months, r) ->
        data.update_in(months, ["m#{r[:month]}", r[:channel]], (n) -> (n default 0) + r[:units]));
      tags: data.reduce(data.flatmap(rows, (r) -> r[:tags]), {}, (seen, tag) -> {...seen, tag 1 + (seen[tag] default 0)});
      best: data.take(10, data.sort(data.values(per_customer), by_total));
    }
    total(for cell <- data.flatmap(data.values(pivot), data.values), cell[:total] + cell[:most] - cell[:least])
      + total(data.map(best, (c, rank) -> rank * c[:count]))
      + total(data.map(data.entries(monthly), (e) -> strings.length(e[:key]) * (e[:value, :web] default 0)))
      + tags[:promo];

  main: () -> fun.iterate(1, 16, 0, (sum, i) -> (sum * 31 + report(i)) % 1000000007);
}
