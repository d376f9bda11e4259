#include "compiler/embed/go/links.h"

#include <algorithm>
#include <bit>

#include "kiln/internal/go.h"
#include "runtime/array/array.h"
#include "runtime/heap/tracer.h"
#include "runtime/map/map.h"

namespace kiln::embed::go {

// Pruning must know which links the script can still reach, which the collector's marks tell. They are valid
// only between marking and sweeping, and the only code that runs then is finalizers. So this poses as a large
// object that nothing refers to, and reads the marks in its finalizer.
struct alignas(granule) MarkReader {
  struct Body : Object {
    Links* links;
  };

  static void read_marks(void* data, const Type&) {
    Links* const links = static_cast<Body*>(data)->links;
    for (std::size_t id = 0; links != nullptr && id < links->size(); ++id) {
      std::uint64_t& verdict = links->verdicts_[id];
      if (verdict != KL_GO_KEEP_IF_REACHED) continue;
      const auto& object = (*links)[id].value.as<Object>();
      verdict = object.type->is_static != 0 || is_marked(&object) ? KL_GO_KEEP : KL_GO_DROP;
    }
  }
  static constexpr Methods methods = {.finalize = read_marks};
  static constexpr Type type = {.methods = &methods, .name = "marks"};

  LargeHeader header = {};
  Body body = {{&type}, nullptr};
};

std::uint32_t& Links::place_of(Value value) {
  const std::size_t mask = index_.size() - 1;
  for (std::size_t i = static_cast<std::uint64_t>(value.word) * 0x9E3779B97F4A7C15U >> 32;; ++i) {
    std::uint32_t& place = index_[i & mask];
    if (place == 0) return place;
    if (const Value known = links_[place - 1].value; known.word == value.word && known.tag == value.tag)
      return place;
  }
}

std::optional<std::uint32_t> Links::find(Value value) {
  if (indexed_ == 0 || 2 * links_.size() >= index_.size()) {
    index_.assign(std::bit_ceil(3 * links_.size() + 64), 0);
    indexed_ = 0;
  }
  for (; indexed_ < links_.size(); ++indexed_) {
    if (links_[indexed_].value.is_object()) place_of(links_[indexed_].value) = indexed_ + 1;
  }
  const std::uint32_t place = place_of(value);
  return place != 0 ? std::optional(place - 1) : std::nullopt;
}

std::uint32_t Links::add(Value value) {
  links_.push_back({value});
  return links_.size() - 1;
}

void Links::put(std::uint32_t id, Value value) {
  if (id >= links_.size()) links_.resize(id + 1);
  if (id < indexed_) indexed_ = 0;
  links_[id].value = value;
}

void Links::take_snapshot(std::uint32_t id) {
  const Value value = links_[id].value;
  if (value.is(any_map)) links_[id].snapshot = clone_map(k_, value.as<Map>()).value();
  if (value.is(Tag::Bytes)) links_[id].snapshot = make_bytes(k_, text_of(value));
  if (!value.is(any_array)) return;
  const auto& array = value.as<Array>();
  Array& items = make_array(k_, array.length);
  for (std::size_t i = 0; i < array.length; ++i) items.push(k_, array.at(i));
  links_[id].snapshot = items.value();
}

void Links::truncate(std::size_t count) {
  if (count >= links_.size()) return;
  links_.resize(count);
  if (indexed_ > count) indexed_ = 0;
}

// A flush has just sent all changes, so each snapshot equals its object. They would only keep garbage alive,
// so they are dropped for the collection and taken again afterwards.
void Links::prune(std::span<std::uint64_t> verdicts) {
  struct Pruning {
    Links& links;
    MarkReader& reader;
    ~Pruning() {
      reader.body.links = nullptr;
      links.verdicts_ = {};
    }
  };
  {
    const Pruning pruning{*this, k_.state<MarkReader>()};
    pruning.reader.body.links = this;
    verdicts_ = verdicts;
    k_.heap.watch(&pruning.reader.body);
    k_.heap.collect();
  }
  std::size_t kept = 0;
  for (std::size_t id = 0; id < verdicts.size(); ++id) {
    verdicts[id] = verdicts[id] == KL_GO_KEEP ? 1 : 0;
    if (verdicts[id] != 0) links_[kept++] = {links_[id].value};
  }
  links_.resize(kept);
  indexed_ = 0;
  for (std::uint32_t id = 0; id < kept; ++id) take_snapshot(id);
}

void Links::trace(Tracer& tracer) const {
  for (std::size_t id = 0; id < links_.size(); ++id) {
    if (verdicts_.empty()) tracer.visit(links_[id].snapshot);
    if (verdicts_.empty() || verdicts_[id] == KL_GO_KEEP) tracer.visit(links_[id].value);
  }
}

}  // namespace kiln::embed::go
