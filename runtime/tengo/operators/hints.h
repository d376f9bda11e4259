// Failures with a hint. The message is the reference's, and the hint tells what that leaves out: the index
// and the length, what an error value holds, or how Tengo spells a habit from another language.
#pragma once

#include <cstdint>
#include <string>

#include "runtime/execution/context.h"

namespace kiln::tengo {

// For a value whose type does not fit. `advice` is the hint unless the value is an error or undefined.
[[noreturn, gnu::cold]] void reject_value(Context& k, std::string message, Value value,
                                          std::string advice = {});
[[noreturn, gnu::cold]] void reject_operands(Context& k, std::string message, Value left, Value right);

// For `subject[index]` or `subject.index`, read and assigned.
[[noreturn, gnu::cold]] void reject_index(Context& k, std::string message, Value subject, Value index);
[[noreturn, gnu::cold]] void reject_store(Context& k, std::string message, Value subject);
[[noreturn, gnu::cold]] void reject_position(Context& k, std::int64_t index, std::size_t length);

// The value as inside an array, cut to about `longest` bytes.
std::string abridged(Context& k, Value value, std::size_t longest = 200);

}  // namespace kiln::tengo
