// Flat lists: making them, and growing them within their buffers.
#include <algorithm>
#include <new>

#include "runtime/tweakflow/containers/copy_few.h"
#include "runtime/tweakflow/containers/list_parts.h"
#include "runtime/tweakflow/errors.h"

namespace kiln::tweakflow {
namespace {

// Copying this many items costs no more than a visit to a tree.
constexpr std::size_t cheap_copy = 32;
// Lists up to this length are seldom grown further, so they get no buffer.
constexpr std::size_t short_length = 6;

constinit Value no_items[1];
constinit const List empty_list = {{&static_list_type, no_items, nullptr, 0, 0}};

List& make_header(Context& k, const void* storage, Value* items, std::size_t length) {
  auto& list = k.heap.make<List>(kl_tweakflow_list_type);
  list.items = items;
  list.storage = const_cast<void*>(storage);
  list.length = length;
  list.height = 0;
  return list;
}

List& make_inline(Context& k, Values first, Values second = {}) {
  const std::size_t length = first.size() + second.size();
  auto& list = k.heap.make<List>(kl_tweakflow_list_type, length * sizeof(Value));
  list.items = reinterpret_cast<Value*>(&list + 1);
  list.storage = nullptr;
  list.length = length;
  list.height = 0;
  copy_few(second, copy_few(first, list.flat_items()));
  return list;
}

inline void write_at_back(ListBuffer& buffer, Values items) {
  std::copy(items.begin(), items.end(), buffer.slots() + buffer.back);
  buffer.back += items.size();
}

List& make_buffered(Context& k, Values first, Values second, std::size_t front_room, std::size_t back_room) {
  const std::size_t length = first.size() + second.size();
  ListBuffer& buffer = make_list_buffer(k, front_room + length + back_room, front_room);
  write_at_back(buffer, first);
  write_at_back(buffer, second);
  return make_header(k, &buffer, buffer.slots() + front_room, length);
}

// The list's buffer, if nothing has been written beyond that end of the list.
[[gnu::always_inline]] inline ListBuffer* buffer_ending_with(const List& list, End end) {
  auto* buffer = static_cast<ListBuffer*>(list.storage);
  if (buffer == nullptr || buffer->type != &list_buffer_type) return nullptr;
  const bool is_at_end = end == End::Back ? list.flat_items() + list.length == buffer->slots() + buffer->back
                                          : list.flat_items() == buffer->slots() + buffer->front;
  return is_at_end ? buffer : nullptr;
}

std::size_t room_at(const ListBuffer* buffer, End end) {
  if (buffer == nullptr) return 0;
  return end == End::Back ? buffer->capacity - buffer->back : buffer->front;
}

[[gnu::always_inline]] inline const List& extend_in_place(Context& k, const List& list, ListBuffer& buffer,
                                                          End end, Values items) {
  Value* first = list.flat_items();
  if (end == End::Back) {
    copy_few(items, buffer.slots() + buffer.back);
    k.write_barrier(Values(buffer.slots() + buffer.back, items.size()));
    buffer.back += items.size();
  } else {
    buffer.front -= items.size();
    first -= items.size();
    copy_few(items, first);
    k.write_barrier(Values(first, items.size()));
  }
  return make_header(k, &buffer, first, list.length + items.size());
}

const List* extend_by_copying(Context& k, const List& list, ListBuffer* buffer, End end, Values items) {
  const Values old(list.flat_items(), list.length);
  const Values first = end == End::Back ? old : items;
  const Values second = end == End::Back ? items : old;
  const std::size_t length = old.size() + items.size();
  if (length <= short_length) return &make_inline(k, first, second);

  // Filling a buffer pays for one copy of it. Those who come later get a tree.
  const auto end_bit = static_cast<unsigned>(end);
  const bool has_paid = buffer != nullptr && (buffer->outgrown_ends & end_bit) == 0;
  if (!has_paid && old.size() > std::max(cheap_copy, items.size())) return nullptr;
  if (has_paid) buffer->outgrown_ends |= end_bit;

  const End other_end = end == End::Back ? End::Front : End::Back;
  const std::size_t most_room = (max_list_length - length) / 2;
  const std::size_t room = std::min(has_paid ? length : 2, most_room);
  const std::size_t other_room =
      std::min({room_at(buffer_ending_with(list, other_end), other_end), length, most_room});
  return end == End::Back ? &make_buffered(k, first, second, other_room, room)
                          : &make_buffered(k, first, second, room, other_room);
}

}  // namespace

[[gnu::noinline]] void reject_list_length(Context& k) {
  raise_error(k, code::index_out_of_bounds, "exceeding list size limit of 2147483647 items");
}

ListBuffer& make_list_buffer(Context& k, std::size_t capacity, std::size_t start) {
  check_list_length(k, capacity);
  auto& buffer = k.heap.make<ListBuffer>(list_buffer_type, capacity * sizeof(Value));
  buffer.front = start;
  buffer.back = start;
  buffer.capacity = capacity;
  buffer.outgrown_ends = 0;
  return buffer;
}

Value make_list(Context& k, Values items) {
  if (items.empty()) return empty_list.value();
  return (items.size() <= max_inline_items ? make_inline(k, items) : make_buffered(k, items, {}, 0, 0))
      .value();
}

// The buffer comes last, so that it is young and needs no write barrier.
List& allocate_list(Context& k, std::size_t count) {
  const bool is_inline = count <= max_inline_items;
  auto& list = k.heap.make<List>(kl_tweakflow_list_type, is_inline ? count * sizeof(Value) : 0);
  list.items = reinterpret_cast<Value*>(&list + 1);
  list.storage = nullptr;
  list.length = 0;
  list.height = 0;
  if (is_inline) return list;
  ListBuffer& buffer = make_list_buffer(k, count);
  list.storage = &buffer;
  list.items = buffer.slots();
  k.write_barrier(&list);
  return list;
}

const List& window_on(Context& k, const List& list, std::size_t begin, std::size_t end) {
  if (begin == end) return empty_list;
  return make_header(k, list.storage != nullptr ? list.storage : &list, list.flat_items() + begin,
                     end - begin);
}

const List* extend_flat(Context& k, const List& list, End end, Values items) {
  ListBuffer* buffer = buffer_ending_with(list, end);
  if (buffer != nullptr && items.size() <= room_at(buffer, end)) {
    return &extend_in_place(k, list, *buffer, end, items);
  }
  check_list_length(k, list.length + items.size());
  return extend_by_copying(k, list, buffer, end, items);
}

void reserve(Context& k, List& list, std::size_t more) {
  if (more <= room_at(static_cast<ListBuffer*>(list.storage), End::Back)) return;
  const std::size_t needed = list.length + more;
  check_list_length(k, needed);
  ListBuffer& buffer =
      make_list_buffer(k, std::clamp<std::size_t>(2 * list.size() + 4, needed, max_list_length));
  write_at_back(buffer, {list.flat_items(), list.length});
  list.storage = &buffer;
  list.items = buffer.slots();
  k.write_barrier(&list);
}

[[gnu::flatten]] ListBuilder::ListBuilder(Context& k, std::size_t capacity) : k_(k) {
  ListBuffer& buffer = make_list_buffer(k, capacity);
  list_ = &make_header(k, &buffer, buffer.slots(), 0);
}

void ListBuilder::push(Values items) {
  reserve(k_, *list_, items.size());
  write_at_back(*static_cast<ListBuffer*>(list_->storage), items);
  k_.write_barrier(Values(list_->flat_items() + list_->length, items.size()));
  list_->length += items.size();
}

}  // namespace kiln::tweakflow

using namespace kiln;
using namespace kiln::tweakflow;

[[gnu::noinline]] static kl_word append_generally(kl_context* k, const List& list, Value item) {
  return guarded(k, [&](Context& context) { return word_of(&append(context, list, {&item, 1})); });
}

// The usual case calls nothing, and so saves no registers.
kl_word kl_tweakflow_appended(kl_context* k, kl_word list, kl_tag tag, kl_word item) {
  const auto& shorter = object_at<List>(list);
  ListBuffer* buffer = shorter.is_flat() ? buffer_ending_with(shorter, End::Back) : nullptr;
  void* cell = room_at(buffer, End::Back) > 0 ? context_of(k).heap.try_allocate(sizeof(List)) : nullptr;
  if (cell == nullptr) return append_generally(k, shorter, {tag, item});
  context_of(k).store(buffer->slots()[buffer->back++], {tag, item});
  return word_of(new (cell) List{{&kl_tweakflow_list_type, shorter.items, buffer, shorter.length + 1, 0}});
}
