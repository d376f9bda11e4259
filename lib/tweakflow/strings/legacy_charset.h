// The charsets from before Unicode, through the C library's iconv.
//
// iconv is asked for one character at a time, because Java's rules decide how many bytes a U+FFFD replaces,
// and because Java maps a few characters otherwise. The table lists those as corrections, in hexadecimal:
//
//   5c=5c        the bytes stand for that code point, and it is written so
//   815c>2014    only when reading; fffd is no character
//   7e<203e      only when writing; 3f is none
//   c9a1=e000*5e the same for 0x5E codes in a row
#pragma once

#include <iconv.h>

#include <array>
#include <memory>
#include <optional>
#include <unordered_map>

#include "lib/tweakflow/locale/locale.h"
#include "runtime/execution/scratch.h"

namespace kiln::tweakflow {

class LegacyCharset {
 public:
  // Kept by the context. The row has the encoding scheme, iconv's name, and the corrections.
  static LegacyCharset& of(Context& k, std::string_view name, const Texts& row);

  LegacyCharset(Context& k, std::string_view name, const Texts& row);

  void decode(Scratch& out, std::string_view bytes);
  void encode(Scratch& out, std::string_view text);

  // Appends the character that the bytes start with, and gives its width; or 0 if they start with none.
  std::size_t decode_next(std::string& out, std::string_view bytes);
  // Appends its bytes, or `?`.
  void encode_one(std::string& out, char32_t code_point);

 private:
  // It decides how many bytes a U+FFFD replaces.
  enum class Scheme : std::uint8_t {
    Byte,
    Pair,     // two, unless the second could start a character
    Wide,     // two
    Euc,      // two, and three after 8F
    Gb18030,  // two, and four if the second is a digit
  };
  using Converter = std::unique_ptr<void, int (*)(iconv_t)>;

  void correct(std::string_view correction);
  std::size_t malformed_width(std::string_view bytes);
  bool leads_pair(unsigned char byte);

  Scheme scheme_;
  bool keeps_ascii_ = true;  // in both directions
  Converter reader_, writer_;
  std::array<char32_t, 256> singles_;  // U+FFFD for a byte that is no character by itself
  std::array<std::optional<bool>, 256> leads_pair_;
  // What is not left to iconv. The bytes are one or two, as a number.
  std::unordered_map<std::uint32_t, char32_t> code_points_;
  std::unordered_map<char32_t, std::uint32_t> codes_;
};

// ISO-2022-JP has the characters of EUC-JP in seven bits, and escape sequences that say which set follows.
void decode_iso_2022_jp(Scratch& out, std::string_view bytes, LegacyCharset& euc_jp);
void encode_iso_2022_jp(Scratch& out, std::string_view text, LegacyCharset& euc_jp);

}  // namespace kiln::tweakflow
