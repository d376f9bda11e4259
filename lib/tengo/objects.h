// Files, patterns, generators and the like. A script sees an immutable map of methods, each of which has
// captured the C++ object. The collector destroys that object.
#pragma once

#include <new>
#include <utility>

#include "lib/tengo/module.h"
#include "runtime/map/map.h"

// Defines the method `name` as `kl_tengo_<owner>_<name>`. Its body finds the object with receiver().
#define KILN_TENGO_METHOD(owner, name, ...) \
  KILN_NATIVE(tengo_##owner##_##name, #name, .capture_count = 1, __VA_ARGS__)

namespace kiln::tengo {

template <class T>
struct Owned : Object {
  T content;

  static constexpr Methods methods = {
      .finalize = [](void* data, const Type&) { static_cast<Owned*>(data)->content.~T(); }};
  static constexpr Type own_type = {.methods = &methods, .name = "resource"};
};

template <class T>
T& receiver(const Call& call) {
  return call.captured(0).as<Owned<T>>().content;
}

template <class T>
T& receiver(const Call& call, std::size_t argument_count) {
  expect_count(call, argument_count);
  return receiver<T>(call);
}

// `weight` is what the object holds outside the heap, in bytes or their worth.
template <class T>
Value make_object(Context& k, NativeList methods, T content, std::size_t weight = 0) {
  auto& owned = k.heap.make<Owned<T>>(Owned<T>::own_type);
  new (&owned.content) T(std::move(content));
  k.heap.watch(&owned, weight);
  Map& object = make_map(k, methods.size());
  for (const Native* method : methods)
    object.set_field(k, method->name(), bind(k, *method, {Value(Tag::Host, &owned)}));
  return object.value(Tag::ImmutableMap);
}

inline Value make_record(Context& k, std::initializer_list<std::pair<std::string_view, Value>> fields) {
  Map& record = make_map(k, fields.size());
  for (const auto& [name, value] : fields) record.set_field(k, name, value);
  return record.value(Tag::ImmutableMap);
}

}  // namespace kiln::tengo
