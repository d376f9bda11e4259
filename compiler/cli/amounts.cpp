#include "compiler/cli/amounts.h"

#include <charconv>
#include <cmath>

namespace kiln::cli {
namespace {

// A positive number, and what follows it.
std::pair<double, std::string> split_amount(const std::string& text) {
  double amount = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), amount);
  return {error == std::errc() && std::isfinite(amount) ? amount : 0, end};
}

}  // namespace

std::optional<double> seconds_in(const CommandLine& line, const char* option) {
  if (!line.has(option)) return std::nullopt;
  const std::string& text = line.text(option);
  const auto [seconds, unit] = split_amount(text);
  if (seconds <= 0 || !unit.empty())
    throw UsageError("--" + std::string(option) + " takes a positive number of seconds, not '" + text + "'");
  return seconds;
}

std::optional<std::size_t> bytes_in(const CommandLine& line, const char* option) {
  if (!line.has(option)) return std::nullopt;
  const std::string& text = line.text(option);
  const auto [amount, unit] = split_amount(text);
  const std::size_t power =
      unit.empty() ? 0 : std::string_view(" KMG").find(static_cast<char>(unit[0] & ~0x20));
  const std::string rest = unit.empty() ? "" : unit.substr(1);
  if (amount <= 0 || power == std::string_view::npos || (!rest.empty() && rest != "B" && rest != "iB")) {
    throw UsageError("--" + std::string(option) + " takes a size such as 64M, not '" + text + "'");
  }
  return static_cast<std::size_t>(std::min(std::ldexp(amount, 10 * static_cast<int>(power)), 0x1p62));
}

}  // namespace kiln::cli
