// Host types: a kiln_type's slots behind the same type info and protocol that built-in types have.
#include <bit>
#include <unordered_map>

#include "compiler/embed/context.h"
#include "compiler/embed/copies.h"
#include "runtime/heap/tracer.h"
#include "runtime/tengo/types/protocol.h"
#include "runtime/values/hashing.h"
#include "runtime/values/metamethods.h"

namespace kiln::embed {
namespace {

static_assert(KILN_GREATER_OR_EQUAL == static_cast<int>(Operator::GreaterOrEqual));

struct HostType : Type {
  const kiln_type* slots;
  Methods own_methods;
  Protocol protocol;
};

// The host's `self` follows.
struct HostObject : Object {
  const kiln_type& slots() const { return *static_cast<const HostType*>(type)->slots; }
  void* self() const { return const_cast<HostObject*>(this) + 1; }
};

const HostObject& object_in(const void* data) { return *static_cast<const HostObject*>(data); }

// One call of a slot. The handle keeps the object alive, since the host has only `self`.
struct SlotCall : Callback {
  SlotCall(Context& context, const void* object)
      : Callback(context, object_in(object).type->name),
        slots(object_in(object).slots()),
        self(object_in(object).self()) {
    k.poll();
    k.handles.hold({Tag::Host, object});
  }
  SlotCall(Context& context, Value object) : SlotCall(context, &object.as<Object>()) {}

  kiln_value pass(Value value) const { return k.handles.hold(value); }
  std::optional<Value> optional(kiln_value result) const {
    return Handles::is_none(result) ? std::nullopt : std::optional(k.read(result));
  }

  const kiln_type& slots;
  void* self;
};

void print(Printer& printer, const void* data, const Type&) {
  const SlotCall call(printer.k, data);
  const Value text =
      call.k.read(call.slots.text(&call.k, call.self), Tag::String, "a string from the text slot");
  printer.paint(Color::Other, [&] { printer.out += text_of(text); });
}

bool are_equal(const Equality& equality, const void* left, const void* right, const Type&) {
  const SlotCall call(equality.k, left);
  return call.slots.equals(&call.k, call.self, object_in(right).self());
}

int order_of(Context& k, const void* left, const void* right, const Type& type) {
  if (object_in(left).slots().compare == nullptr)
    return are_equal({k}, left, right, type) ? 0 : three_way(word_of(left), word_of(right));
  const SlotCall call(k, left);
  return three_way(call.slots.compare(&call.k, call.self, object_in(right).self()), 0);
}

// Without a slot, any two objects may be equal, so all hash alike.
std::uint64_t hash_of(Context& k, const void* data, const Type& type, std::uint64_t seed) {
  if (object_in(data).slots().hash == nullptr) return hash_bytes(type.name, seed);
  const SlotCall call(k, data);
  return hash_word(call.slots.hash(&call.k, call.self), seed);
}

constexpr Methods all_methods = {
    .as_text = print,
    .compare = order_of,
    .equals = are_equal,
    .hash = hash_of,
    .trace =
        [](Tracer& tracer, const void* data, const Type&) {
          object_in(data).slots().trace(reinterpret_cast<kiln_tracer*>(&tracer), object_in(data).self());
        },
    .finalize = [](void* data, const Type&) { object_in(data).slots().finalize(object_in(data).self()); },
};

// The state of one loop.
struct Loop : Object {
  std::size_t cursor;
  Value key;
  Value item;
};

constexpr Methods loop_methods = {.trace = [](Tracer& tracer, const void* data, const Type&) {
  tracer.visit(static_cast<const Loop*>(data)->key);
  tracer.visit(static_cast<const Loop*>(data)->item);
}};
constexpr Type loop_type = {.methods = &loop_methods, .name = "iterator"};

// Only the slot knows where the end is, so the loop is told that there is none until seeking gets there.
std::int64_t advance(Context& k, Value object, kl_word cursor, std::int64_t position) {
  auto& loop = object_at<Loop>(cursor);
  const SlotCall call(k, object);
  kiln_value key = kiln_int(position);
  const std::optional<Value> item = call.optional(call.slots.next(&call.k, call.self, &loop.cursor, &key));
  if (!item) return INT64_MAX;
  k.store(loop.key, call.k.read(key));
  k.store(loop.item, *item);
  return position;
}

constexpr Iteration iteration = {
    .start = [](Context& k, Value) { return word_of(&k.heap.make_zeroed<Loop>(loop_type)); },
    .end = [](Value, kl_word) { return INT64_MAX; },
    .seek = advance,
    .key = [](Context&, Value, kl_word cursor, std::int64_t) { return object_at<Loop>(cursor).key; },
    .item = [](Context&, Value, kl_word cursor, std::int64_t) { return object_at<Loop>(cursor).item; },
};

constexpr Protocol whole_protocol = {
    .binary_op =
        [](Context& k, Operator op, Value left, Value right) {
          const SlotCall call(k, left);
          return call.optional(
              call.slots.binary_op(&call.k, call.self, static_cast<kiln_operator>(op), call.pass(right)));
        },
    .is_falsy =
        [](Context& k, Value object) {
          const SlotCall call(k, object);
          return call.slots.is_falsy(&call.k, call.self);
        },
    .copy =
        [](Context& k, Value object) {
          const SlotCall call(k, object);
          return call.k.read(call.slots.copy(&call.k, call.self));
        },
    .index_get =
        [](Context& k, Value object, Value index) {
          const SlotCall call(k, object);
          return call.optional(call.slots.index_get(&call.k, call.self, call.pass(index)));
        },
    .index_set =
        [](Context& k, Value object, Value index, Value item) {
          const SlotCall call(k, object);
          return call.optional(call.slots.index_set(&call.k, call.self, call.pass(index), call.pass(item)))
              .has_value();
        },
    .call =
        [](Context& k, Value object, Values arguments) {
          const SlotCall call(k, object);
          return call_host(k, call.slots.name, arguments, [&](kiln_context* context, auto... passed) {
            return call.slots.call(context, call.self, passed...);
          });
        },
    .iteration = &iteration,
    .equals_other =
        [](Context& k, Value object, Value other, bool) {
          const SlotCall call(k, object);
          return call.slots.equals_value(&call.k, call.self, call.pass(harmless_copy(k, other)));
        },
};

void fill(HostType& type, const kiln_type& slots) {
  const auto if_set = [](auto slot, auto adapter) { return slot ? adapter : nullptr; };
  const bool has_own_equality = slots.equals != nullptr || slots.compare != nullptr;
  type.slots = &slots;
  type.name = slots.name;
  type.methods = &type.own_methods;
  type.own_methods = {.as_text = if_set(slots.text, all_methods.as_text),
                      .compare = if_set(has_own_equality, all_methods.compare),
                      .equals = if_set(slots.equals, all_methods.equals),
                      .hash = if_set(has_own_equality, all_methods.hash),
                      .trace = if_set(slots.trace, all_methods.trace),
                      .finalize = if_set(slots.finalize, all_methods.finalize),
                      .protocol = &type.protocol};
  type.protocol = {.binary_op = if_set(slots.binary_op, whole_protocol.binary_op),
                   .is_falsy = if_set(slots.is_falsy, whole_protocol.is_falsy),
                   .copy = if_set(slots.copy, whole_protocol.copy),
                   .index_get = if_set(slots.index_get, whole_protocol.index_get),
                   .index_set = if_set(slots.index_set, whole_protocol.index_set),
                   .call = if_set(slots.call, whole_protocol.call),
                   .iteration = if_set(slots.next, whole_protocol.iteration),
                   .equals_other = if_set(slots.equals_value, whole_protocol.equals_other)};
}

using HostTypes = std::unordered_map<const kiln_type*, HostType>;

HostObject& make_object(Context& k, const kiln_type& slots) {
  const auto [entry, is_new] = k.state<HostTypes>().try_emplace(&slots);
  if (is_new) fill(entry->second, slots);
  auto& object = k.heap.make_zeroed<HostObject>(entry->second, slots.size);
  if (slots.trace != nullptr) k.heap.exempt_from_barrier(&object);
  if (slots.finalize != nullptr) k.heap.watch(&object, assumed_weight);
  return object;
}

}  // namespace

std::optional<Value> copy_plain_object(Context& from, Value object, Context& to) {
  for (const auto& [slots, type] : from.state<HostTypes>()) {
    if (&type != &type_of(object) || slots->trace != nullptr || slots->finalize != nullptr) continue;
    const HostObject& copy = make_object(to, *slots);
    std::memcpy(copy.self(), object.as<HostObject>().self(), slots->size);
    return Value(Tag::Host, &copy);
  }
  return std::nullopt;
}

}  // namespace kiln::embed

