#include "runtime/values/hashing.h"

#include <sys/auxv.h>

#include <cstring>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace kiln {

std::uint64_t hash_bytes(std::string_view bytes, std::uint64_t seed) {
  return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

std::uint64_t hash_word(std::uint64_t word, std::uint64_t seed) {
  return XXH3_64bits_withSeed(&word, sizeof word, seed);
}

std::uint64_t table_seed() {
  // The kernel gives every process sixteen random bytes. They are hashed because libc takes secrets from
  // them.
  static const std::uint64_t seed = hash_bytes({reinterpret_cast<const char*>(getauxval(AT_RANDOM)), 16}, 0);
  return seed;
}

}  // namespace kiln
