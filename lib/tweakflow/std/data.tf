# Lists and dicts. What takes a callback, and what is small and hot, is written here, so that the compiler can
# inline it. Each `step` is compiled as a loop in place.

# One loop serves both kinds of container: a dict is walked as the list of its values, beside that of its keys.
library walk {
  items: (xs) -> if xs is list then $native.flatten(xs) else $native.data.items(xs);
  keys: (xs) -> if xs is dict then $native.data.keys(xs) else nil;
  # The same, if `f` would see them as its argument of that number.
  keys_for: (xs, f, number) -> if $native.arity(f) >= number then keys(xs) else nil;
  key: (keys, i) -> if keys is list then $native.item(keys, i) else i;

  # The index of the first item, going from `start` by `stride`, for which `p` is as wanted. If there is none,
  # the index just outside the list.
  search: (xs, p, wanted, start, stride) ->
    let {
      test: $native.require(p, "p", 1);
      size: $native.length(xs);
      step: (i) ->
        if i < 0 || i >= size then i
        if (if $native.offer(test, $native.item(xs, i), i) then wanted else !wanted) then i
        else step(i + stride);
    }
    step(start);

  first: (xs, p, wanted) -> search($native.flatten(xs), p, wanted, 0, 1);

  results: (xs, f) -> data.values(data.map(xs, f));

  reject_empty: () -> $native.raise("ILLEGAL_ARGUMENT", "the list is empty");
}

