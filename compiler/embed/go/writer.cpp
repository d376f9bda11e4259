// Writes a message for Go, in the format of include/kiln/internal/go.h. Scalars and short strings are written
// in place. Any other value is written as the number of its link, and its contents follow later as a record.
// For the arguments `(1, [2, 3])` of a Go function:
//
//   items:    int 1, link 7
//   records:  link 7 is an array of int 2, int 3
//
// If the script then sets the second item to 9 and passes the array again, the record says: same, int 9.
#include <algorithm>

#include "compiler/embed/copies.h"
#include "compiler/embed/go/bridge.h"
#include "runtime/array/array.h"
#include "runtime/tengo/time/time.h"
#include "runtime/tengo/types/conversions.h"

namespace kiln::embed::go {
namespace {

bool is_identical(Value left, Value right) {
  return left.tag == right.tag && (left.word == right.word || left.is_undefined());
}

bool is_static_function(Value value) {
  return value.is(Tag::Function) && value.as<Object>().type->is_static != 0;
}

bool is_linked(Value value) {
  if (value.is(Tag::String)) return text_of(value).size() > KL_GO_LONGEST_ITEM;
  return value.is_object() && !is_static_function(value);
}

class MessageWriter {
 public:
  explicit MessageWriter(Bridge& bridge, std::size_t image_words = 0)
      : bridge_(bridge),
        links_(bridge.links),
        transfer_(bridge),
        known_links_(links_.size()),
        number_(++bridge.message_count),
        image_words_(image_words) {
    bridge.pending.clear();
    bridge.size = 0;
    put(0);
  }

  void no_variables() { put(0); }

  // Lists the variables that Go has assigned and that the script has since given another value.
  void replaced_variables(bool forgets_all) {
    const std::size_t count_at = bridge_.size;
    put(0);
    std::erase_if(bridge_.assigned, [&](std::uint64_t variable) {
      const auto global = static_cast<std::uint32_t>(variable);
      const bool is_replaced = !is_identical(bridge_.k.global(global), bridge_.assigned_values[global]);
      if (is_replaced) put(variable);
      if (is_replaced || forgets_all) bridge_.assigned_values[global].tag = Tag::Absent;
      return is_replaced || forgets_all;
    });
    bridge_.words[count_at] = bridge_.size - count_at - 1;
  }

  void items(Values values, Values more = {}) {
    put(values.size() + more.size());
    for (const Value value : values) item(value);
    for (const Value value : more) item(value);
  }

  // Go already has the value, but it may have changed. If so, it gets a record.
  void revisit(Value value) {
    if (!is_linked(value)) return;
    if (const std::optional<std::uint32_t> id = links_.find(value)) enqueue(*id);
  }

  void enqueue(std::uint32_t id) {
    if (id >= bridge_.constant_count && std::exchange(links_[id].message, number_) != number_)
      bridge_.pending.push_back(id);
  }

  // A Go function may also use containers that it was not passed, such as a map that the host gave the script
  // as an input. Comparing every link with its snapshot would be too slow, so this compares the inputs and
  // the latest links, up to a budget.
  void glance() {
    const std::size_t inputs_end = std::clamp(bridge_.input_count, bridge_.constant_count, known_links_);
    glance(bridge_.constant_count, inputs_end, KL_GO_GLANCED_INPUT_ITEMS);
    glance(known_links_ - std::min<std::size_t>(known_links_ - inputs_end, KL_GO_GLANCED_LINKS), known_links_,
           KL_GO_GLANCED_LATEST_ITEMS);
  }

  void finish() {
    bridge_.words[0] = bridge_.size;
    for (std::size_t done = 0; done < bridge_.pending.size() && !is_abandoned(); ++done)
      record(bridge_.pending[done]);
    if (is_image()) {
      if (is_abandoned() || (has_functions_ && has_shared_parts())) bridge_.size = 0;
      links_.truncate(known_links_);
    }
    transfer_.complete();
  }

