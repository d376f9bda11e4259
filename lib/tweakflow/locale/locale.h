// Language tags, and what the tables hold for them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lib/tweakflow/locale/tables.h"
#include "runtime/context.h"

namespace kiln::tweakflow {

using Texts = std::vector<std::string_view>;

Texts split_texts(std::string_view text, char separator);
// Whether the word is among those that blanks separate.
bool has_word(std::string_view words, std::string_view word);
const LocaleRow* find_row(LocaleTable table, std::string_view key);

struct Locale {
  std::string language;  // in lower case; empty for the root locale
  std::string script;    // like Latn
  std::string region;    // in upper case
  bool has_extension = false;

  // As Java does, reads as far as the tag is well-formed. A language that nobody knows behaves as the root.
  static Locale of(std::string_view tag);
  // The same, but raises an error for extensions such as -u-nu-arab, which would change numbers and
  // calendars.
  static Locale without_extension(Context& k, std::string_view tag);

  // The row that fits most closely. The table has one for "root".
  Texts look_up(LocaleTable table) const;
  // Raises an error unless the tables have the language's names, of which the caller needs `what`.
  void expect_translated(Context& k, std::string_view what) const;
};

}  // namespace kiln::tweakflow
