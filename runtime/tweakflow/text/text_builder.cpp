#include "runtime/tweakflow/text/text_builder.h"

namespace kiln::tweakflow {

void TextBuilder::grow(std::size_t more) {
  const std::size_t needed = size() + more;
  k_.poll();
  check_string_size(k_, needed);
  const std::size_t capacity = std::max(needed, 2 * size());
  auto larger = std::make_unique_for_overwrite<char[]>(capacity);
  end_ = put(larger.get(), view());
  long_ = std::move(larger);
  begin_ = long_.get();
  limit_ = begin_ + capacity;
}

void TextBuilder::add_widely_padded(std::int64_t number, int width) {
  char digits[max_int_digits];
  const std::string_view text(digits, write_long(digits, number));
  for (auto count = std::ssize(text); count < width; ++count) add('0');
  add(text);
}

}  // namespace kiln::tweakflow
