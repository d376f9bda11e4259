# What languages are called, and how they write numbers.

export library locale {
  languages: (lang="en-US") -> dict $native.locale.languages(lang, $native.tables.display_names(lang));
  decimal_symbols: (lang="en-US") -> dict $native.locale.decimal_symbols(lang, $native.tables.symbols(lang));
}
