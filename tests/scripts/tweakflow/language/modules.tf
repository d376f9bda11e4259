# Imports, aliases, exports and global modules, between modules that import each other.
import rates as r, standard_rate from "./_settings";
import * as all from "./_settings.tf";
alias all.rates.odd? as odd?;

export library parity {
  even?: (n) -> n == 0 || odd?(n - 1);
}

# expect: loaded 0.19
library main {
  main: () -> "#{r.standard} #{standard_rate} #{$settings.rates.standard} #{parity.even?(10)}";
  # expect: 0.19 0.19 0.19 true
}
