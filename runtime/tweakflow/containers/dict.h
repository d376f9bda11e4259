// Immutable dicts from strings to values.
//
// A small dict is a sorted run of entries behind its header, and is copied on every change. A large one is a
// hash array mapped trie, of which a change copies one path. Either is walked in the order of its keys, so
// that no result depends on the seed of the hash.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <span>
#include <string_view>
#include <utility>

#include "kiln/internal/abi.h"
#include "kiln/internal/tweakflow.h"
#include "runtime/string/string.h"

namespace kiln::tweakflow {

inline constexpr std::size_t max_flat_dict_size = 12;

extern const Type dict_type;

struct Entry {
  const String* key;
  Value value;
};

struct Dict : kl_dict {
  Value value() const { return {Tag::Dict, this}; }
  bool is_flat() const { return static_cast<std::size_t>(size) <= max_flat_dict_size; }
  std::span<Entry> flat_entries() const {
    return {reinterpret_cast<Entry*>(const_cast<Dict*>(this) + 1), static_cast<std::size_t>(size)};
  }

  // Null if the key is missing.
  const Value* find(const String& key) const;
  const Value* find(std::string_view key) const { return find(static_string(key)); }

  // Nil if the key is missing.
  Value get(std::string_view key) const {
    const Value* found = find(key);
    return found != nullptr ? *found : Value();
  }
};

inline const Dict& dict_of(Value dict) { return dict.as<Dict>(); }

const Dict& empty_dict();
const Dict& with_entry(Context& k, const Dict& dict, const String& key, Value value);
const Dict& without_key(Context& k, const Dict& dict, const String& key);
// The entries of `right` win.
const Dict& merge(Context& k, const Dict& left, const Dict& right);

// For records: make_dict(k, {{"year", Value::integer(1970)}, {"zone", make_string(k, "UTC")}}).
Value make_dict(Context& k, std::initializer_list<std::pair<std::string_view, Value>> entries);
// Keys and values take turns. The keys are strings, distinct and sorted.
const Dict& make_sorted_dict(Context& k, Values keys_and_values);

// The entries of a dict, sorted bytewise by key. Lives on the stack, where it keeps the dict alive.
class Entries {
 public:
  Entries(Context& k, const Dict& dict);
  Entries(const Entries&) = delete;
  Entries& operator=(const Entries&) = delete;
  ~Entries() { asm volatile("" : : "r"(dict_), "r"(sorted_)); }

  auto begin() const { return entries_.begin(); }
  auto end() const { return entries_.end(); }
  std::size_t size() const { return entries_.size(); }
  const Entry& operator[](std::size_t index) const { return entries_[index]; }

 private:
  const Dict* dict_;
  const Object* sorted_ = nullptr;  // of a trie; in the heap, where the memory limit sees it
  std::span<const Entry> entries_;
};

}  // namespace kiln::tweakflow
