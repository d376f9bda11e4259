// Reads a message from Go. All new objects are made before any is filled, so records may refer to each other.
#include "compiler/embed/copies.h"
#include "compiler/embed/go/bridge.h"
#include "runtime/array/array.h"
#include "runtime/tengo/time/time.h"
#include "runtime/tengo/types/error.h"

namespace kiln::embed::go {
namespace {

struct RecordHead {
  explicit RecordHead(const std::uint64_t* words)
      : kind(words[0] & 0xFF), count(words[0] >> 8), id(words[1] >> 32), length(words[1]), detail(words[2]) {}

  const Type& representation(const Type& general) const {
    return detail != 0 ? object_at<Type>(detail) : general;
  }

  unsigned kind;
  std::size_t count;
  std::uint32_t id;
  std::uint32_t length;
  std::uint64_t detail;
};

class MessageReader {
 public:
  explicit MessageReader(Bridge& bridge) : bridge_(bridge), k_(bridge.k), links_(bridge.links) {}

  void read() {
    if (bridge_.words[0] < bridge_.size) {
      for_each_record([&](const RecordHead& record) { make(record); });
      for_each_record([&](const RecordHead& record) { fill(record); });
    }
    next_ = bridge_.words + 1;
    for (std::size_t count = *next_++; count > 0; --count) assign(*next_++);
    bridge_.items.clear();
    for (std::size_t count = *next_++; count > 0; --count) bridge_.items.push_back(item());
  }

 private:
  template <class Visit>
  void for_each_record(Visit visit) {
    for (std::size_t at = bridge_.words[0]; at < bridge_.size;) {
      const RecordHead record(bridge_.words + at);
      next_ = bridge_.words + at + KL_GO_RECORD_HEAD;
      if (record.kind != KL_GO_SKIPPED) visit(record);
      at += record.length;
    }
  }

  void assign(std::uint64_t variable) {
    const auto global = static_cast<std::uint32_t>(variable);
    const Value value = k_.global(global) = item();
    RootedValues& values = bridge_.assigned_values;
    if (global >= values.size()) values.resize(global + 1, {Tag::Absent, kl_word{0}});
    if (std::exchange(values[global], value).is(Tag::Absent)) bridge_.assigned.push_back(variable);
  }

  bool take(unsigned kind) { return *next_ == kind && ++next_ != nullptr; }

  std::string_view text() {
    const std::string_view found(reinterpret_cast<const char*>(next_ + 1), *next_ >> 8);
    next_ += 1 + (found.size() + 7) / 8;
    return found;
  }

  Value item() {
    if ((*next_ & 0xFF) == KL_GO_STRING) return make_string(k_, text());
    const std::uint64_t head = *next_++;
    switch (head & 0xFF) {
      case KL_GO_BOOL: return Value::boolean(head >> 8 != 0);
      case KL_GO_CHAR: return Value::character(static_cast<std::int32_t>(head >> 8));
      case KL_GO_INT: return {Tag::Int, static_cast<kl_word>(*next_++)};
      case KL_GO_FLOAT: return {Tag::Float, static_cast<kl_word>(*next_++)};
      case KL_GO_STATIC: return {Tag::Function, static_cast<kl_word>(*next_++)};
      case KL_GO_LINK: return links_[head >> 8].value;
      default: return {};
    }
  }

  void make(const RecordHead& record) {
    const bool is_known = record.id < links_.size() && links_[record.id].value.is_object();
    if (record.kind == KL_GO_BYTES) return make_or_change_bytes(record.id, is_known);
    if (!is_known) links_.put(record.id, make_empty(record));
  }

  Value make_empty(const RecordHead& record) {
    switch (record.kind) {
      case KL_GO_ARRAY:
      case KL_GO_IMMUTABLE_ARRAY:
        return make_array(k_, record.count, record.representation(kl_value_array_type))
            .value(record.kind == KL_GO_ARRAY ? Tag::Array : Tag::ImmutableArray);
      case KL_GO_MAP:
      case KL_GO_IMMUTABLE_MAP:
        return make_map_like(k_, record.representation(empty_shape), record.count)
            .value(record.kind == KL_GO_MAP ? Tag::Map : Tag::ImmutableMap);
      case KL_GO_ERROR: return tengo::make_error(k_, Value());
      case KL_GO_CELL: return {Tag::Cell, &k_.heap.make_zeroed<Box>(kl_cell_type)};
      case KL_GO_TEXT: return make_string(k_, text());
      case KL_GO_TIME: return time();
      case KL_GO_PATTERN: return make_pattern(k_, text());
      case KL_GO_CLOSURE:
        return make_closure(k_, object_at<kl_function>(record.detail),
                            std::vector<Value>(record.count).data())
            .value();
      default: return make_go_object(k_, text(), record.detail);
    }
  }

