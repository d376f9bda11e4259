// A value is a tag and a word. Sixteen bytes are more than NaN boxing needs, but ints keep all 64 bits, and
// compiled code that knows the tag works on the bare word. Values own nothing: the collector finds them.
#pragma once

#include <bit>
#include <cstdint>
#include <span>

#include "kiln/internal/abi.h"

enum class kl_tag : kl_bits {
  Undefined = KL_UNDEFINED,  // also called nil
  Bool = KL_BOOL,
  Int = KL_INT,
  Float = KL_FLOAT,
  Char = KL_CHAR,
  Absent = KL_ABSENT,
  Cursor = KL_CURSOR,
  String = KL_STRING,
  Bytes = KL_BYTES,
  Array = KL_ARRAY,
  ImmutableArray = KL_IMMUTABLE_ARRAY,
  Map = KL_MAP,
  ImmutableMap = KL_IMMUTABLE_MAP,
  Function = KL_FUNCTION,
  Error = KL_ERROR,
  Time = KL_TIME,
  Decimal = KL_DECIMAL,
  DateTime = KL_DATETIME,
  List = KL_LIST,
  Dict = KL_DICT,
  Host = KL_HOST,
  Cell = KL_CELL,
};

namespace kiln {

using Tag = kl_tag;
using Type = kl_type;

class TagSet {
 public:
  constexpr TagSet() = default;
  constexpr TagSet(Tag tag) : bits_(1U << static_cast<unsigned>(tag)) {}

  static constexpr TagSet from_bits(std::uint32_t bits) {
    TagSet set;
    set.bits_ = bits;
    return set;
  }

  constexpr std::uint32_t bits() const { return bits_; }
  constexpr bool empty() const { return bits_ == 0; }
  constexpr int size() const { return std::popcount(bits_); }
  constexpr Tag first() const { return static_cast<Tag>(std::countr_zero(bits_)); }
  constexpr bool meets(TagSet other) const { return (bits_ & other.bits_) != 0; }
  constexpr bool within(TagSet other) const { return (bits_ & ~other.bits_) == 0; }
  constexpr bool operator==(const TagSet&) const = default;

 private:
  std::uint32_t bits_ = 0;
};

constexpr TagSet operator|(TagSet left, TagSet right) {
  return TagSet::from_bits(left.bits() | right.bits());
}
constexpr TagSet operator&(TagSet left, TagSet right) {
  return TagSet::from_bits(left.bits() & right.bits());
}
constexpr TagSet operator-(TagSet left, TagSet right) {
  return TagSet::from_bits(left.bits() & ~right.bits());
}

inline constexpr TagSet any_tag = TagSet::from_bits((1U << KL_TAG_COUNT) - 1);
// What a script can hold in a variable.
inline constexpr TagSet any_value = any_tag - Tag::Absent - Tag::Cursor - Tag::Cell;
inline constexpr TagSet any_array = TagSet(Tag::Array) | Tag::ImmutableArray;
inline constexpr TagSet any_map = TagSet(Tag::Map) | Tag::ImmutableMap;
inline constexpr TagSet any_number = TagSet(Tag::Int) | Tag::Float;

// How every object starts.
struct Object {
  const Type* type;
};

struct Value : kl_value {
  constexpr Value() : kl_value{Tag::Undefined, {0}} {}
  constexpr Value(Tag tag, std::int64_t word) : kl_value{tag, {word}} {}
  Value(Tag tag, const void* object) : Value(tag, reinterpret_cast<std::int64_t>(object)) {}

  static constexpr Value boolean(bool truth) { return {Tag::Bool, std::int64_t{truth}}; }
  static constexpr Value integer(std::int64_t number) { return {Tag::Int, number}; }
  static constexpr Value floating(double number) { return {Tag::Float, std::bit_cast<std::int64_t>(number)}; }
  static constexpr Value character(std::int32_t code) { return {Tag::Char, std::int64_t{code}}; }

  constexpr bool is(Tag wanted) const { return tag == wanted; }
  constexpr bool is(TagSet wanted) const { return wanted.meets(tag); }
  constexpr bool is_undefined() const { return tag == Tag::Undefined; }
  constexpr bool is_object() const { return tag >= Tag::String; }

  constexpr bool as_bool() const { return word != 0; }
  constexpr std::int64_t as_int() const { return word; }
  constexpr double as_float() const { return std::bit_cast<double>(word); }
  template <class T>
  T& as() const {
    return *reinterpret_cast<T*>(word);
  }
};

using Values = std::span<const Value>;

inline Values values_of(const kl_value* values, int count) {
  return {static_cast<const Value*>(values), static_cast<std::size_t>(count)};
}

template <class T>
T& object_at(kl_word word) {
  return *reinterpret_cast<T*>(word);
}

inline kl_word word_of(const void* object) { return reinterpret_cast<kl_word>(object); }

}  // namespace kiln

constexpr kiln::TagSet operator|(kl_tag left, kl_tag right) {
  return kiln::TagSet(left) | kiln::TagSet(right);
}
