// The library `locale`. Each native gets a language tag and its table.
#include "lib/tweakflow/locale/locale.h"

#include "lib/tweakflow/library.h"
#include "lib/tweakflow/locale/table.h"
#include "lib/tweakflow/recent_results.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/operators/casts.h"

namespace kiln::tweakflow {
namespace {

Locale locale_argument(const Call& call) {
  return Locale::of(call[0].is_undefined() ? "en-US" : text_of(cast(call.k, call[0], DataType::String)));
}

// What one locale calls the languages, or the regions, or the like.
class CodeNames {
 public:
  CodeNames(const LocalTable& table, std::string_view key)
      : codes_(table.common_row(key)), names_(table.row(key)) {}

  std::string_view of(std::string_view code) const {
    const std::string_view name = text_at(names_, std::ranges::find(codes_, code) - codes_.begin());
    return name.empty() ? code : name;
  }

 private:
  Texts codes_;
  Texts names_;
};

class DisplayNames {
 public:
  explicit DisplayNames(const LocalTable& table)
      : languages_(table, "languages"),
        scripts_(table, "scripts"),
        regions_(table, "territories"),
        details_(table, "details"),
        separator_(table.row("separator")[0]) {}

  // Such as "Chinese (Simplified, China)".
  std::string of(std::string_view tag) const {
    const Locale locale = Locale::of(tag);
    Texts parts = {scripts_.of(locale.script), regions_.of(locale.region), details_.of(locale.variant)};
    // Two tags have the form ja-JP-u-ca-japanese-x-lvariant-JP.
    if (const std::size_t start = tag.find("-u-"); start != std::string_view::npos) {
      parts.push_back(tag.substr(tag.rfind('-') + 1));
      parts.push_back(details_.of(tag.substr(0, tag.find("-x-")).substr(start + 3)));
    }
    std::erase(parts, std::string_view());
    std::string name(languages_.of(locale.language));
    for (std::size_t i = 0; i < parts.size(); ++i) name.append(i == 0 ? " (" : separator_).append(parts[i]);
    return parts.empty() ? name : name + ")";
  }

 private:
  CodeNames languages_, scripts_, regions_, details_;
  std::string_view separator_;
};

Value list_languages(const Call& call) {
  Context& k = call.k;
  const LocalTable table(text_of(call[1]), locale_argument(call));
  const DisplayNames display_names(table);
  const Dict* names = &empty_dict();
  for (const std::string_view tag : table.common_row("tags"))
    names = &with_entry(k, *names, make_string(k, tag).as<String>(), make_string(k, display_names.of(tag)));
  return names->value();
}

Value list_decimal_symbols(const Call& call) {
  Locale locale = locale_argument(call);
  if (!locale.region_override.empty()) locale.region = locale.region_override;
  const LocalTable table(text_of(call[1]), locale);
  constexpr std::size_t symbol_count = 7;
  Texts symbols = table.row(locale.numbering_system);
  if (symbols.size() < symbol_count) symbols = table.row(table.row("system")[0]);
  const auto symbol = [&](std::size_t index) { return make_string(call.k, symbols[index]); };
  return make_record(
      call.k, "NaN,decimal_separator,exponent_separator,grouping_separator,infinity,minus_sign,zero_digit",
      {symbol(6), symbol(0), symbol(4), symbol(1), symbol(5), symbol(2), symbol(3)});
}

}  // namespace

KILN_TWEAKFLOW_FUNCTION(locale, languages, Tag::Dict) {
  return remembered(call, call.arguments.first(1), list_languages);
}

KILN_TWEAKFLOW_FUNCTION(locale, decimal_symbols, Tag::Dict) {
  return remembered(call, call.arguments.first(1), list_decimal_symbols);
}

constexpr const Native* locale_members[] = {&kl_tweakflow_locale_languages,
                                            &kl_tweakflow_locale_decimal_symbols};
extern constinit const NativeList locale_natives = locale_members;

}  // namespace kiln::tweakflow
