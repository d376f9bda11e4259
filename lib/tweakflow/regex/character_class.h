// A set of characters as a table. PCRE2 decides what belongs to it, so that all matchers agree.
#pragma once

#include <array>
#include <bitset>
#include <memory>

#include "lib/tweakflow/regex/pcre2_code.h"

namespace kiln::tweakflow::regex {

class CharacterClass {
 public:
  // `atom` is for PCRE2, and matches one character. Null if PCRE2 refuses it. Patterns share their classes.
  static std::shared_ptr<CharacterClass> of(Context& k, const std::string& atom);

  explicit CharacterClass(Pcre2Code code) : code_(std::move(code)) {}

  // False for a byte that is not ASCII.
  bool has_byte(char byte) const { return has_byte_[static_cast<unsigned char>(byte)]; }
  const std::bitset<256>& bytes() const { return bytes_; }

  // Of the character that the text starts with, which is not ASCII; 0 if it is no member.
  std::size_t width_of_member(Context& k, std::string_view text);

  std::size_t weight() const { return sizeof *this + code_.weight(); }

 private:
  struct Answer {
    char32_t code_point : 31;
    bool is_member : 1;
  };

  void learn_ascii(Context& k);

  Pcre2Code code_;  // matches a run of members
  std::array<bool, 256> has_byte_ = {};
  std::bitset<256> bytes_;
  std::array<Answer, 128> recent_ = {};
};

}  // namespace kiln::tweakflow::regex