  // Bytes cannot change their length, so Go's then become another object.
  void make_or_change_bytes(std::uint32_t id, bool is_known) {
    const std::string_view bytes = text();
    if (is_known && text_of(links_[id].value).size() == bytes.size()) {
      std::ranges::copy(bytes, links_[id].value.as<String>().mutable_data());
    } else {
      links_.put(id, make_bytes(k_, bytes));
    }
    links_.take_snapshot(id);
  }

  // Go can give any name to a fixed zone, so a name counts only if its zone agrees on the offset.
  Value time() {
    tengo::Moment moment{static_cast<std::int64_t>(next_[0]), static_cast<std::int32_t>(next_[1])};
    const auto offset = static_cast<std::int32_t>(next_[2]);
    next_ += 3;
    const std::string_view name = text();
    const std::optional<tengo::Location> named = name.empty() ? std::nullopt : tengo::find_location(k_, name);
    if (named) moment.location = *named;
    if (!named || tengo::read_clock(moment).offset != offset)
      moment.location = tengo::Location::fixed(text(), offset);
    return tengo::make_time(k_, moment);
  }

  void fill(const RecordHead& record) {
    const Value value = links_[record.id].value;
    const Value snapshot = links_[record.id].snapshot;
    if (value.is(Tag::Error | Tag::Cell)) k_.store(value.as<Box>().content(), item());
    if (value.is(Tag::Function)) {
      text();
      for (std::size_t i = 0; i < record.count; ++i) k_.store(value.as<Closure>().captures()[i], item());
    }
    if (!value.is(any_array | any_map)) return;
    if (snapshot.is(Tag::Array)) return change_array(record, value.as<Array>(), snapshot.as<Array>());
    if (snapshot.is(Tag::Map)) return change_map(record, value.as<Map>(), snapshot.as<Map>());
    for (std::size_t i = 0; i < record.count; ++i) {
      if (value.is(any_array)) {
        value.as<Array>().push(k_, item());
      } else {
        const std::string_view key = text();
        add_entry_like(k_, value.as<Map>(), record.representation(empty_shape), key, item());
      }
    }
    links_.take_snapshot(record.id);
  }

  // What Go has left alone keeps any change that the script has made meanwhile.
  void change_array(const RecordHead& record, Array& array, const Array& snapshot) {
    RootedValues items(k_);
    Array& new_snapshot = make_array(k_, record.count);
    for (std::size_t i = 0; i < record.count; ++i) {
      const bool is_same = take(KL_GO_SAME);
      new_snapshot.push(k_, is_same ? snapshot.at(i) : item());
      items.push_back(is_same && i < array.length ? array.at(i) : new_snapshot.at(i));
    }
    links_[record.id].snapshot = new_snapshot.value();
    if (items.size() != array.length) {
      splice_array(k_, array, 0, array.length, items);
    } else {
      for (std::size_t i = 0; i < items.size(); ++i) array.set(k_, i, items[i]);
    }
  }

  void change_map(const RecordHead& record, Map& map, Map& snapshot) {
    for (std::size_t i = 0; i < record.count; ++i) {
      const std::string_view key = text();
      const bool is_deleted = take(KL_GO_DELETED);
      const Value value = is_deleted ? Value() : item();
      const String name = static_string(key);
      for (Map* each : {&map, &snapshot})
        is_deleted ? each->erase(k_, Key::of(name)) : each->set_field(k_, key, value);
    }
  }

  Bridge& bridge_;
  Context& k_;
  Links& links_;
  const std::uint64_t* next_ = nullptr;
};

}  // namespace

void read_message(Bridge& bridge) {
  Transfer transfer(bridge);
  MessageReader(bridge).read();
  transfer.complete();
}

}  // namespace kiln::embed::go
