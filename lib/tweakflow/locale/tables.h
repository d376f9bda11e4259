// Which tables a program has to carry. Those for all locales take megabytes, and most programs name no
// locale.
//
// So no native refers to a table. The library's function hands it one, and says which parameters decide:
//
//   decimal_symbols: (lang="en-US") -> dict $native.locale.decimal_symbols(lang,
//   $native.tables.symbols(lang));
//
// The compiler looks at what the program's calls of that function give those parameters. It replaces
// `$native.tables.symbols(lang)` by a call of the native that gives the smallest table that serves them all.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "runtime/execution/native.h"
#include "runtime/string/string.h"

namespace kiln::tweakflow {

enum class Need : std::uint8_t { Nothing, DefaultLocale, Everything };

// An argument, if it is a string that is known while compiling.
using KnownText = std::optional<std::string_view>;

struct TableChoice {
  std::string_view name;
  Need (*need_of_call)(std::span<const KnownText> arguments);
  // Each gives its table as a string. With Need::Nothing, the table is nil.
  const Native* for_default_locale;
  const Native* for_everything;
};

// Null if there is none.
const TableChoice* find_table_choice(std::string_view name);

inline std::string_view table_in(Value argument) { return argument.is_undefined() ? "" : text_of(argument); }

}  // namespace kiln::tweakflow
