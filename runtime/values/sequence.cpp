#include "runtime/values/sequence.h"

#include <algorithm>

#include "runtime/array/array.h"
#include "runtime/heap/tracer.h"
#include "runtime/values/hashing.h"

namespace kiln {
namespace {

Value load(const Sequence& sequence, std::size_t index) {
  return sequence.item_type.methods->load(sequence.at(index));
}

Sequence items_of(const void* data) {
  const auto& array = *static_cast<const Array*>(data);
  return {array.items, array.length, array.item_type()};
}

// Slices may still see the items in a header after the header itself has moved on.
void trace_array(Tracer& tracer, const void* data, const Type&) {
  const auto& array = *static_cast<const Array*>(data);
  tracer.visit(array.storage);
  if (array.is_packed()) return;
  const std::size_t count = (Heap::size_of(data) - sizeof(Array)) / sizeof(Value);
  tracer.visit(Values(reinterpret_cast<const Value*>(&array + 1), count));
}

constexpr Methods array_methods = {
    .as_text = [](Printer& printer, const void* data,
                  const Type&) { print_sequence(printer, items_of(data)); },
    .compare = [](Context& k, const void* left, const void* right,
                  const Type&) { return compare_sequences(k, items_of(left), items_of(right)); },
    .equals = [](const Equality& equality, const void* left, const void* right,
                 const Type&) { return sequences_equal(equality, items_of(left), items_of(right)); },
    .hash = [](Context& k, const void* data, const Type&,
               std::uint64_t seed) { return hash_sequence(k, items_of(data), seed); },
    .trace = trace_array,
};

}  // namespace

void print_sequence(Printer& printer, const Sequence& sequence) {
  const Nesting nesting(printer.k);
  printer.out += '[';
  for (std::size_t i = 0; i < sequence.length; ++i) {
    if (i > 0) printer.out += ", ";
    printer.print(sequence.at(i), sequence.item_type);
  }
  printer.out += ']';
}

int compare_sequences(Context& k, const Sequence& left, const Sequence& right) {
  const Nesting nesting(k);
  const bool are_alike = &left.item_type == &right.item_type;
  for (std::size_t i = 0; i < std::min(left.length, right.length); ++i) {
    k.poll();
    const int order = are_alike ? compare(k, left.at(i), right.at(i), left.item_type)
                                : compare(k, load(left, i), load(right, i));
    if (order != 0) return order;
  }
  return three_way(left.length, right.length);
}

bool sequences_equal(const Equality& equality, const Sequence& left, const Sequence& right) {
  if (left.length != right.length) return false;
  const Nesting nesting(equality.k);
  const bool are_alike = &left.item_type == &right.item_type;
  for (std::size_t i = 0; i < left.length; ++i) {
    equality.k.poll();
    const bool equal = are_alike ? equals(equality, left.at(i), right.at(i), left.item_type)
                                 : equals(equality, load(left, i), load(right, i));
    if (!equal) return false;
  }
  return true;
}

std::uint64_t hash_sequence(Context& k, const Sequence& sequence, std::uint64_t seed) {
  const Nesting nesting(k);
  std::uint64_t state = hash_word(sequence.length, seed + KL_ARRAY);
  for (std::size_t i = 0; i < sequence.length; ++i) {
    k.poll();
    state = hash_word(hash(k, sequence.at(i), sequence.item_type, seed), state);
  }
  return state;
}

}  // namespace kiln

using namespace kiln;

constinit const kl_type kl_value_array_type = {
    .methods = &array_methods, .name = "array", .item = &value_type};
constinit const kl_type kl_int_array_type = {.methods = &array_methods, .name = "array", .item = &int_type};
constinit const kl_type kl_float_array_type = {
    .methods = &array_methods, .name = "array", .item = &float_type};
constinit const kl_type kl_bool_array_type = {.methods = &array_methods, .name = "array", .item = &bool_type};
