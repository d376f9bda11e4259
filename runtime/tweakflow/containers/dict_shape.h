// The shapes of records. As in runtime/map/shape.h, a shape is a type that lists keys, and generated code
// finds a constant key through the same rows of caches. Here the keys are sorted, and a context has one shape
// for each set of them, however its records were made: {:a 1, :b 2} and {...{:b 2}, :a 1} share theirs.
//
// The keys of a literal always get a shape. Other sets may be data, such as the words of a text, so they get
// one only when they are met for the second time, and while the context's allowance lasts.
#pragma once

#include <bitset>
#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "runtime/tweakflow/containers/dict.h"

namespace kiln::tweakflow {

extern const Type static_dict_type, loose_dict_type;

using Keys = std::span<const String* const>;

// What an operation makes of the keys of records.
struct Transition {
  enum class Kind : std::uint8_t { Literal, Add, Subset, Merge };

  // The question: a shape and the hash of a key, positions or another shape; or a text and its length.
  Kind kind;
  const void* from;
  std::uint64_t detail;

  // The answer: the new shape, and the positions in it that each operand has a value for.
  const Type* shape = nullptr;
  Positions left = 0;
  Positions right = 0;
};

// A context's shapes, which last until it closes.
class DictShapes {
 public:
  const Type& spelt_by(std::string_view keys);
  // Null if these keys, which are sorted, are to have none.
  const Type* shape_for(Keys keys);

  // The remembered answer. Its shape is null if there is none.
  const Transition& recall(const Transition& question) { return place_of(question); }
  void remember(const Transition& answer);

 private:
  struct OwnKey {
    std::string text;
    String string;
  };

  struct Shape : RecordType {
    std::vector<kl_string*> own_keys;
    std::string index;
  };

  Transition& place_of(const Transition& question) {
    const std::uint64_t hash = (word_of(question.from) + (question.detail << 3)) * 0x9E3779B97F4A7C15U >> 40;
    for (std::size_t position = hash;; ++position) {
      Transition& place = transitions_[position & transition_mask_];
      if (place.shape == nullptr ||
          (place.from == question.from && place.detail == question.detail && place.kind == question.kind))
        return place;
    }
  }

  const Type* find(Keys keys, std::uint64_t hash) const;
  const Type& add(Keys keys, std::uint64_t hash);
  String& intern(std::string_view text);
  bool has_met_before(std::uint64_t hash);

  std::deque<Shape> shapes_;
  std::unordered_multimap<std::uint64_t, const Type*> by_hash_;
  std::deque<OwnKey> keys_;
  std::unordered_map<std::string_view, String*> keys_by_text_;
  std::size_t bytes_used_ = 0;

  std::bitset<4096> met_;
  std::size_t met_count_ = 0;

  std::size_t transition_mask_ = 15;
  std::vector<Transition> transitions_ = std::vector<Transition>(transition_mask_ + 1);
  std::size_t transition_count_ = 0;
};

extern const Methods record_methods;

}  // namespace kiln::tweakflow
