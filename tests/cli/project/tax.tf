import reduced from "./parts/reduced";

export library rates {
  books: () -> reduced.rate;
}
