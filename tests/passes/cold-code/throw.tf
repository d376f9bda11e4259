# The way to a `throw` is cold.
library main {
  main: (x) -> if x then 1 else throw "no";
}

# after cold-code, lines with cold|throw:
#   b1 [cold]:
#   %1: undefined = call kl_tweakflow_throw, "no"
