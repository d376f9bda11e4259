// What a type's trace method reports its references to. The stack is explicit, so nesting has no limit.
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
  // In a large heap an object is seldom in the processor's cache, so it is asked for when it is visited, and
  // looked at only some visits later.
  explicit Tracer(bool is_heap_large) : mode_(is_heap_large ? Mode::Prefetch : Mode::Mark) {}
  // One that marks nothing, and only lists what it is shown.
  explicit Tracer(std::vector<const void*>& list) : mode_(Mode::List), list_(&list) {}

  // `object` may be null, or static.
  void visit(const void* object) {
    if (object == nullptr) return;
    if (mode_ == Mode::Prefetch) {
      __builtin_prefetch(object);
      __builtin_prefetch(&Page::of(object).marks[Page::offset_of(object) / granule / 64]);
      object = std::exchange(fetched_[visit_count_ % fetched_.size()], object);
    }
    ++visit_count_;
    if (object != nullptr) mode_ == Mode::List ? add_to_list(object) : mark(object);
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
  void drain() {
    for (std::size_t idle = 0, next = visit_count_; idle < fetched_.size();) {
      if (pending_count_ > 0) {
        const Object* object = pending_[--pending_count_];
        object->type->methods->trace(*this, object, *object->type);
        idle = 0;
        next = visit_count_;
      } else if (const void* object = std::exchange(fetched_[next++ % fetched_.size()], nullptr)) {
        mark(object);
        idle = 0;
      } else {
        ++idle;
      }
    }
  }

  std::size_t visit_count() const { return visit_count_; }

 private:
  enum class Mode { Mark, Prefetch, List };

  [[gnu::noinline]] void add_to_list(const void* object) {
    if (static_cast<const Object*>(object)->type->is_static == 0) list_->push_back(object);
  }

  [[gnu::always_inline]] void mark(const void* object) {
    const Type& type = *static_cast<const Object*>(object)->type;
    if (type.is_static != 0 || is_marked(object)) return;
    if (is_large(object)) {
      LargeHeader::of(object).marked = 1;
    } else {
      Page::of(object).mark(Page::offset_of(object));
    }
    if (type.methods->trace == nullptr) return;
    // Growing is a tail call, so that the usual case saves no registers.
    if (pending_count_ == pending_.size()) return grow_and_push(object);
    pending_[pending_count_++] = static_cast<const Object*>(object);
  }

  [[gnu::noinline]] void grow_and_push(const void* object) {
    pending_.resize(std::max<std::size_t>(2 * pending_.size(), 64));
    pending_[pending_count_++] = static_cast<const Object*>(object);
  }

  const Mode mode_;
  std::array<const void*, 16> fetched_ = {};  // visited, and not yet marked
  std::vector<const Object*> pending_;        // marked, and not yet traced
  std::size_t pending_count_ = 0;
  std::vector<const void*>* list_ = nullptr;
  const char* dirty_begin_ = nullptr;
  const char* dirty_end_ = nullptr;
  std::size_t visit_count_ = 0;
};

}  // namespace kiln
