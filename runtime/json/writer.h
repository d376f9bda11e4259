// Writes the tokens of JSON, without white space. The caller walks its own containers and adds the
// punctuation.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "runtime/string/string.h"
#include "runtime/text/copy.h"
#include "runtime/values/scalars.h"

namespace kiln::json {

// Thrown for a value that JSON has no form for.
struct Unwritable {
  std::string message;
};

class Writer {
 public:
  // Appends to `out`, which has spare bytes at its end for as long as the writer lives. The text counts
  // against the context's limits.
  Writer(Context& k, std::string& out) : k_(k), out_(out), at_(out.data() + out.size()), end_(at_) {}
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  ~Writer() { out_.resize(at_ - out_.data()); }

  void punctuation(char mark) {
    char* at = room(1);
    *at = mark;
    at_ = at + 1;
  }
  void verbatim(std::string_view text) { at_ = put(room(text.size()), text); }

  void null() { verbatim("null"); }
  void boolean(bool truth) { truth ? verbatim("true") : verbatim("false"); }
  void integer(std::int64_t number) { at_ = write_int(room(max_int_digits), number); }
  // The fewest digits, with an exponent where JavaScript has one. NaN and the infinities are Unwritable.
  void real(double number);
  // Escapes only what it must.
  void string(std::string_view text);
  // An object's key between `before`, which is a brace or a comma, and a colon.
  void key(char before, std::string_view text);

 private:
  char* room(std::size_t size) {
    if (KL_UNLIKELY(static_cast<std::size_t>(end_ - at_) < size)) grow(size);
    return at_;
  }
  void grow(std::size_t size);
  void escaped_string(std::string_view text);

  Context& k_;
  std::string& out_;
  char* at_;
  char* end_;
  std::string digits_;
};

}  // namespace kiln::json
