// strings.lower_case and upper_case: Unicode's full mappings, where one letter may become several and the
// language or the neighbours may matter.
#include <utf8proc.h>

#include "lib/tweakflow/library.h"
#include "lib/tweakflow/locale/locale.h"
#include "runtime/text/ascii.h"
#include "runtime/text/unicode.h"
#include "runtime/text/utf8.h"
#include "runtime/tweakflow/text/text_builder.h"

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

void append_lower(TextBuilder& out, const Letter& letter) {
  const char32_t code_point = letter.code_point;
  if (code_point == dotted_capital_i) {
    out.add('i');
    if (!letter.is_turkic) out.add(dot_above);
  } else if (letter.is_turkic && code_point == 'I' && !letter.after.starts_with(dot_above)) {
    out.add_code_point(dotless_i);
  } else if (code_point == capital_sigma && has_cased_neighbour(letter.before, true) &&
             !has_cased_neighbour(letter.after, false)) {
    out.add("ς");
  } else if (!letter.is_turkic || code_point != 0x307 || !letter.before.ends_with('I')) {
    out.add_code_point(unicode::to_lower(code_point));
  }
}

void append_upper(TextBuilder& out, const Letter& letter) {
  const char32_t code_point = letter.code_point;
  const std::span rows(kiln_long_capitals, kiln_long_capitals_size);
  const bool is_plain_latin = code_point >= 0xE0 && code_point < 0x149;
  const auto row =
      is_plain_latin ? rows.end() : std::ranges::lower_bound(rows, code_point, {}, [](const auto& next) {
        return char32_t{next[0]};
      });
  if (row != rows.end() && (*row)[0] == code_point) {
    for (const char32_t capital : std::span(*row).subspan(1, (*row)[3] != 0 ? 3 : 2))
      out.add_code_point(capital);
  } else {
    out.add_code_point(letter.is_turkic && code_point == 'i' ? dotted_capital_i
                                                             : unicode::to_upper(code_point));
  }
}

// Lithuanian keeps the dot of an i under an accent.
void reject_lithuanian_accent(Context& k, char32_t code_point) {
  const bool is_affected = (code_point >= 0x300 && code_point <= 0x314) || code_point == 0xCC ||
                           code_point == 0xCD || code_point == 0x128;
  if (is_affected)
    raise_illegal(k, "kiln cannot change the case of letters with stress marks in the language 'lt'");
}

// Flips the case of the 26 letters from `first` on, eight bytes at a time. No byte of ASCII overflows when it
// is moved up so far that its top bit tells on which side of a bound it lies.
template <char first>
char* flip_ascii(char* out, std::string_view text) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  const auto flip = [](std::uint64_t bytes) {
    return bytes ^
           ((bytes + (0x80 - first) * ones) & ~(bytes + (0x80 - first - 26) * ones) & 0x80 * ones) >> 2;
  };
  for (; text.size() >= 8; text.remove_prefix(8), out += 8) {
    const std::uint64_t flipped = flip(read_scalar<std::uint64_t>(text.data()));
    std::memcpy(out, &flipped, 8);
  }
  for (const char byte : text)
    *out++ = static_cast<char>(byte >= first && byte < first + 26 ? byte ^ 0x20 : byte);
  return out;
}

// Finding the language of a tag takes longer than changing a short text, and only three have rules of their
// own. A tag such as `de` or `de-CH` shows at once that it is none of them.
std::string special_language(std::string_view tag) {
  const bool is_plain = (tag.size() == 2 || (tag.size() == 5 && tag[2] == '-')) && ascii::is_lower(tag[0]) &&
                        ascii::is_lower(tag[1]);
  return is_plain && !tag.starts_with("tr") && !tag.starts_with("az") && !tag.starts_with("lt")
             ? ""
             : Locale::of(tag).language;
}

template <char first_to_flip, void (*append)(TextBuilder&, const Letter&)>
[[gnu::noinline]] Value change_any_case(Context& k, std::string_view text, const std::string& language) {
  const bool is_turkic = !language.empty() && (language == "tr" || language == "az");
  TextBuilder result(k);
  for (std::size_t offset = 0; offset < text.size();) {
    k.poll();
    if (!is_turkic && (text[offset] & 0x80) == 0) {
      const std::string_view stretch = text.substr(offset, utf8::skip_ascii(text, offset) - offset);
      result.end_at(flip_ascii<first_to_flip>(result.room_for(stretch.size()), stretch));
      offset += stretch.size();
      continue;
    }
    const auto [code_point, width] = utf8::decode(text, offset);
    if (language == std::string_view("lt")) reject_lithuanian_accent(k, code_point);
    append(result, {code_point, text.substr(0, offset), text.substr(offset + width), is_turkic});
    offset += width;
  }
  return result.string();
}

template <char first_to_flip, void (*append)(TextBuilder&, const Letter&)>
Value change_case(const Call& call) {
  if (has_nil(call)) return {};
  const std::string_view text = text_of(call[0]);
  const std::string language = special_language(text_of(call[1]));
  if (!language.empty() || !call[0].as<String>().is_ascii())
    return change_any_case<first_to_flip, append>(call.k, text, language);
  String& result = allocate_string(call.k, text.size());
  flip_ascii<first_to_flip>(result.mutable_data(), text);
  result.facts = KL_ASCII;
  return result.value();
}

}  // namespace

KILN_TWEAKFLOW_FUNCTION(strings, lower_case, or_nil(Tag::String)) {
  return change_case<'A', append_lower>(call);
}
KILN_TWEAKFLOW_FUNCTION(strings, upper_case, or_nil(Tag::String)) {
  return change_case<'a', append_upper>(call);
}

constexpr const Native* letter_case_members[] = {&kl_tweakflow_strings_lower_case,
                                                 &kl_tweakflow_strings_upper_case};
extern constinit const NativeList letter_case_natives = letter_case_members;

}  // namespace kiln::tweakflow
