// The tokens of JSON (RFC 8259). A fault is thrown as a SyntaxError, worded as in Go's encoding/json.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include "runtime/text/ascii.h"

namespace kiln::json {

inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

struct SyntaxError {
  std::string message;
  std::size_t offset;
};

// A number is an integer if it has no point and no exponent, and fits.
struct Number {
  bool is_integer;
  union {
    std::int64_t integer;
    double real;
  };
};

struct Text {
  std::string_view bytes;  // Lasts until the next string is read.
  bool is_ascii;
};

// Whether a byte in a string stands for itself and is ASCII.
constexpr bool is_plain(char c) { return static_cast<signed char>(c) >= ' ' && c != '"' && c != '\\'; }

// The first byte that is not plain, or `end`.
inline const char* skip_plain(const char* at, const char* end) {
  // A subtraction borrows from the top bit of each byte that is too small. The lowest such byte is exact.
  constexpr std::uint64_t ones = 0x0101010101010101;
  for (; end - at >= 8; at += 8) {
    std::uint64_t word = 0;
    std::memcpy(&word, at, 8);
    const std::uint64_t found =
        (word | (word - ' ' * ones) | ((word ^ '"' * ones) - ones) | ((word ^ '\\' * ones) - ones)) &
        0x80 * ones;
    if (found != 0) return at + std::countr_zero(found) / 8;
  }
  while (at != end && is_plain(*at)) ++at;
  return at;
}

class Scanner {
 public:
  // Skips a byte order mark.
  explicit Scanner(std::string_view text);

  // Skips white space and gives the byte after it, or NUL at the end.
  char peek() {
    if (at_ != end_ && *at_ > ' ') return *at_;
    while (at_ != end_ && (*at_ == ' ' || *at_ == '\n' || *at_ == '\t' || *at_ == '\r')) ++at_;
    return at_ == end_ ? '\0' : *at_;
  }

  bool take(char punctuation) {
    if (peek() != punctuation) return false;
    ++at_;
    return true;
  }

  // Each of these starts at the byte that `peek` gave.
  void read_word(std::string_view word) {
    if (!std::string_view(at_, end_).starts_with(word)) fail_in_word(word);
    at_ += word.size();
  }
  Number read_number();
  // Malformed UTF-8 and lone surrogates become U+FFFD.
  Text read_string() {
    const char* start = ++at_;
    at_ = skip_plain(start, end_);
    bool is_ascii = true;
    const std::string_view bytes =
        next_is('"') ? std::string_view(start, at_++) : finish_string(start, is_ascii);
    return {{bytes.data(), bytes.size()}, is_ascii};
  }

  void expect_end();

  // `place` completes "invalid character 'x' ...".
  [[noreturn]] void fail(std::string_view place) const;

 private:
  // Go ends a token that the input cuts short with a space, and blames that.
  [[noreturn]] void fail_in_token(std::string_view place) const;
  bool next_is(char c) const { return at_ != end_ && *at_ == c; }
  bool next_is_digit() const { return at_ != end_ && ascii::is_digit(*at_); }
  std::uint64_t read_digits(std::uint64_t number, std::string_view place);
  std::string_view finish_string(const char* start, bool& is_ascii);
  [[noreturn]] void fail_in_word(std::string_view word);
  char32_t read_escape();
  char32_t read_code_unit();

  const char* begin_;
  const char* at_;
  const char* end_;
  std::string unescaped_;
};

}  // namespace kiln::json
