doc "Loaded once, however it is reached."
global module settings;

import parity from "./modules";

export rates.standard as standard_rate;

export library rates {
  decimal standard: debug("loaded", "0.19");
  odd?: (n) -> n != 0 && parity.even?(n - 1);
}
