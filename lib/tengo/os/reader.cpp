#include "lib/tengo/os/reader.h"

#include <unistd.h>

#include <algorithm>
#include <cstring>

#include "runtime/string/string.h"

namespace kiln::tengo {

std::optional<std::string_view> Reader::next_line(Context& k) {
  if (std::exchange(owes_end_, false)) return std::nullopt;
  for (std::size_t searched = 0;;) {
    const std::string_view waiting(buffer_.data() + begin_, end_ - begin_);
    if (const std::size_t size = waiting.find('\n', searched); size != std::string_view::npos) {
      std::string_view line = take(size + 1);
      line.remove_suffix(line.ends_with("\r\n") ? 2 : 1);
      return line;
    }
    searched = waiting.size();
    if (refill(k)) continue;
    const std::string_view rest = take(searched);
    owes_end_ = !rest.empty();
    return owes_end_ ? std::optional(rest) : std::nullopt;
  }
}

std::size_t Reader::drain(std::span<char> buffer) {
  const std::size_t count = std::min(buffer.size(), end_ - begin_);
  std::copy_n(buffer_.data() + begin_, count, buffer.data());
  begin_ += count;
  is_at_start_ = false;
  return count;
}

std::string_view Reader::take(std::size_t size) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  std::string_view text(buffer_.data() + begin_, size);
  begin_ += size;
  if (std::exchange(is_at_start_, false) && text.starts_with(byte_order_mark))
    text.remove_prefix(byte_order_mark.size());
  return text;
}

// False at the end of the input.
bool Reader::refill(Context& k) {
  constexpr std::size_t step = 65536;
  // Whoever feeds the input may be waiting for a prompt, or for the answer to the last line.
  k.output.flush();
  k.poll();
  if (begin_ > 0) std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
  end_ -= std::exchange(begin_, 0);
  if (end_ == buffer_.size()) {
    check_string_size(k, end_ + step);
    buffer_.resize(end_ + step);
  }
  const std::size_t count = source_.read(k, std::span(buffer_).subspan(end_));
  end_ += count;
  return count > 0;
}

Reader& standard_input(Context& k) {
  struct StandardInput {
    Reader reader{Descriptor::borrow(STDIN_FILENO, "/dev/stdin")};
  };
  return k.state<StandardInput>().reader;
}

}  // namespace kiln::tengo
