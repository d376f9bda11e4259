# The blocks of a `try` name their handler.
library main {
  main: (x) -> try 1 // x catch 0;
}

# after lowering, lines with = try|  try|handled by|divide:
#   try -> b1, b2
#   b1 handled by b2:
#   %1: any = integer_divide 1, %2
