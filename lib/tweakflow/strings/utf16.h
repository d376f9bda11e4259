// Java's strings are UTF-16, which shows in how they are ordered, counted and encoded.
#pragma once

#include <algorithm>
#include <cstring>
#include <string>
#include <string_view>

#include "runtime/text/utf8.h"

namespace kiln::tweakflow {

template <class Visit>
void for_each_code_point(std::string_view text, Visit visit) {
  for (std::size_t offset = 0; offset < text.size();) {
    const utf8::Decoded next = utf8::decode(text, offset);
    visit(next.code_point);
    offset += next.width;
  }
}

// Calls `visit_ascii` with each stretch of ASCII, which may be empty, and `visit` with each other code point.
template <class VisitAscii, class Visit>
void for_each_stretch(std::string_view text, VisitAscii visit_ascii, Visit visit) {
  while (true) {
    const std::size_t size = utf8::skip_ascii(text, 0);
    visit_ascii(text.substr(0, size));
    if (size == text.size()) return;
    const utf8::Decoded next = utf8::decode_sequence(text, size);
    visit(next.code_point);
    text.remove_prefix(size + next.width);
  }
}

namespace utf16 {

constexpr int width_of(char32_t code_point) { return code_point > 0xFFFF ? 2 : 1; }

template <class Visit>
void for_each_unit(char32_t code_point, Visit visit) {
  if (width_of(code_point) == 1) return visit(code_point);
  visit(0xD800 + ((code_point - 0x10000) >> 10));
  visit(0xDC00 + (code_point & 0x3FF));
}

inline std::size_t length_of(std::string_view text) {
  std::size_t length = 0;
  for_each_code_point(text, [&](char32_t code_point) { length += width_of(code_point); });
  return length;
}

// Orders two UTF-8 texts as their UTF-16 forms would be: -1, 0 or 1.
inline int compare(std::string_view left, std::string_view right) {
  constexpr std::size_t stride = 16;
  while (std::min(left.size(), right.size()) >= stride &&
         std::memcmp(left.data(), right.data(), stride) == 0) {
    left.remove_prefix(stride);
    right.remove_prefix(stride);
  }
  const auto [in_left, in_right] = std::mismatch(left.begin(), left.end(), right.begin(), right.end());
  // U+E000 to U+FFFF start with these two bytes, and come after the surrogates.
  const auto rank = [](unsigned char byte) { return byte == 0xEE || byte == 0xEF ? byte + 0x100 : byte; };
  const int left_rank = in_left == left.end() ? -1 : rank(*in_left);
  const int right_rank = in_right == right.end() ? -1 : rank(*in_right);
  return int{left_rank > right_rank} - int{left_rank < right_rank};
}

// Appends code points as UTF-8, and joins the surrogates among them. One that is alone becomes U+FFFD.
class Decoder {
 public:
  explicit Decoder(std::string& out) : out_(out) {}

  void add(char32_t unit) {
    if (high_ != 0 && unit >= 0xDC00 && unit <= 0xDFFF) {
      unit = 0x10000 + ((high_ & 0x3FF) << 10) + (unit & 0x3FF);
      high_ = 0;
    }
    finish();
    if (unit >= 0xD800 && unit <= 0xDBFF) {
      high_ = unit;
    } else {
      utf8::append(out_, unit);
    }
  }

  void finish() {
    if (high_ != 0) utf8::append(out_, utf8::replacement);
    high_ = 0;
  }

 private:
  std::string& out_;
  char32_t high_ = 0;
};

}  // namespace utf16
}  // namespace kiln::tweakflow
