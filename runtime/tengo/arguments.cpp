#include "runtime/tengo/arguments.h"

#include "runtime/tengo/operators/hints.h"

namespace kiln::tengo {
namespace {

template <class T>
T or_reject(std::optional<T> converted, const Call& call, std::size_t index, std::string_view expected) {
  if (!converted) reject_type(call, index, expected);
  return *converted;
}

}  // namespace

void reject_count(const Call& call) {
  raise(call.k, "wrong number of arguments in call to '" + type_name(call.self.value()) + "'");
}

void reject_type(const Call& call, std::string_view name, std::string_view expected, Value found) {
  reject_value(call.k,
               "invalid type for argument '" + std::string(name) + "' in call to '" +
                   type_name(call.self.value()) + "': expected " + std::string(expected) + ", found " +
                   type_name(found),
               found);
}

void reject_type(const Call& call, std::size_t index, std::string_view expected) {
  constexpr std::string_view ordinals[] = {"first", "second", "third",   "fourth",
                                           "fifth", "sixth",  "seventh", "eighth"};
  reject_type(call, index < std::size(ordinals) ? ordinals[index] : "last", expected, call[index]);
}

Value coerce_to_string(const Call& call, std::size_t index) {
  return or_reject(to_string(call.k, call[index]), call, index, "string(compatible)");
}

std::int64_t int_argument(const Call& call, std::size_t index) {
  return or_reject(to_int(call[index]), call, index, "int(compatible)");
}

double float_argument(const Call& call, std::size_t index) {
  return or_reject(to_float(call[index]), call, index, "float(compatible)");
}

std::string_view bytes_argument(const Call& call, std::size_t index) {
  return or_reject(to_bytes(call[index]), call, index, "bytes(compatible)");
}

Moment time_argument(const Call& call, std::size_t index) {
  return or_reject(to_moment(call.k, call[index]), call, index, "time(compatible)");
}

}  // namespace kiln::tengo
