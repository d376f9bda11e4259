// What a type's trace method reports its references to. The stack is explicit, so nesting has no limit.
//
// In a large heap an object is seldom in the processor's cache. So a visit only asks for it and its mark, and
// notes it down, and a whole batch is marked at once, by which time most have arrived.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include <vector>

#include "runtime/heap/page.h"
#include "runtime/values/type.h"

namespace kiln {

class Tracer {
 public:
  Tracer() = default;
  // One that marks nothing, and only lists what it is shown.
  explicit Tracer(std::vector<const void*>& list) : list_(&list) {}

  // `object` may be null, or static.
  void visit(const void* object) {
    if (object == nullptr) return;
    __builtin_prefetch(object);
    __builtin_prefetch(&Page::of(object).marks[Page::offset_of(object) / granule / 64]);
    batch_[batch_size_] = static_cast<const Object*>(object);
    if (++batch_size_ == batch_.size()) finish_batch();
  }

  void visit(const Value& value) {
    if (value.is_object()) visit(&value.as<Object>());
  }

  void visit(Values values) {
    for (const Value& value : values) visit(value);
  }

  // For the trace method of a container that can be long: those of its items that need a visit. After one
  // store to an old array of a million items, that is sixteen.
  template <class Item>
  std::span<Item> part_to_visit(std::span<Item> items) const {
    if (dirty_end_ == nullptr) return items;
    const auto position = [&](const char* address) {
      const std::ptrdiff_t offset = word_of(address) - word_of(items.data());
      return std::min(std::max<std::ptrdiff_t>(offset, 0) / sizeof(Item), items.size());
    };
    const std::size_t first = position(dirty_begin_);
    return items.subspan(first, position(dirty_end_ + sizeof(Item) - 1) - first);
  }

  // Visits what the object refers to.
  void trace(const Object* object) {
    if (const auto trace = object->type->methods->trace) trace(*this, object, *object->type);
  }

  // The same for an object of which only that part has changed.
  void trace(const Object* object, const char* dirty_begin, const char* dirty_end) {
    dirty_begin_ = dirty_begin;
    dirty_end_ = dirty_end;
    trace(object);
    dirty_end_ = nullptr;
  }

  // Marks all that the objects which were visited lead to.
  void drain();

  std::size_t visit_count() const { return visit_count_; }

 private:
  void finish_batch();

  std::array<const Object*, 64> batch_;  // visited, and not yet marked
  std::size_t batch_size_ = 0;
  std::vector<const Object*> pending_;  // marked, and not yet traced
  std::size_t pending_count_ = 0;
  std::vector<const void*>* list_ = nullptr;
  const char* dirty_begin_ = nullptr;
  const char* dirty_end_ = nullptr;
  std::size_t visit_count_ = 0;
};

}  // namespace kiln
