// A map's key is a string. One that spells an int is held as that int, so `m[i]` makes no string.
#pragma once

#include <cstdint>
#include <string>

#include "runtime/scalars.h"
#include "runtime/string.h"

namespace kiln {

struct Key {
  kl_word word;
  bool is_int;

  static Key of(std::int64_t number) { return {number, true}; }
  static Key of(const String& string) {
    if (KL_UNLIKELY(string.length > 0 && static_cast<unsigned char>(string.data[0] - '-') <= '9' - '-')) {
      if (const std::optional<std::int64_t> number = parse_canonical_int(string.view())) return of(*number);
    }
    return {word_of(&string), false};
  }

  const String& string() const { return object_at<String>(word); }

  // The key as scripts see it.
  Value value(Context& k) const { return is_int ? make_string(k, Text(*this).view) : string().value(); }

  // The same without allocating.
  struct Text {
    explicit Text(const Key& key)
        : view(key.is_int ? std::string_view(digits, write_int(digits, key.word) - digits)
                          : key.string().view()) {}
    Text(const Text&) = delete;

    char digits[max_int_digits];
    std::string_view view;
  };
};

}  // namespace kiln
