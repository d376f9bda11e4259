#include "runtime/system/environment.h"

#include <unistd.h>

#include <algorithm>

namespace kiln {
namespace {

auto is_named(std::string_view name) {
  return [name](std::string_view entry) { return entry.starts_with(name) && entry.find('=') == name.size(); };
}

}  // namespace

Environment::Environment() {
  for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) entries.emplace_back(*entry);
}

std::optional<std::string_view> Environment::find(std::string_view name) const {
  const auto entry = std::ranges::find_if(entries, is_named(name));
  if (name.empty() || entry == entries.end()) return std::nullopt;
  return std::string_view(*entry).substr(name.size() + 1);
}

void Environment::set(std::string_view name, std::string_view value) {
  const auto entry = std::ranges::find_if(entries, is_named(name));
  (entry == entries.end() ? entries.emplace_back() : *entry).assign(name).append("=").append(value);
}

void Environment::erase(std::string_view name) { std::erase_if(entries, is_named(name)); }

}  // namespace kiln