 private:
  bool is_image() const { return image_words_ != 0; }
  bool is_abandoned() const {
    return is_image() && (has_resource_ || bridge_.size + skipped_words_ > image_words_);
  }

  void glance(std::size_t begin, std::size_t end, std::size_t budget) {
    for (std::size_t id = begin; id < end && budget > 0; ++id, --budget) {
      const Link& link = links_[id];
      if (!link.value.is(any_array | any_map)) continue;
      const std::size_t size =
          link.value.is(any_map) ? link.value.as<Map>().size() : link.value.as<Array>().length;
      if (size >= budget) continue;
      budget -= size;
      if (has_changed(link.value, link.snapshot, false)) enqueue(id);
    }
  }

  // Whether an image has room for that much. Asking first saves copying what would be thrown away.
  bool fits(std::size_t words) {
    if (is_image() && bridge_.size + words > image_words_) skipped_words_ += words;
    return !is_abandoned();
  }

  // Slices of one array, or a map and its immutable view, would come back as separate objects.
  bool has_shared_parts() {
    std::vector<kl_word> parts;
    for (std::size_t id = bridge_.constant_count; id < links_.size(); ++id) {
      const Value value = links_[id].value;
      if (value.is(any_map)) parts.push_back(value.word);
      if (!value.is(any_array) || value.as<Array>().length == 0) continue;
      parts.push_back(value.as<Array>().storage != nullptr ? word_of(value.as<Array>().storage) : value.word);
    }
    std::ranges::sort(parts);
    return std::ranges::adjacent_find(parts) != parts.end();
  }

  std::uint64_t* extend(std::size_t count) {
    if (KL_UNLIKELY(bridge_.size + count > bridge_.capacity)) grow(count);
    return bridge_.words + std::exchange(bridge_.size, bridge_.size + count);
  }

  // A thousand slices of one long string take little room in the heap, but each is copied into the message.
  // So the memory limit applies here too.
  [[gnu::cold]] void grow(std::size_t count) {
    const std::size_t limit = bridge_.memory_limit;
    if (limit != 0 && bridge_.size + count > 4 * limit + bridge_.k.heap.size())
      raise_limit(bridge_.k, Limit::Memory);
    bridge_.reserve(2 * bridge_.size + count);
  }

  void put(std::uint64_t word) { *extend(1) = word; }
  void put(unsigned kind, std::uint64_t operand) { put(operand << 8 | kind); }
  void put_with_word(unsigned kind, kl_word word) {
    std::uint64_t* const place = extend(2);
    place[0] = kind;
    place[1] = word;
  }

  void text(std::string_view bytes) {
    const std::size_t length = (bytes.size() + 7) / 8;
    std::uint64_t* const place = extend(1 + length);
    place[length] = 0;
    place[0] = bytes.size() << 8 | KL_GO_STRING;
    kiln::put(reinterpret_cast<char*>(place + 1), bytes);
  }

  void item(Value value) {
    switch (value.tag) {
      case Tag::Bool: return put(KL_GO_BOOL, value.as_bool() ? 1 : 0);
      case Tag::Char: return put(KL_GO_CHAR, static_cast<std::uint32_t>(value.word));
      case Tag::Int: return put_with_word(KL_GO_INT, value.word);
      case Tag::Float: return put_with_word(KL_GO_FLOAT, value.word);
      case Tag::Function: has_functions_ |= value.as<Closure>().function->origin == KL_SCRIPT_FUNCTION; break;
      default: break;
    }
    if (!value.is_object()) return put(KL_GO_UNDEFINED);
    if (is_static_function(value)) return put_with_word(KL_GO_STATIC, value.word);
    if (!is_linked(value)) return text(text_of(value));
    const std::optional<std::uint32_t> known = links_.find(value);
    const std::uint32_t id = known ? *known : links_.add(value);
    put(KL_GO_LINK, id);
    enqueue(id);
  }

