# Any value can be thrown, through the library too, and a trace says where.
import data, strings from "std";
import check from "./_check";
alias check.show as show;
alias check.code as code;

library main {
  ratio: (x) -> 10 // x;
  endless: (n) -> 1 + endless(n);
  main: () -> let {
    a: show([try ratio(0) catch e e, try throw nil catch e, t {t[:code] e}]);
    # expect: {code: "DIVISION_BY_ZERO", message: "division by zero"} {CUSTOM_ERROR: nil}
    trace: try data.map([1, 0], ratio) catch _, t t;
    b: show([trace[:source], trace[:line], strings.ends_with?(trace[:at], "/errors.tf:8:17")]);
    # expect: "10 // x" "  ratio: (x) -> 10 // x;" true
    c: show([try data.sort([2, 1], (x, y) -> throw [x + y]) catch e e]);  # expect: [3]
    d: show([try (try throw 1 catch e throw e + 1) catch e e, code(() -> endless(0))]);  # expect: 2 "STACK_OVERFLOW"
  } throw {:reason "uncaught"};
  # expect error: code: CUSTOM_ERROR
  # expect error: uncaught
  # expect error: errors.tf:18:5
}
