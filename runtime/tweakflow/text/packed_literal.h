// Literal values as text that the compiler writes and a program reads when it starts. This is how decimals,
// datetimes and binaries get into a program, and it keeps a big table from becoming big code.
#pragma once

#include <string>
#include <string_view>

#include "runtime/tweakflow/operators/casts.h"

namespace kiln::tweakflow {

class PackedLiteral {
 public:
  // Nil, a boolean, a long or a double.
  void add(Value scalar) { add(data_type_of(scalar), scalar.word); }
  // The bytes of a string or binary, or how a decimal or datetime is spelt.
  void add(DataType type, std::string_view text) {
    add(type, static_cast<std::int64_t>(text.size()));
    text_ += text;
  }
  // The items of a list follow, or the keys and values of a dict.
  void open(DataType container, std::size_t size) { add(container, static_cast<std::int64_t>(size)); }

  const std::string& text() const { return text_; }

 private:
  void add(DataType type, std::int64_t number) {
    text_.append(1, static_cast<char>('a' + static_cast<int>(type)))
        .append(std::to_string(number))
        .append(":");
  }

  std::string text_;
};

Value unpack_literal(Context& k, std::string_view text);

}  // namespace kiln::tweakflow
