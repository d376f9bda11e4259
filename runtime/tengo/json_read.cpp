// Values wait on a stack until their container closes, so that it gets exactly the room that it needs.
#include <array>
#include <vector>

#include "runtime/array.h"
#include "runtime/json/reader.h"
#include "runtime/map/map.h"
#include "runtime/tengo/json.h"

namespace kiln::tengo {
namespace {

class ValueBuilder {
 public:
  explicit ValueBuilder(Context& k) : k_(k), stack_(k) {}

  Value result() const { return stack_.back(); }

  void null() { push({}); }
  void boolean(bool truth) { push(Value::boolean(truth)); }
  void number(json::Number number) {
    push(number.is_integer ? Value::integer(number.integer) : Value::floating(number.real));
  }

  void string(const json::Text& text) {
    String& string = allocate_string(k_, text.bytes.size());
    put(string.mutable_data(), text.bytes);
    string.facts = text.is_ascii ? KL_ASCII : KL_NOT_ASCII;
    push(string.value());
  }

  void begin_array() { open(); }
  void begin_object() { open(); }

  void end_array() {
    const Values items = contents();
    Array& array = make_array(k_, items.size());
    for (const Value& item : items) array.values()[array.length++] = item;
    close(array.value());
  }

  void key(const json::Text& key) {
    const Type* const shape = open_.shape;
    const Type* grown =
        stack_.size() - open_.start == shape->key_count ? successor(*shape, key.bytes) : nullptr;
    if (grown != nullptr) {
      open_.shape = grown;
    } else {
      push(make_string(k_, key.bytes));
    }
  }

  void end_object() {
    const Values values = contents();
    Map& map = make_map(k_, *open_.shape, values.data());
    for (std::size_t i = open_.shape->key_count; i < values.size(); i += 2) {
      k_.poll();
      map.set(k_, Key::of(values[i].as<String>()), values[i + 1]);
    }
    close(map.value());
  }

 private:
  // An object has on the stack a value for each key of its shape. From the first key that fits into no shape,
  // keys and values take turns.
  struct Container {
    std::size_t start;
    const Type* shape;
  };

  struct Step {
    const Type* from;
    std::string_view key;
    const Type* to;
  };

  void push(Value value) {
    if (KL_UNLIKELY(stack_.size() == stack_.capacity())) return push_growing(value);
    stack_.push_back(value);
  }

  [[gnu::noinline]] void push_growing(Value value) {
    k_.poll();
    k_.heap.expect(2 * stack_.size() * sizeof(Value));
    stack_.reserve(std::max<std::size_t>(2 * stack_.size(), 32));
    stack_.push_back(value);
  }

  void open() {
    outer_.push_back(open_);
    open_ = {stack_.size(), &empty_shape};
  }

  Values contents() const { return Values(stack_).subspan(open_.start); }

  void close(Value container) {
    k_.poll();
    stack_.erase(stack_.end() - std::ssize(contents()), stack_.end());
    push(container);
    open_ = outer_.back();
    outer_.pop_back();
  }

  // Objects mostly repeat each other's keys.
  const Type* successor(const Type& shape, std::string_view key) {
    const std::size_t mixed =
        (word_of(&shape) / alignof(Type)) + key.size() + (key.empty() ? 0 : 3 * key.back());
    Step& recent = recent_steps_[mixed * 0x9E3779B97F4A7C15 >> 56];
    if (recent.from == &shape && same_text(recent.key, key)) return recent.to;
    const Type* grown = find_key(shape, key) < 0 ? shape_with(k_, shape, key) : nullptr;
    if (grown != nullptr) recent = {&shape, key_of(*grown, shape.key_count).view(), grown};
    return grown;
  }

  Context& k_;
  RootedValues stack_;
  Container open_{};
  std::vector<Container> outer_;
  std::array<Step, 256>& recent_steps_ = k_.state<std::array<Step, 256>>();
};

}  // namespace

Value from_json(Context& k, std::string_view text) {
  ValueBuilder builder(k);
  json::Reader(text, builder).read();
  return builder.result();
}

}  // namespace kiln::tengo
