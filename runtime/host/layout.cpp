#include "runtime/host/layout.h"

#include <algorithm>
#include <cstring>

#include "runtime/heap/tracer.h"
#include "runtime/string/string.h"
#include "runtime/values/hashing.h"
#include "runtime/values/scalars.h"

namespace kiln {
namespace {

using Kind = Layout::Kind;

const Layout& layout_of(const Type& type) { return static_cast<const Layout&>(type); }
const void* part_of(const void* data, const Layout::Field& field) {
  return static_cast<const char*>(data) + field.offset;
}

// Widens the low bytes of a word.
std::int64_t extend(std::uint64_t bits, const Layout& layout) {
  const unsigned spare = 64 - 8 * layout.size;
  return layout.kind == Kind::Signed ? static_cast<std::int64_t>(bits << spare) >> spare
                                     : static_cast<std::int64_t>(bits << spare >> spare);
}

// A scalar as a value, without allocating.
struct Scalar {
  Scalar(const void* data, const Type& type) {
    const Layout& layout = layout_of(type);
    if (layout.kind == Kind::Chars) {
      const auto* chars = static_cast<const char*>(data);
      string = static_string({chars, strnlen(chars, layout.size)});
      value = string.value();
    } else if (layout.kind == Kind::Float) {
      value = Value::floating(layout.size == sizeof(float) ? read_scalar<float>(data)
                                                           : read_scalar<double>(data));
    } else {
      std::uint64_t bits = 0;
      std::memcpy(&bits, data, layout.size);
      value = layout.kind == Kind::Bool ? Value::boolean(bits != 0) : Value::integer(extend(bits, layout));
    }
  }
  Scalar(const Scalar&) = delete;

