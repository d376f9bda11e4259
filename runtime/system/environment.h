// A context's environment variables. They start as a copy of the process's, which cannot be changed safely
// while a host's other threads run.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kiln {

struct Environment {
  Environment();

  std::optional<std::string_view> find(std::string_view name) const;
  void set(std::string_view name, std::string_view value);
  void erase(std::string_view name);

  std::vector<std::string> entries;  // Each is NAME=value.
};

}  // namespace kiln
