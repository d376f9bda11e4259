// The errors that Tweakflow reports before a program runs.
#pragma once

#include <string>
#include <string_view>

#include "compiler/source/diagnostic.h"
#include "runtime/tweakflow/errors.h"

namespace kiln::tweakflow {

namespace code {
inline constexpr std::string_view already_defined = "ALREADY_DEFINED";
inline constexpr std::string_view cannot_find_export = "CANNOT_FIND_EXPORT";
inline constexpr std::string_view cannot_find_module = "CANNOT_FIND_MODULE";
inline constexpr std::string_view default_pattern_not_last = "DEFAULT_PATTERN_NOT_LAST";
inline constexpr std::string_view invalid_import_path = "INVALID_IMPORT_PATH";
inline constexpr std::string_view invalid_reference_target = "INVALID_REFERENCE_TARGET";
inline constexpr std::string_view io_error = "IO_ERROR";
inline constexpr std::string_view literal_value_required = "LITERAL_VALUE_REQUIRED";
inline constexpr std::string_view native_code_restricted = "NATIVE_CODE_RESTRICTED";
inline constexpr std::string_view parse_error = "PARSE_ERROR";
inline constexpr std::string_view unresolved_reference = "UNRESOLVED_REFERENCE";
inline constexpr std::string_view user_class_incompatible = "USER_CLASS_INCOMPATIBLE";
inline constexpr std::string_view user_class_spec_missing = "USER_CLASS_SPEC_MISSING";
}  // namespace code

[[noreturn]] inline void reject(std::string_view code, std::string message, const Span& span,
                                std::string hint = {}) {
  Report report = {.kind = "Compile Error", .code = std::string(code), .message = std::move(message)};
  if (span.file != nullptr) report.trace.push_back(place_of(span));
  report.hint = std::move(hint);
  kiln::reject(std::move(report));
}

[[noreturn]] inline void reject_nesting(const Span& span) {
  reject(code::parse_error, "nesting deeper than " + std::to_string(max_source_nesting) + " levels", span);
}

[[noreturn]] inline void reject_duplicate(std::string_view name, const Span& span) {
  reject(code::already_defined, std::string(name) + " is defined more than once", span);
}

}  // namespace kiln::tweakflow
