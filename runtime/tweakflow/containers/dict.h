// Immutable dicts from strings to values. Whatever its form, a dict is walked in the order of its keys, so
// that no result depends on the seed of the hash.
//
// A flat dict has its values behind its header, sorted by key, and is copied on every change. If it is a
// record, its type is a shape, which has the keys (dict_shape.h). A small dict whose keys are data is loose:
// it has them behind its values. Any other is large (large_dict.h).
#pragma once

#include <array>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <string_view>

#include "kiln/internal/abi.h"
#include "kiln/internal/tweakflow.h"
#include "runtime/string/string.h"

namespace kiln::tweakflow {

inline constexpr std::size_t max_record_size = 32;
inline constexpr std::size_t max_loose_dict_size = 12;

// Of the keys in the text that spells a record.
inline constexpr char key_separator = ',';

extern const Type large_dict_type;

struct Entry {
  const String* key;
  Value value;
};

// A bit for each position in a flat dict.
using Positions = std::uint64_t;

// The type of a record. It remembers where it has the static keys that were last looked for, by their
// addresses: those of a list such as [:id, :name], or of another record, have no caches in generated code.
struct RecordType : Type {
  // An entry is the key's address, over a byte that has its position, or -1 if it is missing.
  std::uint64_t& entry_for(const String& key) const {
    return recent_keys[word_of(&key) * 0x9E3779B97F4A7C15U >> 60];
  }

  mutable std::array<std::uint64_t, 16> recent_keys;
};

struct Dict : kl_dict {
  Value value() const { return {Tag::Dict, this}; }
  bool is_flat() const { return type != &large_dict_type; }
  bool is_record() const { return type->key_count != 0; }

  // Null if the key is missing.
  [[gnu::always_inline]] const Value* find(const String& key) const {
    const std::uint64_t known = is_record() ? static_cast<const RecordType*>(type)->entry_for(key) : 0;
    if (known >> 8 != static_cast<std::uint64_t>(word_of(&key))) return search(key);
    const auto position = static_cast<std::int8_t>(known);
    return position >= 0 ? values() + position : nullptr;
  }
  const Value* find(std::string_view key) const {
    String temporary = static_string(key);
    temporary.type = &string_type;  // so that its address is not remembered
    return search(temporary);
  }

  // Nil if the key is missing.
  Value get(std::string_view key) const {
    const Value* found = find(key);
    return found != nullptr ? *found : Value();
  }

  // These three are for flat dicts. The last is empty if the key is missing.
  Value* values() const { return reinterpret_cast<Value*>(const_cast<Dict*>(this) + 1); }
  const String* const* keys() const {
    return static_cast<const String* const*>(is_record() ? static_cast<const void*>(type->keys)
                                                         : values() + size);
  }
  Positions position_of(const String& key) const {
    const Value* found = find(key);
    return found != nullptr ? Positions{1} << (found - values()) : 0;
  }

 private:
  const Value* search(const String& key) const;
};

inline const Dict& dict_of(Value dict) { return dict.as<Dict>(); }

const Dict& empty_dict();
const Dict& with_entry(Context& k, const Dict& dict, const String& key, Value value);
// The same, given what `find` says about the key.
const Dict& with_found_entry(Context& k, const Dict& dict, const String& key, const Value* found,
                             Value value);
const Dict& without_key(Context& k, const Dict& dict, const String& key);
// The entries of `right` win.
const Dict& merge(Context& k, const Dict& left, const Dict& right);
// The entries of a flat dict at those positions.
const Dict& subset(Context& k, const Dict& dict, Positions kept);
// The same keys with other values, which are given in the order of the keys.
const Dict& with_values(Context& k, const Dict& dict, Values values);

// make_record(k, "key,value", {name, number}). The keys are distinct and sorted, and their text must stay
// where it is for as long as the context lives.
Value make_record(Context& k, std::string_view keys, Values values);
inline Value make_record(Context& k, std::string_view keys, std::initializer_list<Value> values) {
  return make_record(k, keys, Values(values.begin(), values.size()));
}

// The entries of a dict, sorted bytewise by key. Lives on the stack, where it keeps the dict alive.
class Entries {
 public:
  struct Iterator {
    const Entries& entries;
    std::size_t index;

    Entry operator*() const { return entries[index]; }
    void operator++() { ++index; }
    bool operator==(const Iterator& other) const { return index == other.index; }
  };

  Entries(Context& k, const Dict& dict);
  Entries(const Entries&) = delete;
  Entries& operator=(const Entries&) = delete;
  ~Entries() { asm volatile("" : : "r"(dict_), "r"(values_)); }

  Iterator begin() const { return {*this, 0}; }
  Iterator end() const { return {*this, size()}; }
  std::size_t size() const { return dict_->size; }
  Entry operator[](std::size_t index) const { return {keys_[index], values_[index]}; }
  std::span<const String* const> keys() const { return {keys_, size()}; }
  Values values() const { return {values_, size()}; }

 private:
  const Dict* dict_;
  // Those of a large dict are copies, in the heap, where the memory limit sees them.
  const String* const* keys_;
  const Value* values_;
};

}  // namespace kiln::tweakflow
