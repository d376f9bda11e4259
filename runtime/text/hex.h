// Bytes as pairs of hexadecimal digits.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace kiln::hex {

inline constexpr char lower_digits[] = "0123456789abcdef";
inline constexpr char upper_digits[] = "0123456789ABCDEF";

// Appends the lowest `count` digits of a number.
void append_digits(std::string& out, std::uint64_t number, int count, const char* digits = lower_digits);

void encode(std::string& out, std::string_view bytes, const char* digits = lower_digits);

// Takes either case. On failure, gives the offset of the first character that is no digit, or the size of the
// text if the last pair is incomplete.
std::optional<std::size_t> decode(std::string& out, std::string_view text);

}  // namespace kiln::hex
