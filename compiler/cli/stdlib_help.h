// The standard libraries' descriptions as `kiln doc` and the REPLs show them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "compiler/options.h"

namespace kiln::cli {

enum class HelpFormat { Text, Markdown };

// `topic` is such as "text", "text.split" or "len". Nothing if the language has no such thing.
std::optional<std::string> stdlib_help(SourceLanguage language, std::string_view topic,
                                       HelpFormat format = HelpFormat::Text);

// A line for each module or library.
std::string stdlib_overview(SourceLanguage language);

// The parameters of the Tengo function that a message names, as in "... 'user-function:split'". Of several
// with that name, the source line chooses.
std::string hint_for_stdlib_call(std::string_view message, std::string_view line);

// "did you mean 'text.split'?", or empty.
std::string guess_topic(std::string_view topic);

}  // namespace kiln::cli
