// Words for characters that have no place in source text.
#pragma once

#include <string>

namespace kiln {

// Such as "U+0040 '@'".
std::string describe_character(char32_t code_point);

// Names the look-alikes that word processors and web pages put into pasted text. Otherwise empty.
std::string hint_for_character(char32_t code_point);

}  // namespace kiln
