// The builtins that convert values and ask for their types.
#include "lib/tengo/builtins/builtins.h"
#include "runtime/tengo/arguments.h"
#include "runtime/tengo/time/time.h"
#include "runtime/tengo/types/protocol.h"

// After the header that it builds on.
#include "kiln/internal/tengo.h"

namespace kiln::tengo {
namespace {

Value subject(const Call& call) {
  expect_count(call, 1);
  return call[0];
}

// A conversion that fails gives the second argument, or undefined.
Value convertible(const Call& call) {
  expect_count(call, 1, 2);
  return call[0];
}

Value fallback(const Call& call) { return call.size() == 2 ? call[1] : Value(); }

}  // namespace

KILN_TENGO_BUILTIN(string) { return to_string(call.k, convertible(call)).value_or(fallback(call)); }

KILN_TENGO_BUILTIN(int) {
  const std::optional<std::int64_t> number = to_int(convertible(call));
  return number ? Value::integer(*number) : fallback(call);
}

KILN_TENGO_BUILTIN(float) {
  const std::optional<double> number = to_float(convertible(call));
  return number ? Value::floating(*number) : fallback(call);
}

KILN_TENGO_BUILTIN(char) {
  const std::optional<std::int32_t> code = to_char(convertible(call));
  return code ? Value::character(*code) : fallback(call);
}

KILN_TENGO_BUILTIN(bytes) {
  const Value value = convertible(call);
  if (value.is(Tag::Bytes)) return value;
  if (value.is(Tag::String)) return make_bytes(call.k, text_of(value));
  if (!value.is(Tag::Int)) return fallback(call);
  if (value.as_int() < 0) raise(call.k, "negative size of bytes: " + std::to_string(value.as_int()));
  String& zeros = allocate_string(call.k, value.as_int(), Tag::Bytes);
  std::memset(zeros.mutable_data(), 0, zeros.length);
  return zeros.value(Tag::Bytes);
}

KILN_TENGO_BUILTIN(time) {
  const std::optional<Moment> moment = to_moment(call.k, convertible(call));
  return moment ? make_time(call.k, *moment) : fallback(call);
}

namespace {

constinit auto plain_type_names = [] {
  std::array<String, KL_TAG_COUNT> names = {};
  for (const auto& [tag, name] : plain_types) names[static_cast<int>(tag)] = static_string(name);
  return names;
}();

}  // namespace

KILN_TENGO_BUILTIN(type_name, .result = Tag::String, .reach = Reach::Reads) {
  const Value value = subject(call);
  if (value.is(plain_type_tags)) return {Tag::String, kl_tengo_plain_type_name(value.tag)};
  return make_string(call.k, type_name(value));
}

#define KILN_TENGO_TEST(name, condition)                                 \
  KILN_TENGO_BUILTIN(name, .result = Tag::Bool, .reach = Reach::Reads) { \
    const Value value = subject(call);                                   \
    return Value::boolean(condition);                                    \
  }

KILN_TENGO_TEST(bool, !is_falsy(call.k, value))
KILN_TENGO_TEST(is_int, value.is(Tag::Int))
KILN_TENGO_TEST(is_float, value.is(Tag::Float))
KILN_TENGO_TEST(is_string, value.is(Tag::String))
KILN_TENGO_TEST(is_bool, value.is(Tag::Bool))
KILN_TENGO_TEST(is_char, value.is(Tag::Char))
KILN_TENGO_TEST(is_bytes, value.is(Tag::Bytes))
KILN_TENGO_TEST(is_array, value.is(Tag::Array))
KILN_TENGO_TEST(is_immutable_array, value.is(Tag::ImmutableArray))
KILN_TENGO_TEST(is_map, value.is(Tag::Map))
KILN_TENGO_TEST(is_immutable_map, value.is(Tag::ImmutableMap))
KILN_TENGO_TEST(is_time, value.is(Tag::Time))
KILN_TENGO_TEST(is_error, value.is(Tag::Error))
KILN_TENGO_TEST(is_undefined, value.is_undefined())
KILN_TENGO_TEST(is_iterable, protocol_of(value).iteration != nullptr)
KILN_TENGO_TEST(is_callable, value.is(Tag::Function) || protocol_of(value).call != nullptr)
KILN_TENGO_TEST(is_function,
                value.is(Tag::Function) && value.as<Closure>().function->origin == KL_SCRIPT_FUNCTION)

}  // namespace kiln::tengo

kl_word kl_tengo_plain_type_name(kl_tag tag) {
  return kiln::word_of(&kiln::tengo::plain_type_names[static_cast<int>(tag)]);
}
