// Reads a file or a stream a line at a time, through a buffer that grows only to hold the longest line.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "lib/tengo/os/descriptor.h"

namespace kiln::tengo {

class Reader {
 public:
  explicit Reader(Descriptor source) : source_(std::move(source)) {}

  // Without its LF or CRLF, and the first without a byte order mark. It lasts until the next call. Nothing
  // at the end of the input; a terminal can go on after that.
  std::optional<std::string_view> next_line(Context& k);

  // Moves what has been read ahead into `buffer`, and gives the count.
  std::size_t drain(std::span<char> buffer);

  Descriptor& source() { return source_; }

 private:
  bool refill(Context& k);
  std::string_view take(std::size_t size);

  Descriptor source_;
  std::string buffer_;
  std::size_t begin_ = 0;  // of what nobody has taken yet
  std::size_t end_ = 0;
  bool is_at_start_ = true;
  bool owes_end_ = false;  // the last line had no LF, so the end has been met but not told
};

// A context has one, so that no way of reading standard input misses what another has read ahead.
Reader& standard_input(Context& k);

}  // namespace kiln::tengo
