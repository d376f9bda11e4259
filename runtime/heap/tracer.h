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
  Tracer() = default;
  // One that marks nothing, and only lists what it is shown.
  explicit Tracer(std::vector<const void*>& list) : list_(&list) {}

  // `object` may be null, or static. It is seldom in the processor's cache, so it is asked for now, and
  // looked at only some visits later.
  void visit(const void* object) {
    if (object == nullptr) return;
    if (KL_UNLIKELY(list_ != nullptr)) return add_to_list(object);
    __builtin_prefetch(object);
    __builtin_prefetch(&Page::of(object).marks[Page::offset_of(object) / granule / 64]);
    if (const void* earlier = std::exchange(fetched_[visit_count_++ % fetched_.size()], object))
      mark(earlier);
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
      if (!pending_.empty()) {
        const Object* object = pending_.back();
        pending_.pop_back();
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
  [[gnu::noinline]] void add_to_list(const void* object) {
    if (static_cast<const Object*>(object)->type->is_static == 0) list_->push_back(object);
  }

  void mark(const void* object) {
    const Type& type = *static_cast<const Object*>(object)->type;
    if (type.is_static != 0 || is_marked(object)) return;
    if (is_large(object)) {
      LargeHeader::of(object).marked = 1;
    } else {
      Page::of(object).mark(Page::offset_of(object));
    }
    if (type.methods->trace != nullptr) pending_.push_back(static_cast<const Object*>(object));
  }

  std::array<const void*, 16> fetched_ = {};  // visited, and not yet marked
  std::vector<const Object*> pending_;        // marked, and not yet traced
  std::vector<const void*>* list_ = nullptr;
  const char* dirty_begin_ = nullptr;
  const char* dirty_end_ = nullptr;
  std::size_t visit_count_ = 0;
};

}  // namespace kiln
