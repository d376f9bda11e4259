// Tengo's values to and from JSON.
#pragma once

#include <string>
#include <string_view>

#include "runtime/json/scanner.h"
#include "runtime/json/writer.h"

namespace kiln::tengo {

// Throws a json::SyntaxError. A number with a point or an exponent, or too large for an int, is a float.
Value from_json(Context& k, std::string_view text);

// Throws a json::Unwritable. Bytes become base64, chars numbers, and times RFC 3339.
void append_json(Context& k, std::string& out, Value value);

}  // namespace kiln::tengo
