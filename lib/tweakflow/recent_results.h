// Scripts tend to make the same formatter, parser or comparator for each value that they use it on. So the
// natives that make such things remember their recent results.
#pragma once

#include <string>
#include <unordered_map>

#include "runtime/execution/native.h"

namespace kiln::tweakflow {

class RecentResults {
 public:
  explicit RecentResults(Context& k) : kept_(k) {}

  Value find_or_make(const Call& call, Values inputs, Value (*make)(const Call&));

 private:
  std::unordered_map<std::string, Value> by_call_;
  RootedValues kept_;
  std::string spelling_;
};

// What `make` gives for the call. The inputs are those of its arguments that decide the result.
inline Value remembered(const Call& call, Values inputs, Value (*make)(const Call&)) {
  return call.k.state<RecentResults>().find_or_make(call, inputs, make);
}

}  // namespace kiln::tweakflow
