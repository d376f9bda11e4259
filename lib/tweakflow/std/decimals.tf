# Scale and rounding of decimals.

export library decimals {
  ulp: (decimal x) -> decimal via {:class "decimals.ulp"};
  scale: (decimal x) -> long via {:class "decimals.scale"};
  with_scale: (decimal x, long scale, string rounding_mode="half_up") -> decimal
    via {:class "decimals.with_scale"};
  round: (decimal x, long digits, string rounding_mode="half_up") -> decimal via {:class "decimals.round"};
  plain: (decimal x) -> string via {:class "decimals.plain"};
  strip_trailing_zeros: (decimal x) -> decimal via {:class "decimals.strip_trailing_zeros"};
  divide: (decimal x, decimal y, long scale, string rounding_mode="half_up") -> decimal
    via {:class "decimals.divide"};
  divide_integral: (decimal x, decimal y) -> decimal via {:class "decimals.divide_integral"};
  from_double_exact: (double x) -> decimal via {:class "decimals.from_double_exact"};
}