  String string{};
  Value value;
};

constexpr Methods scalar_methods = {
    .as_text = [](Printer& printer, const void* data,
                  const Type& type) { printer.print(Scalar(data, type).value); },
    .compare =
        [](Context& k, const void* left, const void* right, const Type& type) {
          return compare(k, Scalar(left, type).value, Scalar(right, type).value);
        },
    .equals =
        [](const Equality& equality, const void* left, const void* right, const Type& type) {
          return equals(equality, Scalar(left, type).value, Scalar(right, type).value);
        },
    .hash = [](Context& k, const void* data, const Type& type,
               std::uint64_t seed) { return hash(k, Scalar(data, type).value, seed); },
};

void print_struct(Printer& printer, std::string_view name, const void* data, const Layout& layout) {
  printer.paint(Color::Other, [&] { printer.out += name; });
  printer.out += '(';
  for (const Layout::Field& field : layout.fields) {
    if (&field != layout.fields.data()) printer.out += ", ";
    printer.paint(Color::Key, [&] { printer.out += field.name; });
    printer.out += '=';
    printer.print(part_of(data, field), *field.layout);
  }
  printer.out += ')';
}

constexpr Methods struct_methods = {
    .as_text = [](Printer& printer, const void* data,
                  const Type& type) { print_struct(printer, type.name, data, layout_of(type)); },
    .compare =
        [](Context& k, const void* left, const void* right, const Type& type) {
          for (const Layout::Field& field : layout_of(type).fields) {
            if (const int order = compare(k, part_of(left, field), part_of(right, field), *field.layout))
              return order;
          }
          return 0;
        },
    .equals =
        [](const Equality& equality, const void* left, const void* right, const Type& type) {
          return std::ranges::all_of(layout_of(type).fields, [&](const Layout::Field& field) {
            return equals(equality, part_of(left, field), part_of(right, field), *field.layout);
          });
        },
    .hash =
        [](Context& k, const void* data, const Type& type, std::uint64_t seed) {
          std::uint64_t state = hash_bytes(type.name, seed);
          for (const Layout::Field& field : layout_of(type).fields)
            state = hash_word(hash(k, part_of(data, field), *field.layout, seed), state);
          return state;
        },
};

void print_enum(Printer& printer, const void* data, const Type& type) {
  const Layout::Field& used = layout_of(type).case_of(printer.k, data);
  if (used.layout != nullptr && used.layout->kind == Kind::Struct)
    return print_struct(printer, used.name, part_of(data, used), *used.layout);
  printer.paint(Color::Other, [&] { printer.out += used.name; });
  if (used.layout == nullptr) return;
  printer.out += '(';
  printer.print(part_of(data, used), *used.layout);
  printer.out += ')';
}

constexpr Methods enum_methods = {
    .as_text = print_enum,
    .compare =
        [](Context& k, const void* left, const void* right, const Type& type) {
          const Layout::Field& used = layout_of(type).case_of(k, left);
          const int order = three_way(&used, &layout_of(type).case_of(k, right));
          if (order != 0 || used.layout == nullptr) return order;
          return compare(k, part_of(left, used), part_of(right, used), *used.layout);
        },
    .equals =
        [](const Equality& equality, const void* left, const void* right, const Type& type) {
          const Layout::Field& used = layout_of(type).case_of(equality.k, left);
          return &used == &layout_of(type).case_of(equality.k, right) &&
                 (used.layout == nullptr ||
                  equals(equality, part_of(left, used), part_of(right, used), *used.layout));
        },
    .hash =
        [](Context& k, const void* data, const Type& type, std::uint64_t seed) {
          const Layout::Field& used = layout_of(type).case_of(k, data);
          return hash_bytes(used.name,
                            used.layout == nullptr ? seed : hash(k, part_of(data, used), *used.layout, seed));
        },
};

// `items_of` finds the items in the data.
template <Sequence (*items_of)(const void*, const Type&)>
constexpr Methods sequence_methods = {
    .as_text = [](Printer& printer, const void* data,
                  const Type& type) { print_sequence(printer, items_of(data, type)); },
    .compare =
        [](Context& k, const void* left, const void* right, const Type& type) {
          return compare_sequences(k, items_of(left, type), items_of(right, type));
        },
    .equals =
        [](const Equality& equality, const void* left, const void* right, const Type& type) {
          return sequences_equal(equality, items_of(left, type), items_of(right, type));
        },
    .hash = [](Context& k, const void* data, const Type& type,
               std::uint64_t seed) { return hash_sequence(k, items_of(data, type), seed); },
};

Sequence items_in_place(const void* data, const Type& type) {
  return {data, type.size / type.item->size, *type.item};
}

const Record& record_at(const void* data) { return *static_cast<const Record*>(data); }

// A lone struct or enum compares as a sequence of one.
Sequence items_of_record(const void* data, const Type&) {
  return {record_at(data).data, record_at(data).length, record_at(data).layout()};
}

void print_record(Printer& printer, const void* data, const Type& type) {
  const Record& record = record_at(data);
  if (record.is_array()) return print_sequence(printer, items_of_record(data, type));
  printer.print(record.data, record.layout());
}

const Methods& methods_of(Kind kind) {
  switch (kind) {
    case Kind::Struct: return struct_methods;
    case Kind::Enum: return enum_methods;
    case Kind::Array: return sequence_methods<items_in_place>;
    default: return scalar_methods;
  }
}

}  // namespace

Layout::Layout(Kind kind, std::string name, unsigned size, std::vector<Field> fields, const Layout* item,
               const Protocol& protocol)
    : Type{.methods = &methods_of(kind), .size = size, .item = item},
      kind(kind),
      fields(std::move(fields)),
      own_name_(std::move(name)),
      array_name_("[" + own_name_ + "]"),
      record_methods_(sequence_methods<items_of_record>) {
  this->name = own_name_.c_str();
  record_methods_.as_text = print_record;
  record_methods_.trace = [](Tracer& tracer, const void* data, const Type&) {
    tracer.visit(record_at(data).owner);
  };
  record_methods_.protocol = &protocol;
  one = {{.methods = &record_methods_, .name = own_name_.c_str()}, this, false};
  many = {{.methods = &record_methods_, .name = array_name_.c_str()}, this, true};
}

std::pair<const RecordType*, std::size_t> Layout::record_form() const {
  if (kind != Kind::Array) return {&one, 1};
  return {&static_cast<const Layout*>(item)->many, size / item->size};
}

const Layout::Field& Layout::case_of(Context& k, const void* data) const {
  const int index = read_scalar<int>(data);
  if (static_cast<std::size_t>(index) >= fields.size())
    raise(k, own_name_ + " has no case " + std::to_string(index));
  return fields[index];
}

Value make_record(Context& k, const RecordType& type, const void* data, std::size_t length) {
  if (length > max_string_size / type.layout->size) raise(k, std::string(type.name) + " is too large");
  auto& record = k.heap.make<Record>(type, length * type.layout->size);
  record.owner = nullptr;
  record.data = reinterpret_cast<char*>(&record + 1);
  record.length = length;
  std::copy_n(static_cast<const char*>(data), length * type.layout->size, record.data);
  return record.value();
}

Value load_part(Context& k, const Record& record, char* part, const Layout& layout) {
  if (layout.is_scalar()) {
    const Scalar scalar(part, layout);
    return layout.kind == Kind::Chars ? make_string(k, scalar.string.view()) : scalar.value;
  }
  const auto [type, length] = layout.record_form();
  auto& view = k.heap.make<Record>(*type);
  view.owner = &record;
  view.data = part;
  view.length = length;
  return view.value();
}

bool store_part(char* part, const Layout& layout, Value value) {
  const auto store = [&](const void* data) { return std::memmove(part, data, layout.size) != nullptr; };
  switch (layout.kind) {
    case Kind::Bool: return value.is(Tag::Bool) && store(&value.word);
    case Kind::Signed:
    case Kind::Unsigned:
      return value.is(Tag::Int) && extend(value.word, layout) == value.word && store(&value.word);
    case Kind::Float: {
      const double wide = value.is(Tag::Int) ? static_cast<double>(value.as_int()) : value.as_float();
      const auto narrow = static_cast<float>(wide);
      return value.is(any_number) && (layout.size == sizeof narrow ? store(&narrow) : store(&wide));
    }
    case Kind::Chars: {
      if (!value.is(Tag::String)) return false;
      const std::string_view text = text_of(value);
      if (text.size() >= layout.size || text.find('\0') != std::string_view::npos) return false;
      std::fill(std::copy(text.begin(), text.end(), part), part + layout.size, '\0');
      return true;
    }
    default: {
      const auto [type, length] = layout.record_form();
      return &type_of(value) == type && value.as<Record>().length == length && store(value.as<Record>().data);
    }
  }
}

}  // namespace kiln
