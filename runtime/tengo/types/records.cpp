#include "runtime/tengo/types/records.h"

#include <algorithm>

#include "runtime/host/layout.h"
#include "runtime/tengo/operators/hints.h"
#include "runtime/tengo/types/conversions.h"

namespace kiln::tengo {
namespace {

bool is_enum(const Record& record) { return record.layout().kind == Layout::Kind::Enum; }

const Layout::Field* find_field(const Record& record, std::string_view name) {
  const std::vector<Layout::Field>& fields = record.layout().fields;
  const auto found = std::ranges::find(fields, name, &Layout::Field::name);
  return found != fields.end() ? &*found : nullptr;
}

Value load_field(Context& k, const Record& record, const Layout::Field& field) {
  if (is_enum(record) && &field != &record.layout().case_of(k, record.data)) return {};
  if (field.layout == nullptr) return Value::boolean(true);
  return load_part(k, record, record.data + field.offset, *field.layout);
}

std::optional<Value> get(Context& k, Value whole, Value index) {
  const auto& record = whole.as<Record>();
  if (!index.is(record.is_array() ? Tag::Int : Tag::String)) return std::nullopt;
  if (record.is_array()) {
    if (static_cast<std::size_t>(index.as_int()) >= record.length) return Value();
    return load_part(k, record, record.at(index.as_int()), record.layout());
  }
  const Layout::Field* field = find_field(record, text_of(index));
  return field != nullptr ? load_field(k, record, *field) : Value();
}

void store(Context& k, char* part, const Layout& layout, Value item) {
  if (!store_part(part, layout, item))
    raise(k, "invalid index value type: this " + type_name(item) + " does not fit into " + layout.name);
}

bool set(Context& k, Value whole, Value index, Value item) {
  const auto& record = whole.as<Record>();
  if (!index.is(record.is_array() ? Tag::Int : Tag::String)) return false;
  if (record.is_array()) {
    if (static_cast<std::size_t>(index.as_int()) >= record.length)
      reject_position(k, index.as_int(), record.length);
    store(k, record.at(index.as_int()), record.layout(), item);
    return true;
  }
  const Layout::Field* field = find_field(record, text_of(index));
  if (field == nullptr) raise(k, type_name(whole) + " has no field '" + std::string(text_of(index)) + "'");
  if (field->layout != nullptr) {
    store(k, record.data + field->offset, *field->layout, item);
  } else if (!item.is(Tag::Bool) || !item.as_bool()) {
    raise(k, "invalid index value type: the case '" + std::string(field->name) + "' takes only true");
  }
  if (is_enum(record)) {
    const auto used = static_cast<int>(field - record.layout().fields.data());
    std::memcpy(record.data, &used, sizeof used);
  }
  return true;
}

const Layout::Field& field_at(Context& k, const Record& record, std::int64_t position) {
  return is_enum(record) ? record.layout().case_of(k, record.data) : record.layout().fields[position];
}

constexpr Iteration record_iteration = {
    .start = [](Context&, Value) { return kl_word{0}; },
    .end = [](Value whole, kl_word) -> std::int64_t {
      const auto& record = whole.as<Record>();
      return static_cast<std::int64_t>(record.is_array() || is_enum(record) ? record.length
                                                                            : record.layout().fields.size());
    },
    .key =
        [](Context& k, Value whole, kl_word, std::int64_t position) {
          const auto& record = whole.as<Record>();
          return record.is_array() ? Value::integer(position)
                                   : make_string(k, field_at(k, record, position).name);
        },
    .item =
        [](Context& k, Value whole, kl_word, std::int64_t position) {
          const auto& record = whole.as<Record>();
          return record.is_array() ? load_part(k, record, record.at(position), record.layout())
                                   : load_field(k, record, field_at(k, record, position));
        },
};

}  // namespace

constinit const Protocol record_protocol = {
    .binary_op = [](Context& k, Operator op, Value left, Value right) -> std::optional<Value> {
      if (&type_of(left) != &type_of(right)) return std::nullopt;
      return apply_order(op, compare(k, left, right));
    },
    .is_falsy = [](Context&, Value whole) { return whole.as<Record>().length == 0; },
    .copy =
        [](Context& k, Value whole) {
          const auto& record = whole.as<Record>();
          return make_record(k, *static_cast<const RecordType*>(record.type), record.data, record.length);
        },
    .index_get = get,
    .index_set = set,
    .iteration = &record_iteration,
};

}  // namespace kiln::tengo
