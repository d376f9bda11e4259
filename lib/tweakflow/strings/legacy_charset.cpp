#include "lib/tweakflow/strings/legacy_charset.h"

#include <cerrno>
#include <charconv>
#include <map>

#include "lib/tweakflow/library.h"
#include "lib/tweakflow/locale/table.h"
#include "lib/tweakflow/strings/utf16.h"
#include "runtime/text/ascii.h"

namespace kiln::tweakflow {
namespace {

constexpr std::size_t longest_character = 4;

// Converts one character, and gives 0 or the errno of iconv.
int convert(iconv_t converter, std::string& out, std::string_view input) {
  char buffer[32];
  char* end = buffer;
  std::size_t room = sizeof buffer;
  char* next = const_cast<char*>(input.data());
  std::size_t left = input.size();
  if (iconv(converter, &next, &left, &end, &room) == static_cast<std::size_t>(-1)) return errno;
  // Some converters hold a letter back, in case that an accent follows.
  iconv(converter, nullptr, nullptr, &end, &room);
  out.append(buffer, end);
  return 0;
}

struct LegacyCharsets {
  std::map<std::string_view, LegacyCharset> by_name;
};

}  // namespace

LegacyCharset& LegacyCharset::of(Context& k, std::string_view name, const Texts& row) {
  return k.state<LegacyCharsets>().by_name.try_emplace(name, k, name, row).first->second;
}

LegacyCharset::LegacyCharset(Context& k, std::string_view name, const Texts& row)
    : scheme_(row[0] == "byte"   ? Scheme::Byte
              : row[0] == "pair" ? Scheme::Pair
              : row[0] == "euc"  ? Scheme::Euc
              : row[0] == "wide" ? Scheme::Wide
                                 : Scheme::Gb18030),
      reader_(nullptr, iconv_close),
      writer_(nullptr, iconv_close) {
  const auto open = [&](const std::string& to, const std::string& from) {
    iconv_t converter = iconv_open(to.c_str(), from.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) != -1) return converter;
    const char* const reason = errno == ENOSYS ? " by an executable that was built with --static" : "";
    raise_illegal(k, "the charset " + quoted(name) + " needs the C library's iconv module for " +
                         std::string(row[1]) + ", which cannot be loaded" + reason);
  };
  reader_.reset(open("UTF-8", std::string(row[1])));
  writer_.reset(open(std::string(row[1]), "UTF-8"));
  for (const std::string_view correction : split_texts(text_at(row, 2), ' ')) correct(correction);

  singles_.fill(utf8::replacement);
  // Of two bytes for one character, the later is written.
  for (std::size_t byte = singles_.size(); byte-- > 0;) {
    std::string text;
    if (decode_next(text, std::string(1, static_cast<char>(byte))) == 0) continue;
    singles_[byte] = utf8::decode(text, 0).code_point;
    if (scheme_ == Scheme::Byte || singles_[byte] == byte) codes_.try_emplace(singles_[byte], byte);
  }
  for (char32_t byte = 0; byte < 0x80; ++byte)
    keeps_ascii_ = keeps_ascii_ && singles_[byte] == byte && codes_[byte] == byte;
}

void LegacyCharset::correct(std::string_view correction) {
  std::uint32_t code = 0;
  std::uint32_t code_point = 0;
  std::uint32_t count = 1;
  const char* direction = std::from_chars(correction.begin(), correction.end(), code, 16).ptr;
  const char* star = std::from_chars(direction + 1, correction.end(), code_point, 16).ptr;
  if (star != correction.end()) std::from_chars(star + 1, correction.end(), count, 16);
  for (std::uint32_t i = 0; i < count; ++i) {
    if (*direction != '<')
      code_points_[code + i] = code_point == utf8::replacement ? code_point : code_point + i;
    if (*direction != '>') codes_[code_point + i] = *direction == '<' && code == '?' ? code : code + i;
  }
}

