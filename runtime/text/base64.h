// Base64 of RFC 4648, in both alphabets, with or without padding.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace kiln::base64 {

struct Encoding {
  bool url_safe = false;  // '-' and '_' stand for '+' and '/'.
  bool padded = true;     // The last group is filled up with '=', and the decoder insists on that.
};

void encode(std::string& out, std::string_view bytes, Encoding encoding = {});

// Skips line ends. On failure, gives the offset at which the text went wrong.
std::optional<std::size_t> decode(std::string& out, std::string_view text, Encoding encoding = {});

}  // namespace kiln::base64
