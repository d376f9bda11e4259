#include "lib/tweakflow/locale/tables.h"

#include "lib/tweakflow/library.h"

namespace kiln::tweakflow {
namespace {

// The text is not copied.
Value string_over(Context& k, const char* static_text, unsigned size) {
  String& string = allocate_string(k, 0);
  string.data = static_text;
  string.length = size;
  return string.value();
}

bool is_default_locale(KnownText tag) { return tag == "en-US" || tag == "en"; }

Need need_by_locale(std::span<const KnownText> arguments) {
  return is_default_locale(arguments.back()) ? Need::DefaultLocale : Need::Everything;
}

Need need_of_zones(std::span<const KnownText> pattern_and_locale) {
  const KnownText pattern = pattern_and_locale[0];
  if (pattern && pattern->find_first_of("vz") == std::string_view::npos) return Need::Nothing;
  return need_by_locale(pattern_and_locale);
}

Need need_of_alphabets(std::span<const KnownText> locale) {
  return is_default_locale(locale[0]) ? Need::Nothing : Need::Everything;
}

Need need_of_charsets(std::span<const KnownText> name) {
  return !name.empty() && name[0] == "UTF-8" ? Need::Nothing : Need::Everything;
}

}  // namespace

#define KILN_TABLE(name)                                                \
  extern "C" const char kiln_##name##_text[];                           \
  extern "C" const unsigned kiln_##name##_size;                         \
  KILN_TWEAKFLOW_FUNCTION(tables, name, Tag::String) {                  \
    return string_over(call.k, kiln_##name##_text, kiln_##name##_size); \
  }

KILN_TABLE(default_dates)
KILN_TABLE(default_display_names)
KILN_TABLE(default_symbols)
KILN_TABLE(default_zones)
KILN_TABLE(all_alphabets)
KILN_TABLE(all_charsets)
KILN_TABLE(all_dates)
KILN_TABLE(all_display_names)
KILN_TABLE(all_symbols)
KILN_TABLE(all_zones)

const TableChoice* find_table_choice(std::string_view name) {
  static constexpr TableChoice choices[] = {
      {"tables.alphabets", need_of_alphabets, nullptr, &kl_tweakflow_tables_all_alphabets},
      {"tables.charsets", need_of_charsets, nullptr, &kl_tweakflow_tables_all_charsets},
      {"tables.dates", need_by_locale, &kl_tweakflow_tables_default_dates, &kl_tweakflow_tables_all_dates},
      {"tables.display_names", need_by_locale, &kl_tweakflow_tables_default_display_names,
       &kl_tweakflow_tables_all_display_names},
      {"tables.symbols", need_by_locale, &kl_tweakflow_tables_default_symbols,
       &kl_tweakflow_tables_all_symbols},
      {"tables.zones", need_of_zones, &kl_tweakflow_tables_default_zones, &kl_tweakflow_tables_all_zones}};
  const TableChoice* found = std::ranges::find(choices, name, &TableChoice::name);
  return found != std::end(choices) ? found : nullptr;
}

}  // namespace kiln::tweakflow
