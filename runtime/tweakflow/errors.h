// Tweakflow's errors. Each has a code, and a script that catches one gets {:code, :message}.
#pragma once

#include <string>
#include <string_view>

#include "runtime/context.h"

namespace kiln::tweakflow {

// The codes of errors that happen while running.
namespace code {
inline constexpr std::string_view cannot_call = "CANNOT_CALL";
inline constexpr std::string_view cannot_partially_apply = "CANNOT_PARTIALLY_APPLY";
inline constexpr std::string_view cast_error = "CAST_ERROR";
inline constexpr std::string_view custom_error = "CUSTOM_ERROR";
inline constexpr std::string_view cyclic_reference = "CYCLIC_REFERENCE";
inline constexpr std::string_view division_by_zero = "DIVISION_BY_ZERO";
inline constexpr std::string_view illegal_argument = "ILLEGAL_ARGUMENT";
inline constexpr std::string_view incompatible_types = "INCOMPATIBLE_TYPES";
inline constexpr std::string_view index_out_of_bounds = "INDEX_OUT_OF_BOUNDS";
inline constexpr std::string_view invalid_datetime = "INVALID_DATETIME";
inline constexpr std::string_view nil_error = "NIL_ERROR";
inline constexpr std::string_view number_out_of_bounds = "NUMBER_OUT_OF_BOUNDS";
inline constexpr std::string_view rounding_necessary = "ROUNDING_NECESSARY";
inline constexpr std::string_view unexpected_argument = "UNEXPECTED_ARGUMENT";
inline constexpr std::string_view unknown_error = "UNKNOWN_ERROR";
}  // namespace code

[[noreturn, gnu::cold]] void raise_error(Context& k, std::string_view code, std::string_view message);

// A value as a message shows it: as source, on one line, and cut short if it is long.
std::string shown(Context& k, Value value);

// The failure that `throw value` is.
Failure failure_of_throw(Value value);

// What `catch error, trace` binds for the failure in the context.
Value caught_error(Context& k);
Value caught_trace(Context& k);

}  // namespace kiln::tweakflow
