// The framing of the Language Server Protocol on standard input and output: a header, then that many bytes.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace kiln::lsp {

class Transport {
 public:
  // Nothing once the input has ended. Skips whatever is not a header with a usable length.
  std::optional<std::string> receive();
  bool has_input_within(std::chrono::milliseconds time) const;

  static void send(std::string_view message);

 private:
  std::optional<std::size_t> read_header();
  bool read_more();

  std::string waiting_;
};

}  // namespace kiln::lsp