std::size_t LegacyCharset::decode_next(std::string& out, std::string_view bytes) {
  std::uint32_t code = 0;
  for (std::size_t width = 1; width <= std::min(bytes.size(), longest_character); ++width) {
    code = code << 8 | static_cast<unsigned char>(bytes[width - 1]);
    if (const auto known = code_points_.find(code); known != code_points_.end()) {
      if (known->second == utf8::replacement) return 0;
      utf8::append(out, known->second);
      return width;
    }
    const int error = convert(reader_.get(), out, bytes.substr(0, width));
    if (error == 0) return width;
    // A correction may give a meaning to a pair whose first byte iconv does not know.
    if (error != EINVAL && width > 1) break;
  }
  return 0;
}

bool LegacyCharset::leads_pair(unsigned char byte) {
  if (singles_[byte] != utf8::replacement) return false;
  std::optional<bool>& known = leads_pair_[byte];
  std::string ignored;
  for (int second = 0; !known && second <= 0xFF; ++second) {
    if (decode_next(ignored, std::string{static_cast<char>(byte), static_cast<char>(second)}) == 2)
      known = true;
  }
  known = known.value_or(false);
  return known == true;
}

std::size_t LegacyCharset::malformed_width(std::string_view bytes) {
  if (bytes.size() == 1) return 1;
  const auto first = static_cast<unsigned char>(bytes[0]);
  const auto second = static_cast<unsigned char>(bytes[1]);
  switch (scheme_) {
    case Scheme::Pair:
      return !leads_pair(first) || leads_pair(second) || singles_[second] != utf8::replacement ? 1 : 2;
    case Scheme::Wide: return 2;
    case Scheme::Euc: return std::min<std::size_t>(bytes.size(), first == 0x8F ? 3 : 2);
    case Scheme::Gb18030:
      if (first == 0x80 || first == 0xFF || second < '0') return 1;
      if (!ascii::is_digit(bytes[1])) return 2;
      if (bytes.size() < 4) return bytes.size();
      return leads_pair(bytes[2]) ? 4 : 3;
    default: return 1;
  }
}

void LegacyCharset::decode(Scratch& out, std::string_view bytes) {
  while (!bytes.empty()) {
    if (keeps_ascii_ && (bytes[0] & 0x80) == 0) {
      const std::size_t size = utf8::skip_ascii(bytes, 0);
      out.check(size);
      out.text += bytes.substr(0, size);
      bytes.remove_prefix(size);
      continue;
    }
    const char32_t single = singles_[static_cast<unsigned char>(bytes[0])];
    std::size_t width = 1;
    if (single != utf8::replacement || scheme_ == Scheme::Byte) {
      utf8::append(out.text, single);
    } else if (width = decode_next(out.text, bytes); width == 0) {
      utf8::append(out.text, utf8::replacement);
      width = malformed_width(bytes);
    }
    bytes.remove_prefix(width);
    out.check();
  }
}

void LegacyCharset::encode_one(std::string& out, char32_t code_point) {
  const std::size_t size = out.size();
  if (const auto known = codes_.find(code_point); known != codes_.end()) {
    if (known->second > 0xFF) out += static_cast<char>(known->second >> 8);
    out += static_cast<char>(known->second);
  } else if (scheme_ != Scheme::Byte) {
    std::string character;
    utf8::append(character, code_point);
    convert(writer_.get(), out, character);
  }
  if (out.size() == size) out += '?';
}

void LegacyCharset::encode(Scratch& out, std::string_view text) {
  const auto add = [&](char32_t code_point) {
    encode_one(out.text, code_point);
    out.check();
  };
  if (!keeps_ascii_) return for_each_code_point(text, add);
  const auto add_ascii = [&](std::string_view ascii) {
    out.check(ascii.size());
    out.text += ascii;
  };
  for_each_stretch(text, add_ascii, add);
}

}  // namespace kiln::tweakflow
