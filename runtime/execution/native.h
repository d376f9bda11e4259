// Functions that are written in C++. Each is described once, beside its code, for both the compiler and the
// runtime:
//
//   KILN_NATIVE(text_fields, "fields", .result = Tag::Array, .items = Tag::String, .reach = Reach::Reads) {
//     ... call.k, call[0] ...
//   }
//
// The description is also the function's value, and its C symbol is what generated code refers to. So an
// executable links just the natives that its script reaches. Scripts find a native by its name in a list at
// the end of its file; tests/structure fails if one is left out.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "runtime/values/function.h"

namespace kiln {

// What a native does with the arrays, maps and functions among its arguments. The compiler relies on it.
enum class Reach {
  Anything,  // may keep, change, call or return them, or their parts. It then never gets a packed array
  Reads,     // does none of that
};

// A C expression that replaces a call whose arguments have these tags. It cannot fail and has no effect.
// $0, $1 and $2 stand for the arguments: doubles if they are floats, else words.
struct Formula {
  const char* text = nullptr;
  TagSet parameters[3] = {};
  Tag result = Tag::Undefined;
};

struct Traits {
  TagSet result = any_value;
  // If the result is a new array that holds no containers or functions: what its items can be.
  TagSet items = any_value;
  Reach reach = Reach::Anything;
  Formula formula = {};
  unsigned origin = KL_MODULE_FUNCTION;
  // For a method: how many values bind() gives it.
  unsigned capture_count = 0;
  // What messages call it, if not by its name.
  const char* alias = nullptr;
};

struct Native : kl_native {
  const char* symbol;
  const char* own_name;
  Traits traits;

  std::string_view name() const { return own_name; }
  Value value() const { return {Tag::Function, &closure}; }
};

struct Call {
  Context& k;
  Values arguments;
  const Closure& self;

  std::size_t size() const { return arguments.size(); }
  Value operator[](std::size_t index) const { return arguments[index]; }
  Value captured(std::size_t index) const { return self.captures()[index]; }
};

// A method: the native together with the values that it works on.
inline Value bind(Context& k, const Native& method, std::initializer_list<Value> captures) {
  return make_closure(k, method.function, captures.begin()).value();
}

template <Value (*body)(const Call&)>
kl_word native_entry(kl_context* k, kl_word self, const kl_value* arguments, int count) {
  return guarded(k, [&](Context& context) {
    return give(k, body({context, values_of(arguments, count), object_at<Closure>(self)}));
  });
}

constexpr Native describe(const Native* self, const char* symbol, const char* name, kl_entry entry,
                          Traits traits) {
  return {{{&kl_static_closure_type, &self->function},
           {.entry = entry,
            .name = traits.alias != nullptr ? traits.alias : name,
            .origin = traits.origin,
            .capture_count = traits.capture_count}},
          symbol,
          name,
          traits};
}

// A constant member of a native module. Strings in it are static.
struct NativeConstant {
  std::string_view name;
  Value scalar = {};
  std::string_view text = {};  // instead of the scalar, if it is not null
};

struct NativeModule {
  std::string_view name;
  // A module may spread over several files, each with its own list.
  std::span<const std::span<const Native* const>* const> functions;
  std::span<const NativeConstant> constants = {};
};

using NativeList = std::span<const Native* const>;

}  // namespace kiln

// Declares the native `kl_<id>` that another file defines.
#define KILN_DECLARE_NATIVE(id) KL_API const ::kiln::Native kl_##id

// Defines the native `kl_<id>`. The arguments after the name set its Traits, and the body follows, with the
// parameter `call`. Not for use in an unnamed namespace.
#define KILN_NATIVE(id, name, ...)                                                                 \
  static ::kiln::Value id##_body(const ::kiln::Call& call);                                        \
  KILN_DECLARE_NATIVE(id);                                                                         \
  constinit const ::kiln::Native kl_##id =                                                         \
      ::kiln::describe(&kl_##id, "kl_" #id, name, ::kiln::native_entry<id##_body>, {__VA_ARGS__}); \
  static ::kiln::Value id##_body([[maybe_unused]] const ::kiln::Call& call)
