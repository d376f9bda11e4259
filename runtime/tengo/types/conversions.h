// How Tengo sees a value as another type. An empty result means that it cannot be converted.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "runtime/string/string.h"
#include "runtime/tengo/time/moment.h"

namespace kiln::tengo {

// As type_name() gives it.
std::string type_name(Value value);

bool is_falsy(Context& k, Value value);

// The text of a value outside a container: a string or bytes as they are, anything else as as_text has it.
void append_text(Context& k, std::string& out, Value value);

// Anything but undefined. A string is returned itself.
std::optional<Value> to_string(Context& k, Value value);
std::optional<std::int64_t> to_int(Value value);
std::optional<double> to_float(Value value);
std::optional<std::int32_t> to_char(Value value);
// Bytes, or a string's.
std::optional<std::string_view> to_bytes(Value value);
// A time, or an int of seconds since 1970 in the local zone.
std::optional<Moment> to_moment(Context& k, Value value);

// NaN and what is out of range give the smallest int, as on x86.
inline std::int64_t truncate(double number) {
  return number >= -0x1p63 && number < 0x1p63 ? static_cast<std::int64_t>(number) : INT64_MIN;
}

}  // namespace kiln::tengo
