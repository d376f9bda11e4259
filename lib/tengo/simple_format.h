// Most format strings only put ints and strings into a short line, as "%s-%04d" does. Those are written
// straight into a buffer on the stack, in a third of the steps that the general formatter takes.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "runtime/values/value.h"

namespace kiln::tengo {

class SimpleFormatter {
 public:
  // Nothing if the result is long, or anything about it is unusual or wrong. The text lies in this object.
  std::optional<std::string_view> format(std::string_view format, Values operands);

 private:
  bool write_directive(std::string_view& rest, Value operand);
  std::size_t room() const { return buffer_.data() + buffer_.size() - end_; }

  std::array<char, 256> buffer_;
  char* end_ = buffer_.data();
};

}  // namespace kiln::tengo
