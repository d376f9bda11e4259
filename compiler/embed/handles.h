// What a kiln_value is. A scalar is its own tag and word. For an object the word is a place in a table that
// the collector traces, and the bits above the tag are a serial number that the place must still have. So a
// handle that has ended, or that belongs to another context, is caught instead of followed.
#pragma once

#include <cstdint>
#include <vector>

#include "kiln/kiln.h"
#include "runtime/heap/roots.h"

namespace kiln::embed {

class Handles final : Root {
 public:
  explicit Handles(Context& k);

  static constexpr kiln_value scalar(Value value) {
    return {{static_cast<std::uint64_t>(value.tag), static_cast<std::uint64_t>(value.word)}};
  }
  // The number is that of its error in the context's FailureHistory.
  static constexpr kiln_value failed(kiln_status status, std::uint64_t number = 0) {
    return {{failed_mark, number << 8 | status}};
  }
  static constexpr kiln_value none() { return {{none_mark, 0}}; }

  static bool is_scalar(kiln_value value) { return value.opaque[0] <= KL_CHAR; }
  static bool is_none(kiln_value value) { return value.opaque[0] == none_mark; }
  static Value scalar_in(kiln_value value) {
    return {tag_in(value), static_cast<std::int64_t>(value.opaque[1])};
  }
  static Tag tag_in(kiln_value value) { return static_cast<Tag>(value.opaque[0] & tag_mask); }
  static kiln_status status_in(kiln_value value) {
    return value.opaque[0] == failed_mark ? static_cast<kiln_status>(value.opaque[1] & 0xFF) : KILN_OK;
  }
  static std::uint64_t failure_in(kiln_value value) { return value.opaque[1] >> 8; }

  // One that no other context is likely to give out. It has 56 bits.
  std::uint64_t take_number() { return ++serial_ << 8 >> 8; }

  // It lasts until the innermost scope closes.
  kiln_value hold(Value value) { return value.is_object() ? hold_object(value) : scalar(value); }
  std::size_t open_scope() const { return scoped_.size(); }
  void close_scope(std::size_t scope) {
    if (scope < scoped_.size())
      scoped_.erase(scoped_.begin() + static_cast<std::ptrdiff_t>(scope), scoped_.end());
  }

  kiln_value keep(Value value);
  // False if it is no kept handle.
  bool release(kiln_value handle);

  // Ends them all.
  void clear() {
    scoped_.clear();
    kept_.clear();
    first_free_ = -1;
  }

  // Null unless it is a live handle of this context.
  const Value* find(kiln_value handle) const {
    const std::uint64_t place = handle.opaque[1];
    const Slot* slot = place < scoped_.size()  ? &scoped_[place]
                       : ~place < kept_.size() ? &kept_[~place]
                                               : nullptr;
    return slot != nullptr && slot->stamp == handle.opaque[0] ? &slot->value : nullptr;
  }

 private:
  static constexpr std::uint64_t tag_mask = 0xFF;
  static constexpr std::uint64_t failed_mark = 0xFF;
  static constexpr std::uint64_t none_mark = 0xFE;

  struct Slot {
    Value value;
    std::uint64_t stamp = 0;  // the serial number and the tag
  };

  Slot stamped(Value value) { return {value, (++serial_ << 8) | static_cast<unsigned>(value.tag)}; }
  kiln_value hold_object(Value value) {
    return {{scoped_.emplace_back(stamped(value)).stamp, scoped_.size() - 1}};
  }
  void trace(Tracer& tracer) const override;

  std::uint64_t serial_;
  std::vector<Slot> scoped_;
  std::vector<Slot> kept_;  // their places count down from -1
  // Free places form a list through their words, so releasing needs no memory.
  std::int64_t first_free_ = -1;
};

}  // namespace kiln::embed
