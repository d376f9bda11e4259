# The module "std/spec": what tests are written with. `kiln spec` runs them.

import data, math, regex from "std";

export nodes.describe as describe;
export nodes.it as it;
export nodes.subject as subject;
export nodes.before as before;
export nodes.after as after;
export assertions.expect as expect;
export assertions.assert as assert;
export assertions.expect_error as expect_error;

alias checks.matcher as matcher;
alias checks.number? as number?;

library nodes {
  describe: (string name, list spec, context, tags) ->
    {:type "describe", :at $native.spec.caller(), :name name, :spec spec, :context context, :tags tags};

  it: (string name, function spec, context, tags) ->
    {:type "it", :at $native.spec.caller(), :name name, :spec spec, :context context, :tags tags};

  subject: (data, function transform, dict effect, context) ->
    let {node: {:at $native.spec.caller(), :context context};}
    if transform != nil then {...node, :type "subject_transform", :transform transform}
    if effect != nil then {...node, :type "subject_effect", :effect effect}
    else {...node, :type "subject", :data data};

  before: (dict effect, string name, context) -> hook("before", effect, name, context);
  after: (effect, string name, context) -> hook("after", effect, name, context);

  hook: (type, effect, name, context) ->
    {:type type, :at $native.spec.caller(), :name name default type, :effect effect, :context context};
}

# `_stack_offset` is accepted and has no effect: a failure is located where the assertion was called.
export library assertions {
  expect: (x, function f, _stack_offset=3) -> checks.verify($native.spec.caller(), x, f);
  assert: (x, function f, _stack_offset=3) -> checks.verify($native.spec.caller(), x, f);
  expect_error: (function x, function f) -> checks.verify_error($native.spec.caller(), x, f);
}

library checks {
  verify: (location, x, matcher) ->
    let {verdict: if matcher == nil then to.be_true()(x) else matcher(x);}
    if verdict[:success] then true
    else throw {
      :code "ASSERTION_ERROR",
      :location location,
      :x x,
      :semantic verdict[:semantic],
      :expected verdict[:expected]
    };

  verify_error: (location, action, matcher) ->
    let {outcome: try {:result action()} catch error {:threw true, :error error};}
    if outcome[:threw] then verify(location, outcome[:error], matcher)
    else throw {:code "ERROR_EXPECTED", :location location};

  matcher: (semantic, expected, holds) -> (x) -> {:semantic semantic, :expected expected, :success holds(x)};

  of_type: (type) -> matcher("to be", "a " .. type, (x) -> (typeof x) == type);

  number?: (x) -> x is long || x is double || x is decimal;

  holds?: (xs, x) -> (xs is list || xs is dict) && data.contains?(xs, x);

  within?: (part, whole) ->
    data.all?(data.keys(part), (key) -> data.has?(whole, key) && whole[key] === part[key]);

  count: (xs, wanted) -> data.size(data.filter(xs, (x) -> x === wanted));

  # NaN and functions equal nothing, so they are not even counted in their own list.
  permutation?: (xs, ys) ->
    data.size(xs) === data.size(ys) && data.all?(xs, (x) -> x === x && count(xs, x) == count(ys, x));
}

export library to {
  equal: (expected) -> matcher("to equal", expected, (x) -> x == expected);
  not_equal: (expected) -> matcher("to not equal", expected, (x) -> x != expected);
  be: (expected) -> matcher("to be", expected, (x) -> x === expected);
  not_be: (expected) -> matcher("to not be", expected, (x) -> x !== expected);
  be_nil: () -> be(nil);
  not_be_nil: () -> not_be(nil);
  be_true: () -> be(true);
  be_false: () -> be(false);
  be_NaN: () -> matcher("to be", NaN, math.NaN?);

  have_code: (expected) -> (err) ->
    matcher("to have code", expected, (x) -> x is dict && x[:code] === expected)(err);

  match_regex: (string expected) ->
    matcher("to match regular expression", expected, (x) -> x is string && regex.matching(expected)(x));
  be_like: match_regex;

  be_greater_than: (expected) ->
    matcher("to be greater than", expected, (x) -> data.all?([x, expected], number?) && x > expected);
  be_less_than: (expected) ->
    matcher("to be less than", expected, (x) -> data.all?([x, expected], number?) && x < expected);

  be_between: (expected_low, expected_high, boolean low_inclusive=true, boolean high_inclusive=true) ->
    matcher("to be between", [expected_low, expected_high], (x) ->
      data.all?([x, expected_low, expected_high], number?)
        && (x > expected_low || (low_inclusive && x >= expected_low))
        && (x < expected_high || (high_inclusive && x <= expected_high)));

  be_close_to: (double expected, double precision=1e-15) ->
    matcher("to be within #{precision} of", expected, (x) ->
      number?(x) && data.none?([x, expected], math.NaN?)
        && (precision == Infinity || math.abs(expected - x) <= precision));

  be_one_of: (list expected) -> matcher("to be one of", expected, (x) -> data.contains?(expected, x));
  be_permutation_of: (list expected) ->
    matcher("to be a permutation of", expected, (x) -> x is list && checks.permutation?(expected, x));
  be_superset_of: (dict expected) ->
    matcher("to be a superset of", expected, (x) -> x is dict && checks.within?(expected, x));
  be_subset_of: (dict expected) ->
    matcher("to be a subset of", expected, (x) -> x is dict && checks.within?(x, expected));
  contain: (expected) -> matcher("to contain", expected, (x) -> checks.holds?(x, expected));
  contain_all: (list expected) -> (xs) ->
    matcher("to contain all", expected, (x) ->
      (x is list || x is dict) && data.all?(expected, (item) -> checks.holds?(x, item)))(xs);

  be_numeric: () -> matcher("to be", "a long, double, or decimal", number?);
  be_long: () -> checks.of_type("long");
  be_double: () -> checks.of_type("double");
  be_decimal: () -> checks.of_type("decimal");
  be_string: () -> checks.of_type("string");
  be_binary: () -> checks.of_type("binary");
  be_boolean: () -> checks.of_type("boolean");
  be_dict: () -> checks.of_type("dict");
  be_list: () -> checks.of_type("list");
  be_datetime: () -> checks.of_type("datetime");
  be_function: () -> checks.of_type("function");
}
