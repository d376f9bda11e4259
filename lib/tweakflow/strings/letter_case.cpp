// strings.lower_case and upper_case: Unicode's full mappings, where one letter may become several and the
// language or the neighbours may matter.
#include <utf8proc.h>

#include "lib/tweakflow/library.h"
#include "lib/tweakflow/locale/locale.h"
#include "runtime/execution/scratch.h"
#include "runtime/text/ascii.h"
#include "runtime/text/unicode.h"
#include "runtime/text/utf8.h"

// From tools/tables/unicode.py: each letter whose capital is two or three letters, followed by those.
extern "C" const std::uint16_t kiln_long_capitals[][4];
extern "C" const unsigned kiln_long_capitals_size;

namespace kiln::tweakflow {
namespace {

constexpr char32_t dotted_capital_i = 0x130;
constexpr char32_t dotless_i = 0x131;
constexpr char32_t capital_sigma = 0x3A3;
constexpr std::string_view dot_above = "\u0307";

struct Letter {
  char32_t code_point;
  std::string_view before;
  std::string_view after;
  bool is_turkic;
};

// Whether the nearest letter on one side has case. Marks and the punctuation inside words are looked past.
bool has_cased_neighbour(std::string_view text, bool is_before) {
  while (!text.empty()) {
    const auto [code_point, width] = is_before ? utf8::decode_last(text) : utf8::decode(text, 0);
    const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(code_point));
    if (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LT) return true;
    const bool is_in_word = (category >= UTF8PROC_CATEGORY_LM && category <= UTF8PROC_CATEGORY_ND) ||
                            std::u32string_view(U"'.-_").find(code_point) != std::u32string_view::npos;
    if (!is_in_word) return false;
    text = is_before ? text.substr(0, text.size() - width) : text.substr(width);
  }
  return false;
}

void append_lower(std::string& out, const Letter& letter) {
  const char32_t code_point = letter.code_point;
  if (code_point == dotted_capital_i) {
    out.append("i").append(letter.is_turkic ? "" : dot_above);
  } else if (letter.is_turkic && code_point == 'I' && !letter.after.starts_with(dot_above)) {
    utf8::append(out, dotless_i);
  } else if (code_point == capital_sigma && has_cased_neighbour(letter.before, true) &&
             !has_cased_neighbour(letter.after, false)) {
    out += "ς";
  } else if (!letter.is_turkic || code_point != 0x307 || !letter.before.ends_with('I')) {
    utf8::append(out, unicode::to_lower(code_point));
  }
}

void append_upper(std::string& out, const Letter& letter) {
  const char32_t code_point = letter.code_point;
  const std::span rows(kiln_long_capitals, kiln_long_capitals_size);
  const auto row =
      std::ranges::lower_bound(rows, code_point, {}, [](const auto& next) { return char32_t{next[0]}; });
  if (row != rows.end() && (*row)[0] == code_point) {
    for (const char32_t capital : std::span(*row).subspan(1, (*row)[3] != 0 ? 3 : 2))
      utf8::append(out, capital);
  } else {
    utf8::append(out,
                 letter.is_turkic && code_point == 'i' ? dotted_capital_i : unicode::to_upper(code_point));
  }
}

// Lithuanian keeps the dot of an i under an accent.
void reject_lithuanian_accent(Context& k, char32_t code_point) {
  const bool is_affected = (code_point >= 0x300 && code_point <= 0x314) || code_point == 0xCC ||
                           code_point == 0xCD || code_point == 0x128;
  if (is_affected)
    raise_illegal(k, "kiln cannot change the case of letters with stress marks in the language 'lt'");
}

template <char (*convert_ascii)(char), void (*append)(std::string&, const Letter&)>
Value change_case(const Call& call) {
  if (has_nil(call)) return {};
  const std::string_view text = text_of(call[0]);
  const std::string language =
      text_of(call[1]).starts_with("en") ? std::string() : Locale::of(text_of(call[1])).language;
  const bool is_turkic = language == "tr" || language == "az";
  if (!is_turkic && call[0].as<String>().is_ascii()) {
    String& result = allocate_string(call.k, text.size());
    std::transform(text.begin(), text.end(), result.mutable_data(), convert_ascii);
    result.facts = KL_ASCII;
    return result.value();
  }
  Scratch result(call.k);
  result.check(text.size());
  for (std::size_t offset = 0; offset < text.size();) {
    const auto [code_point, width] = utf8::decode(text, offset);
    if (code_point < 0x80 && !is_turkic) {
      result.text += convert_ascii(text[offset++]);
      continue;
    }
    if (language == "lt") reject_lithuanian_accent(call.k, code_point);
    append(result.text, {code_point, text.substr(0, offset), text.substr(offset + width), is_turkic});
    result.check();
    offset += width;
  }
  return result.string();
}

}  // namespace

KILN_TWEAKFLOW_FUNCTION(strings, lower_case, or_nil(Tag::String)) {
  return change_case<ascii::to_lower, append_lower>(call);
}
KILN_TWEAKFLOW_FUNCTION(strings, upper_case, or_nil(Tag::String)) {
  return change_case<ascii::to_upper, append_upper>(call);
}

constexpr const Native* letter_case_members[] = {&kl_tweakflow_strings_lower_case,
                                                 &kl_tweakflow_strings_upper_case};
extern constinit const NativeList letter_case_natives = letter_case_members;

}  // namespace kiln::tweakflow
