// The protocol of maps. An immutable map is the same object under another tag.
#include "kiln/internal/abi.h"
#include "kiln/internal/tengo.h"
#include "runtime/map/map.h"
#include "runtime/tengo/types/conversions.h"
#include "runtime/tengo/types/protocol.h"

namespace kiln::tengo {
namespace {

std::optional<Key> to_key(Context& k, Value index) {
  if (index.is(Tag::Int)) return Key::of(index.as_int());
  const std::optional<Value> string = to_string(k, index);
  return string ? std::optional(Key::of(string->as<String>())) : std::nullopt;
}

std::optional<Value> map_get(Context& k, Value map, Value index) {
  const std::optional<Key> key = to_key(k, index);
  if (!key) return std::nullopt;
  const Value* found = map.as<Map>().find(*key);
  return found != nullptr ? *found : Value();
}

bool map_set(Context& k, Value map, Value index, Value item) {
  const std::optional<Key> key = to_key(k, index);
  if (key) map.as<Map>().set(k, *key, item);
  return key.has_value();
}

Value copy_map(Context& k, Value value) {
  const Nesting nesting(k);
  Map& duplicate = clone_map(k, value.as<Map>());
  duplicate.for_each([&](Key key, Value item) {
    k.poll();
    if (item.is_object()) k.store(*duplicate.find(key), copy(k, item));
  });
  return duplicate.value();
}

// The keys that a map had when a loop began, without a copy: its shape, or its table, to which keys are only
// ever added at the end and which is left behind whole when the map outgrows it. A shape has the low bit set.
//
// A key that is deleted during the loop and then added again still has its turn. To tell its hole from older
// ones, the high half of a position says how many holes the table had at the start.
class KeysAtStart {
 public:
  explicit KeysAtStart(kl_word cursor) : cursor_(cursor) {}

  // Only when the loop begins.
  std::int64_t end() const { return is_shape() ? shape().key_count : first_position() + table().used; }

  Key key(std::int64_t position) const {
    return is_shape() ? Key::of(key_of(shape(), position)) : entry_at(position).key.restored();
  }

  // The usual case for a table, which takes no search: the map still has it, and the entry is there.
  bool is_current(const Map& map, std::int64_t position) const {
    return word_of(map.values) == cursor_ && position != 0 && is_inside(position) &&
           !entry_at(position).is_hole();
  }

  // The first position from this one on whose key the map still has.
  [[gnu::noinline]] std::int64_t seek(const Map& map, std::int64_t position) const {
    if (position == 0 && !is_shape()) position = first_position();
    while (is_inside(position) && item(map, position) == nullptr) position = after_gap(position);
    return position;
  }

  // Null if the map does not have the key.
  const Value* item(const Map& map, std::int64_t position) const {
    if (is_shape()) return map.is_hashed() ? map.find(key(position)) : &map.fields()[position];
    const Table::Entry& entry = entry_at(position);
    if (entry.is_hole())
      return entry.earlier_holes() >= holes_at_start(position) ? map.find(key(position)) : nullptr;
    return &map.table() == &table() ? &entry.value : map.find(key(position));
  }

 private:
  static std::uint32_t index_of(std::int64_t position) { return position; }
  static std::uint32_t holes_at_start(std::int64_t position) { return position >> 32; }
  std::int64_t first_position() const { return std::int64_t{table().hole_count()} << 32; }
  const Table::Entry& entry_at(std::int64_t position) const { return table().entries()[index_of(position)]; }

  bool is_inside(std::int64_t position) const {
    return index_of(position) < (is_shape() ? shape().key_count : table().used);
  }

  // A whole run of holes can be passed over while all of them are old.
  std::int64_t after_gap(std::int64_t position) const {
    if (is_shape() || table().hole_count() != holes_at_start(position)) return position + 1;
    const std::size_t index = index_of(position);
    return position + static_cast<std::int64_t>(std::max<std::size_t>(table().skip_holes(index) - index, 1));
  }

  bool is_shape() const { return (cursor_ & 1) != 0; }
  const Type& shape() const { return object_at<Type>(cursor_ - 1); }
  const Table& table() const { return object_at<Table>(cursor_); }

  kl_word cursor_;
};

constexpr Iteration map_iteration = {
    .start = [](Context&, Value map) { return kl_tengo_map_start(map.word); },
    .end = [](Value, kl_word cursor) { return kl_tengo_map_end(cursor); },
    .seek = [](Context&, Value map, kl_word cursor,
               std::int64_t position) { return kl_tengo_map_seek(map.word, cursor, position); },
    .key = [](Context& k, Value, kl_word cursor,
              std::int64_t position) { return KeysAtStart(cursor).key(position).value(k); },
    .item = [](Context&, Value map, kl_word cursor,
               std::int64_t position) { return *KeysAtStart(cursor).item(map.as<Map>(), position); },
};

constexpr Protocol map_protocol_with(decltype(Protocol::index_set) index_set) {
  return {.is_falsy = [](Context&, Value map) { return map.as<Map>().size() == 0; },
          .copy = copy_map,
          .index_get = map_get,
          .index_set = index_set,
          .iteration = &map_iteration};
}

}  // namespace

constinit const Protocol map_protocol = map_protocol_with(map_set);
constinit const Protocol immutable_map_protocol = map_protocol_with(nullptr);

}  // namespace kiln::tengo

using namespace kiln;

kl_word kl_tengo_map_start(kl_word map_word) {
  const auto& map = object_at<Map>(map_word);
  return map.is_hashed() ? word_of(&map.table()) : word_of(map.type) + 1;
}

kl_word kl_tengo_map_end(kl_word cursor) { return tengo::KeysAtStart(cursor).end(); }

kl_word kl_tengo_map_seek(kl_word map, kl_word cursor, kl_word position) {
  const tengo::KeysAtStart keys(cursor);
  if (keys.is_current(object_at<Map>(map), position)) return position;
  return keys.seek(object_at<Map>(map), position);
}

kl_word kl_tengo_map_key(kl_context* k, kl_word cursor, kl_word position) {
  return guarded(
      k, [&](Context& context) { return tengo::KeysAtStart(cursor).key(position).value(context).word; });
}

kl_word kl_tengo_map_item(kl_context* k, kl_word map, kl_word cursor, kl_word position) {
  return give(k, *tengo::KeysAtStart(cursor).item(object_at<Map>(map), position));
}
