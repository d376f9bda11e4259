# What languages are called, and how they write numbers.

export library locale {
  languages: (lang="en-US") -> dict via {:class "locale.languages"};
  decimal_symbols: (lang="en-US") -> dict via {:class "locale.decimal_symbols"};
}
