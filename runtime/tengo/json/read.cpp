// Builds Tengo's values for the JSON reader. Objects with the same keys share a shape.
#include <array>
#include <vector>

#include "runtime/array/array.h"
#include "runtime/json/reader.h"
#include "runtime/json/value_stack.h"
#include "runtime/map/map.h"
#include "runtime/tengo/json/json.h"

namespace kiln::tengo {
namespace {

// An object has on the stack a value for each key of its shape. From the first key that fits into no shape,
// keys and values take turns.
class ValueBuilder : public json::ValueStack {
 public:
  using ValueStack::ValueStack;

  void string(const json::Text& text) {
    String& string = allocate_string(k_, text.bytes.size());
    put(string.mutable_data(), text.bytes);
    string.facts = text.is_ascii ? KL_ASCII : KL_NOT_ASCII;
    push(string.value());
  }

  void begin_array() { open(); }

  void end_array() {
    const Values items = contents();
    Array& array = make_array(k_, items.size());
    for (const Value& item : items) array.push(k_, item);
    close(array.value());
  }

  void begin_object() {
    open();
    outer_shapes_.push_back(std::exchange(shape_, &empty_shape));
  }

  void key(const json::Text& key) {
    const Type* grown = contents().size() == shape_->key_count ? successor(*shape_, key.bytes) : nullptr;
    if (grown != nullptr) {
      shape_ = grown;
    } else {
      push(make_string(k_, key.bytes));
    }
  }

  void end_object() {
    const Values values = contents();
    Map& map = make_map(k_, *shape_, values.data());
    for (std::size_t i = shape_->key_count; i < values.size(); i += 2) {
      k_.poll();
      map.set(k_, Key::of(values[i].as<String>()), values[i + 1]);
    }
    close(map.value());
    shape_ = outer_shapes_.back();
    outer_shapes_.pop_back();
  }

 private:
  struct Step {
    const Type* from;
    std::string_view key;
    const Type* to;
  };

  // Objects mostly repeat each other's keys.
  const Type* successor(const Type& shape, std::string_view key) {
    const std::size_t mixed =
        (word_of(&shape) / alignof(Type)) + key.size() + (key.empty() ? 0 : 3 * key.back());
    Step& recent = recent_steps_[mixed * 0x9E3779B97F4A7C15 >> 56];
    if (recent.from == &shape && same_text(recent.key, key)) return recent.to;
    const Type* grown = find_key(shape, key) < 0 ? shape_with(k_, shape, key, KeyOrigin::Constant) : nullptr;
    if (grown != nullptr) recent = {&shape, key_of(*grown, shape.key_count).view(), grown};
    return grown;
  }

  const Type* shape_ = &empty_shape;
  std::vector<const Type*> outer_shapes_;
  std::array<Step, 256>& recent_steps_ = k_.state<std::array<Step, 256>>();
};

}  // namespace

Value from_json(Context& k, std::string_view text) {
  ValueBuilder builder(k);
  json::Reader(text, builder).read();
  return builder.result();
}

}  // namespace kiln::tengo