  void record(std::uint32_t id) {
    const Value value = links_[id].value;
    const bool is_new = id >= known_links_ || (is_image() && value.is(Tag::Function));
    // An image follows a flush, so Go is up to date with every link that it knows.
    if (!is_new && is_image()) return;
    if (!is_new && !has_changed(value, links_[id].snapshot, true)) return;
    const std::size_t start = bridge_.size;
    extend(KL_GO_RECORD_HEAD);
    const Head head = is_new ? contents(value) : changes(value, links_[id].snapshot);
    bridge_.words[start] = head.count << 8 | head.kind;
    bridge_.words[start + 1] = std::uint64_t{id} << 32 | (bridge_.size - start);
    bridge_.words[start + 2] = is_image() ? word_of(head.detail) : 0;
    if (bridge_.size - start > UINT32_MAX) throw std::bad_alloc();
    if (!is_image()) links_.take_snapshot(id);
  }

  struct Head {
    unsigned kind;
    std::size_t count = 0;
    const void* detail = nullptr;
  };

  static unsigned kind_of_container(Value value) {
    if (value.is(any_array)) return value.is(Tag::Array) ? KL_GO_ARRAY : KL_GO_IMMUTABLE_ARRAY;
    return value.is(Tag::Map) ? KL_GO_MAP : KL_GO_IMMUTABLE_MAP;
  }

  Head contents(Value value) {
    switch (value.tag) {
      case Tag::Array:
      case Tag::ImmutableArray: {
        const auto& array = value.as<Array>();
        for (std::size_t i = 0; i < array.length && fits(array.length - i); ++i) item(array.at(i));
        return {kind_of_container(value), array.length, array.type};
      }
      case Tag::Map:
      case Tag::ImmutableMap: {
        const auto& map = value.as<Map>();
        if (fits(2 * map.size())) map.for_each([&](Key key, Value each) { entry(key, each); });
        return {kind_of_container(value), map.size(), &origin_of(map)};
      }
      case Tag::String:
      case Tag::Bytes:
        if (fits(text_of(value).size() / 8)) text(text_of(value));
        return {value.is(Tag::String) ? KL_GO_TEXT : KL_GO_BYTES};
      case Tag::Error: item(value.as<Box>().content()); return {KL_GO_ERROR, 1};
      case Tag::Cell: item(value.as<Box>().content()); return {KL_GO_CELL, 1};
      case Tag::Time: return time(value.as<tengo::Time>().moment);
      case Tag::Function: return closure(value.as<Closure>());
      default:
        // Only closures reach these, so only images do.
        const std::optional<std::string_view> source = pattern_source(value);
        has_resource_ |= !source;
        text(source.value_or(""));
        return {KL_GO_PATTERN};
    }
  }

  void entry(Key key, Value value) {
    text(Key::Text(key).view);
    item(value);
  }

  Head time(const tengo::Moment& moment) {
    const tengo::Reading reading = tengo::read_clock(moment);
    for (const std::int64_t word :
         std::array<std::int64_t, 3>{moment.seconds, moment.nanoseconds, reading.offset})
      put(word);
    const calendar::Zone* zone = moment.location.zone;
    const bool is_local = zone != nullptr && zone == tengo::local_location(bridge_.k).zone;
    text(is_local ? "Local" : zone != nullptr ? std::string_view(zone->name) : "");
    text(reading.abbreviation);
    return {KL_GO_TIME};
  }

  Head closure(const Closure& function) {
    text(tengo::type_name(function.value()));
    has_functions_ |= function.function->origin == KL_SCRIPT_FUNCTION;
    const std::size_t count = is_image() ? function.function->capture_count : 0;
    for (std::size_t i = 0; i < count; ++i) item(function.captures()[i]);
    return {KL_GO_CLOSURE, count, function.function};
  }