export library data {
  # ---- Lists and dicts ----

  size: (xs) -> long if xs is list || xs is dict then $native.length(xs) else $native.data.size(xs);
  empty?: (xs) -> boolean if xs is void then nil else size(xs) == 0;
  keys: (xs) -> list if xs is void then nil else $native.data.keys(xs);
  values: (xs) -> list if xs is void then nil else $native.data.items(xs);
  contains?: (xs, x) -> boolean via {:class "data.contains"};

  has?: (xs, key) -> boolean
    if xs is dict && key is string then $native.has(xs, key) else $native.data.has(xs, key);

  get: (xs, key, not_found) ->
    if xs is list && key is long && key >= 0 && key < $native.length(xs) then $native.item(xs, key)
    if xs is dict && key is string
    then (let {found: xs[key];} if found is void && !$native.has(xs, key) then not_found else found)
    else $native.data.get(xs, key, not_found);

  put: (xs, key, value) ->
    if xs is dict && key is string then $native.put(xs, key, value) else $native.data.put(xs, key, value);

  update: (xs, key, function f) ->
    if xs is void then nil
    if f is void then $native.raise("NIL_ERROR", "f cannot be nil")
    else put(xs, key, f(if xs is dict && key is string then xs[key] else $native.data.replaceable(xs, key)));

  get_in: (xs, list keys, not_found) -> via {:class "data.get_in"};
  put_in: (xs, list keys, value) -> via {:class "data.put_in"};
  update_in: (xs, list keys, function f) -> via {:class "data.update_in"};
  delete: (xs, key) -> via {:class "data.remove"};
  select: (xs, list keys, not_found) -> via {:class "data.select"};
  pluck: (xs, key) -> via {:class "data.pluck"};

  map: (xs, function f) ->
    if xs is void then nil
    else let {
      convert: $native.require(f, "f", 1);
      items: walk.items(xs);
      names: walk.keys_for(xs, convert, 2);
      count: $native.length(items);
      step: (i, out) ->
        if i < count
        then step(i + 1, $native.push(out, $native.offer(convert, $native.item(items, i), walk.key(names, i))))
        if xs is dict then $native.data.with_values(xs, out)
        else out;
    }
    step(0, $native.start(count));

  # Of a dict, the keys are gathered.
  filter: (xs, function p) ->
    if xs is void then nil
    else let {
      test: $native.require(p, "p", 1);
      items: walk.items(xs);
      names: walk.keys(xs);
      count: $native.length(items);
      step: (i, out) ->
        if i >= count then (if names is list then $native.data.select(xs, out, nil) else out)
        if $native.offer(test, $native.item(items, i), walk.key(names, i))
        then step(i + 1, $native.push(out, $native.item(if names is list then names else items, i)))
        else step(i + 1, out);
    }
    step(0, $native.start(0));

  reduce: (xs, init, function f) ->
    if xs is void then nil
    else let {
      next: $native.require(f, "f", 2);
      items: walk.items(xs);
      names: walk.keys_for(xs, next, 3);
      count: $native.length(items);
      step: (i, total) ->
        if i < count then step(i + 1, $native.offer(next, total, $native.item(items, i), walk.key(names, i)))
        else total;
    }
    step(0, init);

  # Tests each total as soon as it is there, the first one before `xs` is looked at.
  reduce_until: (xs, init, function p, function f) ->
    if xs is void then nil
    else let {next: $native.require(f, "f", 2); done?: $native.require(p, "p", 1);}
    if done?(init) then init
    else let {
      items: walk.items(xs);
      names: walk.keys_for(xs, next, 3);
      step: (i, total) ->
        if i >= $native.length(items) then total
        else let {after: $native.offer(next, total, $native.item(items, i), walk.key(names, i));}
        if done?(after) then after else step(i + 1, after);
    }
    step(0, init);

  reduce_while: (xs, init, function p, function f) ->
    if xs is void then nil
    else let {
      next: $native.require(f, "f", 2);
      more?: $native.require(p, "p", 1);
      items: walk.items(xs);
      names: walk.keys_for(xs, next, 3);
      step: (i, total) ->
        if i < $native.length(items) && more?(total)
        then step(i + 1, $native.offer(next, total, $native.item(items, i), walk.key(names, i)))
        else total;
    }
    step(0, init);

  flatmap: (xs, function f) -> list $native.data.flatten(walk.results(xs, f));
  mapcat: (xs, function f) -> list $native.data.concat_lists_among(walk.results(xs, f));

  index_by: (xs, function f) -> $native.data.index_by(walk.results(xs, f), xs);
  index_deep_by: (xs, function f) -> $native.data.index_deep_by(walk.results(xs, f), xs);
  group_by: (xs, function f) -> $native.data.group_by(walk.results(xs, f), xs);
  group_deep_by: (xs, function f) -> $native.data.group_deep_by(walk.results(xs, f), xs);

  # ---- Lists ----

  prepend: (x, list xs) -> list if xs is list then $native.prepend(xs, x) else nil;
  append: (list xs, x) -> list if xs is list then $native.append(xs, x) else nil;

  head: (list xs) ->
    if xs is void then nil
    if $native.length(xs) > 0 then $native.item(xs, 0)
    else walk.reject_empty();

  last: (list xs) ->
    if xs is void then nil
    if $native.length(xs) > 0 then $native.item(xs, $native.length(xs) - 1)
    else walk.reject_empty();

  tail: (list xs) -> list if empty?(xs) then walk.reject_empty() else drop(1, xs);
  init: (list xs) -> list if empty?(xs) then walk.reject_empty() else take(size(xs) - 1, xs);

  find_index: (list xs, function p) -> long
    if xs is void then nil
    else let {i: walk.first(xs, p, true);} if i < $native.length(xs) then i else nil;

  find_last_index: (list xs, function p) -> long
    if xs is void then nil
    else let {i: walk.search(xs, p, true, $native.length(xs) - 1, -1);} if i >= 0 then i else nil;

  find: (list xs, function p) -> xs[find_index(xs, p)];
  find_last: (list xs, function p) -> xs[find_last_index(xs, p)];

  any?: (list xs, function p) -> boolean if xs is void then nil else walk.first(xs, p, true) < size(xs);
  none?: (list xs, function p) -> boolean if xs is void then nil else walk.first(xs, p, true) == size(xs);
  all?: (list xs, function p) -> boolean if xs is void then nil else walk.first(xs, p, false) == size(xs);

  take: (long n, list xs) -> list via {:class "data.take"};
  take_while: (function p, list xs) -> list if xs is void then nil else take(walk.first(xs, p, false), xs);
  take_until: (function p, list xs) -> list if xs is void then nil else take(walk.first(xs, p, true), xs);
  drop: (long n, list xs) -> list via {:class "data.drop"};
  drop_while: (function p, list xs) -> list if xs is void then nil else drop(walk.first(xs, p, false), xs);
  drop_until: (function p, list xs) -> list if xs is void then nil else drop(walk.first(xs, p, true), xs);

  slice: (list xs, long start=0, long end) -> list via {:class "data.slice"};
  slices: (list xs, long s=1) -> list via {:class "data.slices"};
  insert: (list xs, long i, v) -> via {:class "data.insert"};
  interpose: (list xs, s) -> list via {:class "data.interpose"};
  index_of: (list xs, x, long start=0) -> long via {:class "data.index_of"};
  last_index_of: (list xs, x, long end) -> long via {:class "data.last_index_of"};
  range: (long start=0, long end=0) -> list via {:class "data.range"};
  repeat: (long n, x) -> list via {:class "data.repeat"};
  concat: (list lists) -> list via {:class "data.concat"};
  flatten: (list xs) -> list via {:class "data.flatten"};
  zip: (list xs, list ys) -> list via {:class "data.zip"};
  reverse: (list xs) -> list via {:class "data.reverse"};
  sort: (list xs, function f) -> list via {:class "data.sort"};
  unique: (list xs) -> list via {:class "data.unique"};
  shuffle: (list xs, seed) -> list via {:class "data.shuffle"};
  choice: (list xs, seed) -> via {:class "data.choice"};
  sample: (list xs, long count, boolean with_return, seed) -> list via {:class "data.sample"};

  # ---- Dicts ----

  entries: (dict xs) -> list via {:class "data.entries"};
  key_of: (dict xs, x) -> string via {:class "data.key_of"};
  omit: (dict xs, list keys) -> via {:class "data.omit"};
  merge: (list dicts) -> dict via {:class "data.merge"};
  zip_dict: (list keys, list values) -> dict via {:class "data.zip_dict"};
}
