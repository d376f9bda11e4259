# Loops, and functions made of functions. Each `step` is compiled as a loop in place.

import core, data from "std";

export library fun {
  times: (long n, x, function f) ->
    let {next: $native.require(f, "f", 1);}
    if n is void then nil
    if n < 0 then $native.raise("ILLEGAL_ARGUMENT", "n cannot be negative: #{n}")
    else let {step: (left, state) -> if left > 0 then step(left - 1, next(state)) else state;}
    step(n, x);

  until: (function p, x, function f) ->
    let {
      done?: $native.require(p, "p", 1);
      next: $native.require(f, "f", 1);
      step: (state) -> if done?(state) then state else step(next(state));
    }
    step(x);

  while: (function p, x, function f) ->
    let {
      more?: $native.require(p, "p", 1);
      next: $native.require(f, "f", 1);
      step: (state) -> if more?(state) then step(next(state)) else state;
    }
    step(x);

  iterate: (long start, long end, x, function f) ->
    let {next: $native.require(f, "f", 2);}
    if start is void then nil
    if end is void then nil
    if start > end then x
    else let {step: (i, state) -> let {after: next(state, i);} if i < end then step(i + 1, after) else after;}
    step(start, x);

  thread: (state, list fs) ->
    if fs is void then $native.raise("NIL_ERROR", "fs cannot be nil")
    else data.reduce(fs, state, (x, f) -> f(x));

  chain: (list fs) -> function
    if fs is void then $native.raise("NIL_ERROR", "fs cannot be nil")
    if data.size(fs) < 2 then (if data.empty?(fs) then core.id else fs[0])
    else (x) -> thread(x, fs);

  compose: (list fs) -> function chain(data.reverse(fs));

  signature: (function f) -> dict via {:class "fun.signature"};
}
