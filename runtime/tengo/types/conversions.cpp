#include "runtime/tengo/types/conversions.h"

#include "runtime/tengo/time/time.h"
#include "runtime/tengo/types/protocol.h"
#include "runtime/text/strconv.h"
#include "runtime/values/function.h"
#include "runtime/values/metamethods.h"

namespace kiln::tengo {
namespace {

template <class T>
std::optional<T> if_valid(strconv::Parsed<T> parsed) {
  return parsed.error == strconv::NumberError::None ? std::optional(parsed.value) : std::nullopt;
}

}  // namespace

std::string type_name(Value value) {
  if (value.is(Tag::ImmutableArray)) return "immutable-array";
  if (value.is(Tag::ImmutableMap)) return "immutable-map";
  if (!value.is(Tag::Function)) return type_of(value).name;
  const kl_function& function = *value.as<Closure>().function;
  if (function.origin == KL_SCRIPT_FUNCTION) return "compiled-function";
  return std::string(function.origin == KL_BUILTIN_FUNCTION ? "builtin-function:" : "user-function:") +
         function.name;
}

bool is_falsy(Context& k, Value value) {
  const auto slot = protocol_of(value).is_falsy;
  return slot != nullptr && slot(k, value);
}

void append_text(Context& k, std::string& out, Value value) {
  if (value.is(Tag::String)) {
    out += text_of(value);
  } else {
    Printer(k, out).print(value);
  }
}

std::optional<Value> to_string(Context& k, Value value) {
  if (value.is(Tag::String)) return value;
  if (value.is_undefined()) return std::nullopt;
  return make_string(k, as_text(k, value));
}

std::optional<std::int64_t> to_int(Value value) {
  if (value.is(Tag::Int | Tag::Char | Tag::Bool)) return value.word;
  if (value.is(Tag::Float)) return truncate(value.as_float());
  return value.is(Tag::String) ? if_valid(strconv::parse_int(text_of(value), 10)) : std::nullopt;
}

std::optional<double> to_float(Value value) {
  if (value.is(Tag::Float)) return value.as_float();
  if (value.is(Tag::Int)) return static_cast<double>(value.as_int());
  return value.is(Tag::String) ? if_valid(strconv::parse_float(text_of(value))) : std::nullopt;
}

std::optional<std::int32_t> to_char(Value value) {
  return value.is(Tag::Int | Tag::Char) ? std::optional(static_cast<std::int32_t>(value.word)) : std::nullopt;
}

std::optional<std::string_view> to_bytes(Value value) {
  return value.is(Tag::Bytes | Tag::String) ? std::optional(text_of(value)) : std::nullopt;
}

std::optional<Moment> to_moment(Context& k, Value value) {
  if (value.is(Tag::Time)) return value.as<Time>().moment;
  if (value.is(Tag::Int)) return moment_from_unix(value.as_int(), 0, local_location(k));
  return std::nullopt;
}

}  // namespace kiln::tengo
