#include "compiler/cli/lsp/transport.h"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>

#include "compiler/cli/command_line.h"
#include "compiler/source/source_file.h"
#include "runtime/text/ascii.h"

namespace kiln::lsp {
namespace {

// JSON may spell each byte of the largest source as an escape.
constexpr std::size_t longest_message = 8 * max_source_size;

bool is_input_ready(int milliseconds) {
  pollfd request = {STDIN_FILENO, POLLIN, 0};
  return poll(&request, 1, milliseconds) > 0;
}

// The field need not start the line: after a length that was too short, the rest of a message comes first.
std::optional<std::size_t> length_in(std::string line) {
  constexpr std::string_view field = "content-length:";
  std::ranges::transform(line, line.begin(), ascii::to_lower);
  const std::size_t start = line.rfind(field);
  if (start == std::string::npos) return std::nullopt;
  const std::size_t digits = std::min(line.find_first_not_of(" \t", start + field.size()), line.size());
  std::size_t length = 0;
  const auto parsed = std::from_chars(line.data() + digits, line.data() + line.size(), length);
  return parsed.ec == std::errc() && length <= longest_message ? std::optional(length) : std::nullopt;
}

}  // namespace

std::optional<std::string> Transport::receive() {
  const std::optional<std::size_t> length = read_header();
  if (!length) return std::nullopt;
  while (waiting_.size() < *length) {
    if (!read_more()) return std::nullopt;
  }
  std::string message = waiting_.substr(0, *length);
  waiting_.erase(0, *length);
  return message;
}

bool Transport::has_input_within(std::chrono::milliseconds time) const {
  return waiting_.find_first_not_of("\r\n") != std::string::npos ||
         is_input_ready(static_cast<int>(time.count()));
}

void Transport::send(std::string_view message) {
  cli::print("Content-Length: " + std::to_string(message.size()) + "\r\n\r\n" + std::string(message));
}

std::optional<std::size_t> Transport::read_header() {
  std::optional<std::size_t> length;
  for (std::size_t searched = 0;;) {
    const std::size_t end = waiting_.find('\n', searched);
    if (end == std::string::npos) {
      searched = waiting_.size();
      if (!read_more()) return std::nullopt;
      continue;
    }
    const std::string line = waiting_.substr(0, end);
    waiting_.erase(0, end + 1);
    searched = 0;
    if (length && (line.empty() || line == "\r")) return length;
    if (const std::optional<std::size_t> given = length_in(line)) length = given;
  }
}

bool Transport::read_more() {
  while (true) {
    char chunk[65536];
    const ssize_t count = read(STDIN_FILENO, chunk, sizeof chunk);
    if (count > 0) waiting_.append(chunk, count);
    if (count >= 0 || (errno != EINTR && errno != EAGAIN)) return count > 0;
    is_input_ready(-1);
  }
}

}  // namespace kiln::lsp
