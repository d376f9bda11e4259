// The grammar of JSON. The reader tells a builder what it meets, and so knows nothing of values. It does not
// recurse, so any stack is large enough.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "runtime/json/scanner.h"

namespace kiln::json {

inline constexpr std::size_t max_depth = 10'000;

// What a builder must have. This one keeps nothing: it serves to check a text.
struct Validator {
  void null() {}
  void boolean(bool) {}
  void number(Number) {}
  void string(Text) {}
  void begin_array() {}
  void end_array() {}
  void begin_object() {}
  void key(Text) {}
  void end_object() {}
};

template <class Builder>
class Reader {
 public:
  Reader(std::string_view text, Builder& builder) : scanner_(text), builder_(builder) {}

  // Throws a SyntaxError.
  void read() {
    while (!read_value() || !close_containers()) {
      if (closers_.back() == '}') read_key();
    }
    scanner_.expect_end();
  }

 private:
  // False if the value is a container whose items are yet to come.
  bool read_value() {
    const char first = scanner_.peek();
    switch (first) {
      case '"': builder_.string(scanner_.read_string()); return true;
      case '[': return open('[', ']');
      case '{': return open('{', '}');
      case 't':
        scanner_.read_word("true");
        builder_.boolean(true);
        return true;
      case 'f':
        scanner_.read_word("false");
        builder_.boolean(false);
        return true;
      case 'n':
        scanner_.read_word("null");
        builder_.null();
        return true;
      default:
        if (first != '-' && !ascii::is_digit(first)) scanner_.fail("looking for beginning of value");
        builder_.number(scanner_.read_number());
        return true;
    }
  }

  bool open(char opener, char closer) {
    if (closers_.size() == max_depth) scanner_.fail("exceeded max depth");
    scanner_.take(opener);
    opener == '[' ? builder_.begin_array() : builder_.begin_object();
    if (scanner_.take(closer)) {
      close(closer);
      return true;
    }
    closers_.push_back(closer);
    return false;
  }

  void close(char closer) { closer == ']' ? builder_.end_array() : builder_.end_object(); }

  // Reads what follows a value. False if that ends in a comma.
  bool close_containers() {
    for (; !closers_.empty(); closers_.pop_back()) {
      if (scanner_.take(',')) return false;
      const char closer = closers_.back();
      if (!scanner_.take(closer)) {
        scanner_.fail(closer == ']' ? "after array element" : "after object key:value pair");
      }
      close(closer);
    }
    return true;
  }

  void read_key() {
    if (scanner_.peek() != '"') scanner_.fail("looking for beginning of object key string");
    builder_.key(scanner_.read_string());
    if (!scanner_.take(':')) scanner_.fail("after object key");
  }

  Scanner scanner_;
  Builder& builder_;
  std::string closers_;  // Of the containers that are open, innermost last.
};

}  // namespace kiln::json
