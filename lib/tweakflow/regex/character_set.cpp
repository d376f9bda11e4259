#include "lib/tweakflow/regex/character_set.h"

#include <algorithm>
#include <span>

#include "lib/tweakflow/locale/table.h"
#include "runtime/text/ascii.h"
#include "runtime/text/hex.h"

// From tools/tables/unicode.py.
extern "C" const char kiln_blocks_text[];
extern "C" const unsigned kiln_blocks_size;

namespace kiln::tweakflow::regex {
namespace {

struct NamedSet {
  std::string_view name;
  const char* members;
  const char* unicode_members = nullptr;  // under the flag U
};

constexpr const char* unicode_word = R"(\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\x{200C}\x{200D})";
constexpr const char* cased = R"(\p{Lowercase}\p{Uppercase}\p{Lt})";

constexpr NamedSet shorthands[] = {
    {"d", "0-9", R"(\p{Nd})"},
    {"w", "0-9A-Z_a-z", unicode_word},
    {"s", R"(\x09-\x0D\x20)", R"(\p{White_Space})"},
    {"h", R"(\h)"},
    {"v", R"(\v)"},
};

constexpr NamedSet posix_sets[] = {
    {"Lower", "a-z", R"(\p{Lowercase})"},
    {"Upper", "A-Z", R"(\p{Uppercase})"},
    {"Alpha", "A-Za-z", R"(\p{Alphabetic})"},
    {"Digit", "0-9", R"(\p{Nd})"},
    {"Alnum", "0-9A-Za-z", R"(\p{Alphabetic}\p{Nd})"},
    {"Punct", R"(\x21-\x2F\x3A-\x40\x5B-\x60\x7B-\x7E)", R"(\p{P})"},
    {"Graph", R"(\x21-\x7E)", R"(\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co})"},
    {"Print", R"(\x20-\x7E)", R"(\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}\p{Zs})"},
    {"Blank", R"(\t\x20)", R"(\t\p{Zs})"},
    {"Cntrl", R"(\x00-\x1F\x7F)", R"(\p{Cc})"},
    {"XDigit", "0-9A-Fa-f", R"(\p{Nd}\p{Hex_Digit})"},
    {"Space", R"(\x09-\x0D\x20)", R"(\p{White_Space})"},
};

constexpr NamedSet java_sets[] = {
    {"ASCII", R"(\x00-\x7F)"},
    {"L1", R"(\x00-\xFF)"},
    {"LC", R"(\p{L&})"},
    {"LD", R"(\p{L}\p{Nd})"},
    {"all", R"(\p{Any})"},
    {"javaLowerCase", R"(\p{Lowercase})"},
    {"javaUpperCase", R"(\p{Uppercase})"},
    {"javaTitleCase", R"(\p{Lt})"},
    {"javaAlphabetic", R"(\p{Alphabetic})"},
    {"javaIdeographic", R"(\p{Ideographic})"},
    {"javaDigit", R"(\p{Nd})"},
    {"javaDefined", R"(\P{Cn})"},
    {"javaLetter", R"(\p{L})"},
    {"javaLetterOrDigit", R"(\p{L}\p{Nd})"},
    {"javaSpaceChar", R"(\p{Z})"},
    {"javaWhitespace",
     R"(\x09-\x0D\x1C-\x20\x{1680}\x{2000}-\x{2006}\x{2008}-\x{200A}\x{2028}\x{2029}\x{205F}\x{3000})"},
    {"javaISOControl", R"(\p{Cc})"},
    {"javaMirrored", R"(\p{Bidi_Mirrored})"},
};

// Written after `Is`.
constexpr NamedSet binary_properties[] = {
    {"Alphabetic", R"(\p{Alphabetic})"},
    {"Ideographic", R"(\p{Ideographic})"},
    {"Letter", R"(\p{L})"},
    {"Lowercase", R"(\p{Lowercase})"},
    {"Uppercase", R"(\p{Uppercase})"},
    {"Titlecase", R"(\p{Lt})"},
    {"Punctuation", R"(\p{P})"},
    {"Control", R"(\p{Cc})"},
    {"WhiteSpace", R"(\p{White_Space})"},
    {"HexDigit", R"(\p{Nd}\p{Hex_Digit})"},
    {"JoinControl", R"(\p{Join_Control})"},
    {"NoncharacterCodePoint", R"(\p{NChar})"},
    {"Assigned", R"(\P{Cn})"},
    {"Word", unicode_word},
};

constexpr std::string_view categories =
    " C Cc Cf Cn Co Cs L Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps S Sc Sk Sm So Z Zl Zp "
    "Zs ";

std::string letters_and_digits(std::string_view name) {
  std::string bare(name);
  std::erase_if(bare, [](char c) { return !ascii::is_letter(c) && !ascii::is_digit(c); });
  return bare;
}

// Where case is ignored, a set of one case stands for all cases.
CharacterSet set_of(std::string_view members, const Flags& flags) {
  if (!flags.ignores_case) return CharacterSet(members);
  if (members == "a-z" || members == "A-Z") return CharacterSet("A-Za-z");
  if (members == R"(\p{Lowercase})" || members == R"(\p{Uppercase})") return CharacterSet(cased);
  const bool has_case = members == R"(\p{Ll})" || members == R"(\p{Lu})" || members == R"(\p{Lt})";
  return CharacterSet(has_case ? R"(\p{L&})" : members);
}

enum class Spelling { Exact, Loose };

std::optional<CharacterSet> find_set(std::span<const NamedSet> sets, std::string_view name, Spelling spelling,
                                     const Flags& flags) {
  for (const NamedSet& set : sets) {
    if (spelling == Spelling::Exact ? name != set.name
                                    : !ascii::equals_ignoring_case(letters_and_digits(name), set.name))
      continue;
    return set_of(flags.unicode_classes && set.unicode_members != nullptr ? set.unicode_members : set.members,
                  flags);
  }
  return std::nullopt;
}

std::optional<CharacterSet> category_set(std::string_view name, const Flags& flags) {
  if (name.size() <= 2 && categories.find(" " + std::string(name) + " ") != std::string_view::npos) {
    return set_of("\\p{" + std::string(name) + "}", flags);
  }
  if (auto set = find_set(java_sets, name, Spelling::Exact, flags)) return set;
  return find_set(posix_sets, name, flags.unicode_classes ? Spelling::Loose : Spelling::Exact, flags);
}

CharacterSet script_set(std::string_view name) {
  return CharacterSet("\\p{sc:" + letters_and_digits(name) + "}");
}

// PCRE2 knows no blocks.
std::optional<CharacterSet> block_set(std::string_view name) {
  const Texts range =
      common_row({kiln_blocks_text, kiln_blocks_size}, in_lower_case(letters_and_digits(name)));
  return range.empty() ? std::nullopt : std::optional(CharacterSet(range[0]));
}

void append_code_point(std::string& out, char32_t code_point) {
  hex::append_digits(out += "\\x{", code_point, 6);
  out += '}';
}

// PCRE2 refuses surrogates, which no text has.
void append_range(std::string& out, char32_t first, char32_t last) {
  if (first >= 0xD800 && first <= 0xDFFF) first = 0xE000;
  if (last >= 0xD800 && last <= 0xDFFF) last = 0xD7FF;
  if (first > last) return;
  append_code_point(out, first);
  if (last > first) append_code_point(out += '-', last);
}

}  // namespace

CharacterSet CharacterSet::of_atom(const std::string& atom) {
  CharacterSet set;
  set.alternatives_ = "|" + atom;
  return set;
}

void CharacterSet::add(const CharacterSet& other) {
  members_ += other.members_;
  alternatives_ += other.alternatives_;
}

void CharacterSet::add_range(char32_t first, char32_t last, const Flags& flags) {
  if (flags.ignores_case && flags.unicode_case) {
    CharacterSet plain;
    plain.add_range(first, last, {});
    return add(of_atom("(?i:" + plain.text() + ")"));
  }
  append_range(members_, first, last);
  if (!flags.ignores_case) return;
  // PCRE2's own flag would reach beyond ASCII.
  for (const char32_t a : {U'a', U'A'}) {
    const char32_t low = std::max(first, a);
    const char32_t high = std::min<char32_t>(last, a + 25);
    if (low <= high) append_range(members_, low ^ 0x20, high ^ 0x20);
  }
}

CharacterSet CharacterSet::complement() const {
  return of_atom(alternatives_.empty() && !empty() ? "[^" + members_ + "]" : "(?:(?!" + text() + ")(?s:.))");
}

CharacterSet CharacterSet::intersection(const CharacterSet& other) const {
  return of_atom("(?:(?=" + text() + ")" + other.text() + ")");
}

std::string CharacterSet::text() const {
  if (empty()) return R"(\P{Any})";
  if (alternatives_.empty()) return "[" + members_ + "]";
  const std::string all = members_.empty() ? alternatives_.substr(1) : "[" + members_ + "]" + alternatives_;
  return all.find('|') == std::string::npos ? all : "(?>" + all + ")";
}

std::optional<CharacterSet> shorthand_set(char letter, const Flags& flags) {
  const char lower = ascii::to_lower(letter);
  std::optional<CharacterSet> set = find_set(shorthands, {&lower, 1}, Spelling::Exact, flags);
  return set && letter != lower ? set->complement() : set;
}

std::optional<CharacterSet> property_set(std::string_view name, const Flags& flags) {
  if (const std::size_t equals = name.find('='); equals != std::string_view::npos) {
    const auto key_is = [&](std::string_view brief, std::string_view full) {
      return ascii::equals_ignoring_case(name.substr(0, equals), brief) ||
             ascii::equals_ignoring_case(name.substr(0, equals), full);
    };
    const std::string_view value = name.substr(equals + 1);
    if (key_is("sc", "script")) return script_set(value);
    if (key_is("blk", "block")) return block_set(value);
    return key_is("gc", "general_category") ? category_set(value, flags) : std::nullopt;
  }
  if (name.starts_with("In")) return block_set(name.substr(2));
  if (!name.starts_with("Is")) return category_set(name, flags);
  name.remove_prefix(2);
  if (auto set = find_set(binary_properties, name, Spelling::Loose, flags)) return set;
  if (auto set = category_set(name, {.ignores_case = flags.ignores_case, .unicode_classes = true}))
    return set;
  return script_set(name);
}

}  // namespace kiln::tweakflow::regex
