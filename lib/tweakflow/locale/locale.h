// Language tags, such as sr-Latn-BA or de-DE-u-fw-sun.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace kiln::tweakflow {

using Texts = std::vector<std::string_view>;

Texts split_texts(std::string_view text, char separator);
std::string in_lower_case(std::string_view ascii_text);

struct Locale {
  std::string language;  // in lower case; empty for the root locale
  std::string script;    // like Latn
  std::string region;    // in upper case
  std::string variant;

  // The keywords of a -u- extension that Java heeds in Tweakflow's library. Each may be empty.
  std::string first_weekday;     // fw, such as sun
  std::string numbering_system;  // nu, such as arab
  std::string region_override;   // rg, in upper case

  // As Java does, reads as far as the tag is well-formed.
  static Locale of(std::string_view tag);
};

}  // namespace kiln::tweakflow
