// Tweakflow's types, and the casts between them.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "runtime/tweakflow/errors.h"

namespace kiln::tweakflow {

// What a declaration can name. Every type also admits nil.
enum class DataType : std::uint8_t {
  Any,
  Void,
  Boolean,
  Long,
  Double,
  Decimal,
  String,
  Binary,
  DateTime,
  List,
  Dict,
  Function,
};

inline constexpr int data_type_count = 12;

inline constexpr std::string_view data_type_names[data_type_count] = {
    "any",    "void",   "boolean",  "long", "double", "decimal",
    "string", "binary", "datetime", "list", "dict",   "function"};

inline constexpr Tag data_type_tags[data_type_count] = {
    Tag::Absent, Tag::Undefined, Tag::Bool,     Tag::Int,  Tag::Float, Tag::Decimal,
    Tag::String, Tag::Bytes,     Tag::DateTime, Tag::List, Tag::Dict,  Tag::Function};

constexpr std::string_view name_of(DataType type) { return data_type_names[static_cast<int>(type)]; }
// Not for Any.
constexpr Tag tag_of(DataType type) { return data_type_tags[static_cast<int>(type)]; }

inline constexpr TagSet any_numeric = Tag::Int | Tag::Float | Tag::Decimal;
inline constexpr TagSet any_datum = any_numeric | Tag::Undefined | Tag::Bool | Tag::String | Tag::Bytes |
                                    Tag::DateTime | Tag::List | Tag::Dict | Tag::Function;

DataType data_type_of(Value value);
inline std::string type_name(Value value) { return std::string(name_of(data_type_of(value))); }

// The values of which at least some cast to the type.
constexpr TagSet castable_to(DataType type) {
  constexpr TagSet scalars = any_numeric | Tag::Undefined | Tag::Bool | Tag::String;
  switch (type) {
    case DataType::Any:
    case DataType::Boolean: return any_datum;
    case DataType::Long:
    case DataType::Double:
    case DataType::Decimal: return scalars;
    case DataType::String: return scalars | Tag::DateTime;
    case DataType::DateTime: return Tag::Undefined | Tag::DateTime | Tag::String;
    case DataType::List: return Tag::Undefined | Tag::List | Tag::Dict | Tag::String;
    case DataType::Dict: return Tag::Undefined | Tag::List | Tag::Dict | Tag::DateTime;
    default: return Tag::Undefined | tag_of(type);
  }
}

// Nil stays nil. The usual failures are only left in the context, as by fail_with_error.
Value cast_for_script(Context& k, Value value, DataType type);
// The same, but it raises CAST_ERROR.
inline Value cast(Context& k, Value value, DataType type) {
  return value.is(tag_of(type)) ? value : unless_failed(k, cast_for_script(k, value, type));
}

// The cast to boolean, with nil as false.
bool is_truthy(Value value);

// Appends what `..` makes of a value: its cast to string, or "nil".
void append_as_string(Context& k, std::string& out, Value value);

// Of well-formed text, which may have a sign. A long must fit; a double becomes zero or infinite.
std::optional<std::int64_t> read_long(std::string_view text);
double read_double(std::string_view text);

// Truncates and saturates; NaN is 0.
inline std::int64_t truncate_to_long(double number) {
  if (std::fabs(number) < 0x1p63) return static_cast<std::int64_t>(number);
  if (std::isnan(number)) return 0;
  return number > 0 ? std::numeric_limits<std::int64_t>::max() : std::numeric_limits<std::int64_t>::min();
}

}  // namespace kiln::tweakflow
