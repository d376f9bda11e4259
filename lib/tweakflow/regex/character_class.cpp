#include "lib/tweakflow/regex/character_class.h"

#include <numeric>
#include <unordered_map>

#include "runtime/text/utf8.h"

namespace kiln::tweakflow::regex {
namespace {

struct RecentClasses {
  static constexpr std::size_t most = 128;
  std::unordered_map<std::string, std::shared_ptr<CharacterClass>> by_atom;
};

}  // namespace

std::shared_ptr<CharacterClass> CharacterClass::of(Context& k, const std::string& atom) {
  auto& recent = k.state<RecentClasses>().by_atom;
  if (const auto known = recent.find(atom); known != recent.end()) return known->second;
  Pcre2Code code(k, "(?:" + atom + ")+", Extent::Anywhere);
  if (!code.refusal().empty()) return nullptr;
  auto made = std::make_shared<CharacterClass>(std::move(code));
  made->learn_ascii(k);
  if (recent.size() == RecentClasses::most) recent.clear();
  return recent[atom] = made;
}

std::size_t CharacterClass::width_of_member(Context& k, std::string_view text) {
  const auto [code_point, width] = utf8::decode_sequence(text, 0);
  Answer& recent = recent_[code_point % recent_.size()];
  if (recent.code_point != code_point)
    recent = {code_point,
              code_.search(k, text.substr(0, width), 0, max_match_steps).outcome == Outcome::Match};
  return recent.is_member ? width : 0;
}

void CharacterClass::learn_ascii(Context& k) {
  std::array<char, 128> ascii;
  std::iota(ascii.begin(), ascii.end(), 0);
  for (std::size_t next = 0; next < ascii.size();) {
    const Search run = code_.search(k, {ascii.data(), ascii.size()}, next, max_match_steps);
    if (run.outcome != Outcome::Match) break;
    for (next = run.offsets[0]; next < run.offsets[1]; ++next) bytes_[next] = has_byte_[next] = true;
  }
}

}  // namespace kiln::tweakflow::regex
