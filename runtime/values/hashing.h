// XXH3, and the seed that keeps a script's input from aiming at one bucket.
#pragma once

#include <cstdint>
#include <string_view>

namespace kiln {

std::uint64_t hash_bytes(std::string_view bytes, std::uint64_t seed);
std::uint64_t hash_word(std::uint64_t word, std::uint64_t seed);

// Random, and the same throughout the process.
std::uint64_t table_seed();

}  // namespace kiln