  bool has_changed(Value value, Value snapshot, bool revisits_parts) {
    if (value.is(Tag::Bytes)) return text_of(value) != text_of(snapshot);
    if (value.is(Tag::Error)) revisit(value.as<Box>().content());
    bool differs = false;
    const auto compare = [&](Value now, const Value* before) {
      if (before == nullptr || !is_identical(now, *before)) {
        differs = true;
      } else if (revisits_parts && now.is_object()) {
        revisit(now);
      }
    };
    if (value.is(any_array)) {
      const auto& array = value.as<Array>();
      const auto& old = snapshot.as<Array>();
      for (std::size_t i = 0; i < array.length; ++i)
        compare(array.at(i), i < old.length ? &old.values()[i] : nullptr);
      return differs || array.length != old.length;
    }
    if (!value.is(any_map)) return false;
    const auto& map = value.as<Map>();
    const auto& old = snapshot.as<Map>();
    if (map.type == old.type && !map.is_hashed()) {
      for (std::size_t i = 0; i < map.size(); ++i) compare(map.fields()[i], &old.fields()[i]);
    } else {
      map.for_each([&](Key key, Value now) { compare(now, old.find(key)); });
    }
    return differs || map.size() != old.size();
  }

  Head changes(Value value, Value snapshot) {
    if (value.is(Tag::Bytes)) return contents(value);
    if (value.is(any_array)) {
      const auto& array = value.as<Array>();
      const auto& old = snapshot.as<Array>();
      for (std::size_t i = 0; i < array.length; ++i)
        i < old.length&& is_identical(array.at(i), old.at(i)) ? put(KL_GO_SAME) : item(array.at(i));
      return {kind_of_container(value), array.length};
    }
    std::size_t count = 0;
    value.as<Map>().for_each([&](Key key, Value now) {
      const Value* before = snapshot.as<Map>().find(key);
      if (before != nullptr && is_identical(now, *before)) return;
      entry(key, now);
      ++count;
    });
    snapshot.as<Map>().for_each([&](Key key, Value) {
      if (value.as<Map>().find(key) != nullptr) return;
      text(Key::Text(key).view);
      put(KL_GO_DELETED);
      ++count;
    });
    return {kind_of_container(value), count};
  }

  Bridge& bridge_;
  Links& links_;
  Transfer transfer_;
  const std::size_t known_links_;
  const std::uint64_t number_;
  const std::size_t image_words_;
  std::size_t skipped_words_ = 0;
  bool has_functions_ = false;  // without any, nothing can ever run on an image
  bool has_resource_ = false;
};

}  // namespace

void write_message(Bridge& bridge, Values items, Values more_items, Values others) {
  MessageWriter writer(bridge);
  writer.no_variables();
  writer.items(items, more_items);
  for (const Value value : others) writer.revisit(value);
  if (bridge.k.is_running) writer.glance();
  writer.finish();
}

void write_variable(Bridge& bridge, Value value) {
  MessageWriter writer(bridge);
  writer.replaced_variables(false);
  writer.items({&value, 1});
  writer.finish();
}

void write_all_changes(Bridge& bridge) {
  MessageWriter writer(bridge);
  writer.replaced_variables(!bridge.k.is_running);
  writer.items({});
  for (std::uint32_t id = bridge.constant_count; id < bridge.links.size(); ++id) writer.enqueue(id);
  writer.finish();
}

void write_image(Bridge& bridge, std::size_t most_words) {
  MessageWriter writer(bridge, most_words);
  for (std::uint32_t id = bridge.constant_count; id < bridge.links.size(); ++id) {
    if (bridge.links[id].value.is(Tag::Function)) writer.enqueue(id);
  }
  writer.no_variables();
  writer.items(values_of(bridge.k.globals, static_cast<int>(bridge.k.global_count())));
  writer.finish();
}

}  // namespace kiln::embed::go
