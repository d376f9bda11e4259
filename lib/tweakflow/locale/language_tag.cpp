#include <algorithm>
#include <utility>

#include "lib/tweakflow/locale/locale.h"
#include "runtime/text/ascii.h"

namespace kiln::tweakflow {
namespace {

std::string in_case(std::string_view text, char (*convert)(char)) {
  std::string result(text);
  std::transform(result.begin(), result.end(), result.begin(), convert);
  return result;
}

bool is_letter_or_digit(char c) { return ascii::is_letter(c) || ascii::is_digit(c); }

class Subtags {
 public:
  explicit Subtags(std::string_view tag) : rest_(tag) {}

  // Empty, and no step forward, unless the next subtag is of that kind and length.
  std::string_view take(bool (*belongs)(char), std::size_t least, std::size_t most) {
    const std::string_view next = rest_.substr(0, rest_.find('-'));
    if (next.size() < least || next.size() > most || !std::all_of(next.begin(), next.end(), belongs))
      return {};
    rest_.remove_prefix(std::min(next.size() + 1, rest_.size()));
    return next;
  }

  std::string_view take_variant() {
    return take(is_letter_or_digit, !rest_.empty() && ascii::is_digit(rest_[0]) ? 4 : 5, 8);
  }

 private:
  std::string_view rest_;
};

// extension = singleton ("-" subtag)+, where `u` has keys of two characters, each followed by its value.
void read_extensions(Subtags& subtags, Locale& locale) {
  while (true) {
    const std::string singleton = in_lower_case(subtags.take(is_letter_or_digit, 1, 1));
    if (singleton.empty() || singleton == "x") return;
    std::string key;
    while (true) {
      const std::string subtag = in_lower_case(subtags.take(is_letter_or_digit, 2, 8));
      if (subtag.empty()) break;
      if (singleton != "u") continue;
      if (key == "fw" && subtag.size() > 2) locale.first_weekday = subtag;
      if (key == "nu" && subtag.size() > 2) locale.numbering_system = subtag;
      if (key == "rg" && subtag.size() == 6 && subtag.ends_with("zzzz"))
        locale.region_override = in_case(subtag.substr(0, 2), ascii::to_upper);
      key = subtag;
    }
  }
}

}  // namespace

Texts split_texts(std::string_view text, char separator) {
  Texts parts;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.find(separator, begin), text.size());
    parts.push_back(text.substr(begin, end - begin));
    begin = end + 1;
  }
  return parts;
}

std::string in_lower_case(std::string_view ascii_text) { return in_case(ascii_text, ascii::to_lower); }

Locale Locale::of(std::string_view tag) {
  constexpr std::size_t longest_tag = 256;
  Subtags subtags(tag.substr(0, longest_tag));
  Locale locale;
  locale.language = in_lower_case(subtags.take(ascii::is_letter, 2, 8));
  if (locale.language.empty()) return locale;
  // An extended language stands for itself: zh-yue is yue.
  if (const std::string_view extended = subtags.take(ascii::is_letter, 3, 3); !extended.empty())
    locale.language = in_lower_case(extended);
  constexpr char renamed[][2][4] = {{"iw", "he"}, {"in", "id"}, {"ji", "yi"}, {"und", ""}};
  for (const auto& [old_code, code] : renamed) {
    if (locale.language == old_code) locale.language = code;
  }
  locale.script = in_lower_case(subtags.take(ascii::is_letter, 4, 4));
  if (!locale.script.empty()) locale.script[0] = ascii::to_upper(locale.script[0]);
  locale.region = in_case(subtags.take(ascii::is_letter, 2, 2), ascii::to_upper);
  if (locale.region.empty()) locale.region = subtags.take(ascii::is_digit, 3, 3);
  // Java replaces these only where they stand alone.
  constexpr char replaced[][2][8] = {{"tl", "fil"}, {"mo", "ro"}, {"sh", "sr-Latn"}};
  for (const auto& [old_tag, new_tag] : replaced) {
    if (ascii::equals_ignoring_case(tag, old_tag)) return of(new_tag);
  }
  locale.variant = subtags.take_variant();
  while (!subtags.take_variant().empty()) continue;
  read_extensions(subtags, locale);
  return locale;
}

}  // namespace kiln::tweakflow
