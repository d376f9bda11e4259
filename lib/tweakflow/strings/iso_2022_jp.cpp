#include "lib/tweakflow/strings/legacy_charset.h"
#include "lib/tweakflow/strings/utf16.h"

namespace kiln::tweakflow {
namespace {

// Each set goes by the sequence that shifts to it. The Roman one is ASCII but for two signs.
constexpr std::string_view ascii_set = "\x1B(B", roman_set = "\x1B(J", kana_set = "\x1B(I",
                           kanji_set = "\x1B$B", old_kanji_set = "\x1B$@";
constexpr char32_t yen_sign = 0xA5, overline = 0x203E;
// In EUC-JP.
constexpr char kana_lead = '\x8E';
constexpr std::string_view wide_question_mark = "\xA1\xA9";

char with_high_bit(char byte) { return static_cast<char>(byte | 0x80); }

}  // namespace

void decode_iso_2022_jp(Scratch& out, std::string_view bytes, LegacyCharset& euc_jp) {
  std::string_view set = ascii_set;
  while (!bytes.empty()) {
    out.check();
    const std::string_view next = bytes.substr(0, 3);
    if (next == ascii_set || next == roman_set || next == kana_set || next == kanji_set ||
        next == old_kanji_set) {
      set = next == old_kanji_set ? kanji_set : next;
      bytes.remove_prefix(next.size());
      continue;
    }
    const std::size_t width =
        set == kanji_set || next[0] == '\x1B' ? std::min<std::size_t>(next.size(), 2) : 1;
    bytes.remove_prefix(width);
    if (next[0] == '\x1B' || (next[0] & 0x80) != 0 || (next[width - 1] & 0x80) != 0) {
      utf8::append(out.text, utf8::replacement);
    } else if (set == ascii_set || set == roman_set) {
      utf8::append(out.text, set == roman_set && next[0] == '\\'  ? yen_sign
                             : set == roman_set && next[0] == '~' ? overline
                                                                  : next[0]);
    } else {
      const std::string code = {set == kana_set ? kana_lead : with_high_bit(next[0]),
                                with_high_bit(next[width - 1])};
      if ((set == kanji_set && width < 2) || euc_jp.decode_next(out.text, code) == 0)
        utf8::append(out.text, utf8::replacement);
    }
  }
}

void encode_iso_2022_jp(Scratch& out, std::string_view text, LegacyCharset& euc_jp) {
  std::string_view set = ascii_set;
  const auto write = [&](std::string_view wanted, std::string_view code) {
    if (std::exchange(set, wanted) != wanted) out.text += wanted;
    for (const char byte : code) out.text += static_cast<char>(byte & 0x7F);
    out.check();
  };
  for_each_code_point(text, [&](char32_t code_point) {
    std::string code;
    euc_jp.encode_one(code, code_point);
    if (code_point < 0x80) return write(ascii_set, code);
    if (code_point == yen_sign || code_point == overline) return write(roman_set, code);
    if (code[0] == kana_lead) return write(kana_set, code.substr(1));
    write(kanji_set, code.size() == 2 ? code : wide_question_mark);
  });
  write(ascii_set, "");
}

}  // namespace kiln::tweakflow
