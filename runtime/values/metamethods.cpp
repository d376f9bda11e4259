// Dispatch by type info, and the type of tagged values, which dispatches by tag.
#include "runtime/values/metamethods.h"

#include "runtime/execution/context.h"
#include "runtime/heap/tracer.h"
#include "runtime/string/string.h"
#include "runtime/values/hashing.h"
#include "runtime/values/scalars.h"

namespace kiln {
namespace {

// Values of one family can be equal, such as 1 and 1.0.
Tag family_of(Value value) {
  switch (value.tag) {
    case Tag::Float: return Tag::Int;
    case Tag::ImmutableArray: return Tag::Array;
    case Tag::ImmutableMap: return Tag::Map;
    default: return value.tag;
  }
}

int compare_families(Value left, Value right) {
  if (family_of(left) != family_of(right)) return three_way(family_of(left), family_of(right));
  return left.is(Tag::Host) ? three_way(word_of(&type_of(left)), word_of(&type_of(right))) : 0;
}

const Value& value_at(const void* data) { return *static_cast<const Value*>(data); }

constexpr Methods value_methods = {
    .as_text = [](Printer& printer, const void* data, const Type&) { printer.print(value_at(data)); },
    .compare = [](Context& k, const void* left, const void* right,
                  const Type&) { return compare(k, value_at(left), value_at(right)); },
    .equals = [](const Equality& equality, const void* left, const void* right,
                 const Type&) { return equals(equality, value_at(left), value_at(right)); },
    .hash = [](Context& k, const void* data, const Type&,
               std::uint64_t seed) { return hash(k, value_at(data), seed); },
    .load = [](const void* data) { return value_at(data); },
    .trace = [](Tracer& tracer, const void* data, const Type&) { tracer.visit(value_at(data)); },
};

}  // namespace

constinit const Type value_type = {.methods = &value_methods, .name = "value", .size = sizeof(Value)};

const Type& type_of(const Value& value) {
  switch (value.tag) {
    case Tag::Bool: return bool_type;
    case Tag::Int: return int_type;
    case Tag::Float: return float_type;
    case Tag::Char: return char_type;
    case Tag::Bytes: return bytes_type;
    default: return value.is_object() ? *value.as<Object>().type : undefined_type;
  }
}

void Printer::print(const void* data, const Type& type) {
  if (data == nullptr) {
    out += type.name;
  } else if (type.methods->as_text != nullptr) {
    type.methods->as_text(*this, data, type);
  } else {
    paint(Color::Other, [&] { out.append("<").append(type.name).append(">"); });
  }
  // A small value that shares its parts can have an enormous text.
  if (out.size() > checked_size_ + (1 << 20)) {
    check_string_size(k, out.size());
    k.poll();
    checked_size_ = out.size();
  }
}

void Printer::start_color(Color color) {
  constexpr std::string_view codes[] = {"\x1b[35m", "\x1b[36m", "\x1b[32m", "\x1b[34m", "\x1b[33m"};
  out += codes[static_cast<int>(color)];
}

int compare(Context& k, const void* left, const void* right, const Type& type) {
  if (type.methods->compare == nullptr) return three_way(word_of(left), word_of(right));
  return type.methods->compare(k, left, right, type);
}

bool equals(const Equality& equality, const void* left, const void* right, const Type& type) {
  if (type.methods->equals == nullptr) return compare(equality.k, left, right, type) == 0;
  return type.methods->equals(equality, left, right, type);
}

std::uint64_t hash(Context& k, const void* data, const Type& type, std::uint64_t seed) {
  if (type.methods->hash == nullptr) return hash_word(word_of(data), seed);
  return type.methods->hash(k, data, type, seed);
}

std::string as_text(Context& k, Value value, bool colorize) {
  std::string text;
  Printer(k, text, colorize).print(value);
  return text;
}

int compare(Context& k, Value left, Value right) {
  if (const int order = compare_families(left, right)) return order;
  if (left.is(Tag::Int) && right.is(Tag::Float)) return compare_int_with_float(left.word, right.as_float());
  if (left.is(Tag::Float) && right.is(Tag::Int)) return -compare_int_with_float(right.word, left.as_float());
  return compare(k, data_of(left), data_of(right), type_of(left));
}

bool equals(const Equality& equality, Value left, Value right) {
  if (equality.rule != nullptr) {
    if (const std::optional<bool> verdict = equality.rule(equality.k, left, right)) return *verdict;
  }
  if (compare_families(left, right) != 0) return false;
  if (left.tag != right.tag && left.is(any_number)) return compare(equality.k, left, right) == 0;
  return equals(equality, data_of(left), data_of(right), type_of(left));
}

std::uint64_t hash(Context& k, Value value, std::uint64_t seed) {
  return hash(k, data_of(value), type_of(value), seed);
}

}  // namespace kiln
