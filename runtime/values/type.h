// Type info. A Type (kl_type) describes the data, and its Methods give the behaviour. A method gets a pointer
// to the data and the Type to read it by, so one array comparison serves tagged values, packed ints and a
// host's structs alike. For an object that pointer is the object; for a scalar it is where the scalar lies.
#pragma once

#include <cstdint>
#include <optional>

#include "runtime/values/value.h"

namespace kiln {

class Context;
class Printer;
class Tracer;
struct Protocol;

// A language's own `==` may be looser or stricter than the metamethod. Its rule sees each pair of values
// first, at every depth, and returns nothing to leave the pair to the metamethod.
struct Equality {
  Context& k;
  std::optional<bool> (*rule)(Context&, Value, Value) = nullptr;
};

}  // namespace kiln

struct kl_methods {
  using Type = kiln::Type;

  // The metamethods. A null slot means: the type's name in angle brackets, and identity for the rest.
  void (*as_text)(kiln::Printer&, const void* data, const Type&);
  int (*compare)(kiln::Context&, const void* left, const void* right, const Type&);
  bool (*equals)(const kiln::Equality&, const void* left, const void* right, const Type&);
  std::uint64_t (*hash)(kiln::Context&, const void* data, const Type&, std::uint64_t seed);

  // For types of items and fields: the data as a tagged value.
  kiln::Value (*load)(const void* data);

  // For the collector. Neither may allocate or fail. Only objects given to Heap::watch are finalised.
  void (*trace)(kiln::Tracer&, const void* data, const Type&);
  void (*finalize)(void* data, const Type&);

  // Operators, indexing, calls and loops of a type that brings its own.
  const kiln::Protocol* protocol;
};

namespace kiln {

using Methods = kl_methods;

// Types of data that lies in place.
extern const Type value_type, undefined_type, bool_type, int_type, float_type, char_type;

const Type& type_of(const Value& value);

inline const void* data_of(const Value& value) {
  return value.is_object() ? static_cast<const void*>(&value.as<Object>()) : &value.word;
}

}  // namespace kiln
