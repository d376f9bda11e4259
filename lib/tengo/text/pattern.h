// Regular expressions with Go's syntax and messages, compiled by RE2.
#pragma once

#include <re2/re2.h>

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "lib/tengo/text/simple_pattern.h"
#include "runtime/execution/context.h"

namespace kiln::tengo {

class Pattern {
 public:
  static constexpr std::size_t no_group = std::string_view::npos;

  // Raises a failure if the source is faulty or too large.
  Pattern(Context& k, std::string_view source);

  const RE2& compiled() const { return *compiled_; }
  // Null if it is not simple.
  const SimplePattern* simple() const { return simple_ ? &*simple_ : nullptr; }
  std::string_view source() const { return source_; }
  // A rough guess of the memory that it holds. The states that it caches count only under a memory limit.
  std::size_t weight() const;

  // Counts the whole match as group 0.
  std::size_t group_count() const { return compiled_->NumberOfCapturingGroups() + 1; }
  // The group with that number, or the first with that name.
  std::size_t find_group(std::string_view name) const;
  // The next group that has the same name.
  std::size_t namesake_of(std::size_t group) const {
    return group < namesakes_.size() ? namesakes_[group] : no_group;
  }

 private:
  void compile(Context& k, std::string_view source);
  void compile_within(std::string_view source, std::size_t budget);
  void link_namesakes();

  std::string source_;
  std::optional<RE2> compiled_;
  std::optional<SimplePattern> simple_;
  std::vector<std::size_t> namesakes_;
  std::size_t counted_budget_ = 0;
};

}  // namespace kiln::tengo
