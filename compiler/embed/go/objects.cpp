// Go's own objects in a script. Each is only an identity: its link leads to the Go object, which does all
// else.
#include <map>

#include "compiler/embed/copies.h"
#include "compiler/embed/go/bridge.h"
#include "runtime/tengo/types/protocol.h"
#include "runtime/values/metamethods.h"

namespace kiln::embed::go {
namespace {

template <class... Operands>
Value ask(Context& k, int what, Operands... operands) {
  const Value values[] = {operands...};
  return Bridge::of(k).call_go(what, values);
}

Value go_object_at(kl_word word) { return {Tag::Host, word}; }

// The cursor is Go's iterator. Only that knows where the end is.
constexpr Iteration go_iteration = {
    .start = [](Context& k, Value object) { return ask(k, KL_GO_ITERATE, object).word; },
    .end = [](Value, kl_word) { return INT64_MAX; },
    .seek =
        [](Context& k, Value, kl_word cursor, std::int64_t position) {
          return ask(k, KL_GO_NEXT, go_object_at(cursor)).as_bool() ? position : INT64_MAX;
        },
    .key = [](Context& k, Value, kl_word cursor,
              std::int64_t) { return ask(k, KL_GO_KEY, go_object_at(cursor)); },
    .item = [](Context& k, Value, kl_word cursor,
               std::int64_t) { return ask(k, KL_GO_VALUE, go_object_at(cursor)); },
};

constexpr Protocol go_protocol = {
    .binary_op = [](Context& k, Operator op, Value left,
                    Value right) { return std::optional(ask(k, static_cast<int>(op), left, right)); },
    .is_falsy = [](Context& k, Value object) { return ask(k, KL_GO_IS_FALSY, object).as_bool(); },
    .copy = [](Context& k, Value object) { return ask(k, KL_GO_COPY, object); },
    .index_get = [](Context& k, Value object,
                    Value index) { return std::optional(ask(k, KL_GO_INDEX_GET, object, index)); },
    .index_set = [](Context& k, Value object, Value index,
                    Value item) { return ask(k, KL_GO_INDEX_SET, object, index, item), true; },
    .call =
        [](Context& k, Value object, Values arguments) {
          return Bridge::of(k).call_go(KL_GO_INVOKE, {&object, 1}, arguments);
        },
    .iteration = &go_iteration,
    // d5/tengo asks only the left operand.
    .equals_other =
        [](Context& k, Value object, Value other, bool is_left) {
          return is_left && ask(k, KL_GO_EQUALS, object, harmless_copy(k, other)).as_bool();
        },
};

constexpr Methods go_methods = {
    .as_text =
        [](Printer& printer, const void* data, const Type&) {
          printer.out += text_of(ask(printer.k, KL_GO_TO_STRING, go_object_at(word_of(data))));
        },
    .equals =
        [](const Equality& equality, const void* left, const void* right, const Type&) {
          return ask(equality.k, KL_GO_EQUALS, go_object_at(word_of(left)), go_object_at(word_of(right)))
              .as_bool();
        },
};

struct GoType : Type {
  Methods own_methods;
  Protocol protocol;
};

struct GoTypes {
  std::map<std::string, GoType, std::less<>> by_name[(KL_GO_CAN_CALL | KL_GO_CAN_ITERATE) + 1];
  std::size_t count = 0;
};

const Type& go_type(Context& k, std::string_view name, std::uint64_t flags) {
  auto& types = k.state<GoTypes>();
  if (const auto known = types.by_name[flags].find(name); known != types.by_name[flags].end())
    return known->second;
  auto& [own_name, type] = *types.by_name[flags].emplace(name, GoType()).first;
  ++types.count;
  type.name = own_name.c_str();
  type.methods = &type.own_methods;
  type.own_methods = go_methods;
  type.own_methods.protocol = &type.protocol;
  type.protocol = go_protocol;
  if ((flags & KL_GO_CAN_CALL) == 0) type.protocol.call = nullptr;
  if ((flags & KL_GO_CAN_ITERATE) == 0) type.protocol.iteration = nullptr;
  return type;
}

}  // namespace

Value make_go_object(Context& k, std::string_view type_name, std::uint64_t flags) {
  return {Tag::Host, &k.heap.make<Object>(go_type(k, type_name, flags))};
}

std::size_t count_go_types(Context& k) { return k.state<GoTypes>().count; }

}  // namespace kiln::embed::go
