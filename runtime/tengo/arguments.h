// Reads the arguments of Tengo's natives, which are coerced loosely, and rejects them in the reference's
// words.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "runtime/execution/native.h"
#include "runtime/string/string.h"
#include "runtime/tengo/types/conversions.h"

namespace kiln::tengo {

[[noreturn, gnu::cold]] void reject_count(const Call& call);
// `name` is what the message calls the argument, such as "first".
[[noreturn, gnu::cold]] void reject_type(const Call& call, std::string_view name, std::string_view expected,
                                         Value found);
[[noreturn, gnu::cold]] void reject_type(const Call& call, std::size_t index, std::string_view expected);

inline void expect_count(const Call& call, std::size_t least, std::size_t most) {
  if (KL_UNLIKELY(call.size() < least || call.size() > most)) reject_count(call);
}
inline void expect_count(const Call& call, std::size_t count) { expect_count(call, count, count); }

// The argument if it has one of the tags, without coercion.
inline Value exact_argument(const Call& call, std::size_t index, TagSet tags, std::string_view expected) {
  if (KL_UNLIKELY(!call[index].is(tags))) reject_type(call, index, expected);
  return call[index];
}

Value coerce_to_string(const Call& call, std::size_t index);
inline Value string_argument(const Call& call, std::size_t index) {
  return call[index].is(Tag::String) ? call[index] : coerce_to_string(call, index);
}

std::int64_t int_argument(const Call& call, std::size_t index);
double float_argument(const Call& call, std::size_t index);
std::string_view bytes_argument(const Call& call, std::size_t index);
Moment time_argument(const Call& call, std::size_t index);

}  // namespace kiln::tengo