using namespace kiln;
using namespace kiln::embed;

kiln_value kiln_new_object(kiln_context* k, const kiln_type* type, void** self) {
  return value_from(k, [&] {
    k->require_tengo("host types");
    if (k->required(type)->name == nullptr || type->size > max_string_size)
      k->reject(KILN_MISUSE, "a type needs a name, and a size below 2 GiB");
    const HostObject& object = make_object(*k, *type);
    if (self != nullptr) *self = object.self();
    return Value(Tag::Host, &object);
  });
}

void* kiln_to_object(kiln_context* k, kiln_value value, const kiln_type* type) {
  void* self = nullptr;
  status_from(k, [&] {
    const Value found = k->read(value);
    const HostTypes& types = k->state<HostTypes>();
    const auto known = types.find(type);
    if (known != types.end() && &type_of(found) == &known->second) self = found.as<HostObject>().self();
  });
  return self;
}

kiln_value kiln_object_of(kiln_context* k, void* self) {
  return value_from(k, [&] { return Value(Tag::Host, static_cast<HostObject*>(k->required(self)) - 1); });
}

kiln_status kiln_store(kiln_context* k, kiln_reference* reference, kiln_value value) {
  return status_from(k, [&] {
    const kiln_value bare = Handles::scalar(k->read(value));
    *k->required(reference) = std::bit_cast<kiln_reference>(bare);
  });
}

kiln_value kiln_load(kiln_context* k, const kiln_reference* reference) {
  return value_from(k,
                    [&] { return Handles::scalar_in(std::bit_cast<kiln_value>(*k->required(reference))); });
}

void kiln_trace(kiln_tracer* tracer, const kiln_reference* reference) {
  if (tracer == nullptr || reference == nullptr) return;
  reinterpret_cast<Tracer*>(tracer)->visit(Handles::scalar_in(std::bit_cast<kiln_value>(*reference)));
}
