// What the natives of Tweakflow's libraries have in common.
#pragma once

#include <algorithm>
#include <new>
#include <string>
#include <utility>

#include "runtime/execution/native.h"
#include "runtime/string/string.h"
#include "runtime/tweakflow/errors.h"

// Defines "library.member" as `kl_tweakflow_<library>_<member>`. A `.formula` may follow the result's tags.
#define KILN_TWEAKFLOW_FUNCTION(library, member, tags, ...)                                                  \
  KILN_NATIVE(tweakflow_##library##_##member, #library "." #member, .result = (tags), .reach = Reach::Reads, \
              __VA_ARGS__)

namespace kiln::tweakflow {

constexpr TagSet or_nil(TagSet tags) { return tags | Tag::Undefined; }

// Most functions answer a nil argument with nil.
inline bool has_nil(const Call& call) {
  bool is_found = false;
  for (const Value& argument : call.arguments) is_found |= argument.is_undefined();
  return is_found;
}

[[noreturn, gnu::noinline]] inline void reject_nil(Context& k, std::string_view name) {
  raise_error(k, code::nil_error, std::string(name) + " cannot be nil");
}

// An argument that the function cannot do without.
inline Value required(const Call& call, std::size_t index, std::string_view name) {
  if (call[index].is_undefined()) reject_nil(call.k, name);
  return call[index];
}

// For a comparator, if one of the two is nil, which comes first.
inline Value order_by_nil(Value left, Value right) {
  return Value::integer(int{right.is_undefined()} - int{left.is_undefined()});
}

inline void check_start(Context& k, std::int64_t start) {
  if (start < 0)
    raise_error(k, code::index_out_of_bounds, "start cannot be negative: " + std::to_string(start));
}

[[noreturn]] inline void raise_illegal(Context& k, std::string_view message) {
  raise_error(k, code::illegal_argument, message);
}

// For messages. A long text is cut short.
inline std::string quoted(std::string_view text) {
  std::size_t size = std::min<std::size_t>(text.size(), 200);
  while (size < text.size() && (text[size] & 0xC0) == 0x80) ++size;
  return std::string("'").append(text.substr(0, size)).append(size < text.size() ? "...'" : "'");
}

// A C++ object in the heap, such as a compiled pattern, that one native makes for another. It holds no
// values.
template <class T>
struct Held : Object {
  T content;

  static constexpr Methods methods = {
      .finalize = [](void* data, const Type&) { static_cast<Held*>(data)->content.~T(); }};
  static constexpr Type held_type = {.methods = &methods, .name = "native"};
};

// `weight` is about what the content owns outside the heap, in bytes.
template <class T>
Value hold(Context& k, T content, std::size_t weight) {
  auto& object = k.heap.make<Held<T>>(Held<T>::held_type);
  new (&object.content) T(std::move(content));
  k.heap.watch(&object, weight);
  return {Tag::Host, &object};
}

template <class T>
T& held(Value object) {
  return object.as<Held<T>>().content;
}

}  // namespace kiln::tweakflow
