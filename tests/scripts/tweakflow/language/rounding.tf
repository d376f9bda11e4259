# Arithmetic on constants is rounded once, as at run time.
library main {
  main: () -> [1 / 2731, 1.0 / 2731.0, (1 as double) / -2731.0];
  # expect: [3.661662394727206E-4, 3.661662394727206E-4, -3.661662394727206E-4]
}
