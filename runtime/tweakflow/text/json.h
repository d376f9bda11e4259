// Tweakflow's values to and from JSON.
#pragma once

#include <string>
#include <string_view>

#include "runtime/json/scanner.h"
#include "runtime/json/writer.h"

namespace kiln::tweakflow {

// Keys, which are strings, and values take turns. Of equal keys the last one counts.
Value dict_from(Context& k, Values entries);

// Throws a json::SyntaxError. A number with a point or an exponent, or too large for a long, is a double.
Value from_json(Context& k, std::string_view text);

// Throws a json::Unwritable. Decimals keep all their digits, binaries become base64, and datetimes their
// text.
void append_json(Context& k, std::string& out, Value value);

}  // namespace kiln::tweakflow
