// What the files of Tengo's native modules have in common.
#pragma once

#include "lib/tengo/modules.h"
#include "runtime/tengo/arguments.h"

// Defines `module.name` as `kl_tengo_<module>_<name>`. No function of the standard library keeps, changes or
// calls a container or a function. The arguments after the result's tags set further Traits.
#define KILN_TENGO_FUNCTION(module, name, tags, ...) \
  KILN_NATIVE(tengo_##module##_##name, #name, .result = (tags), .reach = Reach::Reads, __VA_ARGS__)

// The same for a function that gives a new, flat array.
#define KILN_TENGO_ARRAY_FUNCTION(module, name, tags, item_tags) \
  KILN_NATIVE(tengo_##module##_##name, #name, .result = (tags), .items = (item_tags), .reach = Reach::Reads)

namespace kiln::tengo {

// NativeModule::functions, for a module that has one file.
// They are static, or gcc 14 would merge those of two files whose arrays have the same name.
template <const auto& functions>
static constexpr NativeList list_of = functions;
template <const auto& functions>
static constexpr const NativeList* one_list[] = {&list_of<functions>};

// Each checks the count of arguments too.
inline Value only_string(const Call& call) {
  expect_count(call, 1);
  return string_argument(call, 0);
}

inline std::int64_t only_int(const Call& call) {
  expect_count(call, 1);
  return int_argument(call, 0);
}

// Two strings, read in order.
struct TwoStrings {
  explicit TwoStrings(const Call& call, std::size_t count = 2)
      : first((expect_count(call, count), string_argument(call, 0))),
        text(text_of(first)),
        other(text_of(string_argument(call, 1))) {}

  Value first;
  std::string_view text;
  std::string_view other;
};

inline std::string_view text_argument(const Call& call, std::size_t index) {
  return text_of(string_argument(call, index));
}

}  // namespace kiln::tengo
