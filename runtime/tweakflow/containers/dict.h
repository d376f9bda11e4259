// Immutable dicts from strings to values. Whatever its form, a dict is walked in the order of its keys, so
// that no result depends on the seed of the hash.
//
// A flat dict has its values behind its header, sorted by key, and is copied on every change. If it is a
// record, its type is a shape, which has the keys (dict_shape.h). A small dict whose keys are data is loose:
// it has them behind its values. Any other is large (large_dict.h).
#pragma once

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

struct Dict : kl_dict {
  Value value() const { return {Tag::Dict, this}; }
  bool is_flat() const { return type != &large_dict_type; }
  bool is_record() const { return type->key_count != 0; }

  // Null if the key is missing.
  const Value* find(const String& key) const;
  const Value* find(std::string_view key) const { return find(static_string(key)); }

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
};

inline const Dict& dict_of(Value dict) { return dict.as<Dict>(); }

const Dict& empty_dict();
const Dict& with_entry(Context& k, const Dict& dict, const String& key, Value value);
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
