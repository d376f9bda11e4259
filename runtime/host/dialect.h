// How a host makes and reads the values that each language has its own form of. It is apart from Language so
// that executables do not link it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "kiln/internal/abi.h"
#include "kiln/internal/library.h"
#include "runtime/execution/context.h"

namespace kiln::host {

struct Instant {
  std::int64_t seconds;
  std::int32_t nanoseconds;
};

}  // namespace kiln::host

struct kl_dialect {
  using Context = kiln::Context;
  using Value = kiln::Value;
  using Values = kiln::Values;

  kiln::TagSet tags;
  std::string (*type_name)(Value);
  // To a bool, an int, a float or a string. Nothing, or a failure, if the language has no such conversion.
  std::optional<Value> (*convert)(Context&, Value, kiln::Tag);
  // To the type of a declaration. Null if the language has none.
  Value (*cast)(Context&, Value, std::string_view type);
  // What that cast leaves as it is.
  kiln::TagSet (*tags_of_type)(std::string_view type);

  Value (*make_string)(Context&, std::string_view text);
  Value (*make_array)(Context&, Values items);
  // Keys, which are strings, and values take turns.
  Value (*make_map)(Context&, Values entries);
  Value (*make_time)(Context&, kiln::host::Instant);

  std::size_t (*length)(Value array_or_map);
  // The index is in range.
  Value (*item)(Value array, std::size_t index);
  // Null if the key is missing.
  const Value* (*find)(Value map, std::string_view key);
  Value (*keys)(Context&, Value map);
  kiln::host::Instant (*instant_of)(Value time);

  // They throw json::SyntaxError and json::Unwritable.
  Value (*from_json)(Context&, std::string_view text);
  void (*append_json)(Context&, std::string& out, Value);
};

namespace kiln::host {

using Dialect = kl_dialect;

inline constexpr TagSet any_sequence = any_array | Tag::List;
inline constexpr TagSet any_mapping = any_map | Tag::Dict;

}  // namespace kiln::host
