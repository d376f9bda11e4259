// How strings and keys are written as Tweakflow source.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace kiln::tweakflow {

// The length of the name that a symbol would have if the text followed its colon.
std::size_t symbol_name_length(std::string_view text);

void append_string_literal(std::string& out, std::string_view text);

// As a symbol, or else in whichever quotes need no escapes.
void append_key_literal(std::string& out, std::string_view key);

}  // namespace kiln::tweakflow
