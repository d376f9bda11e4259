// Checks a host's layouts, and turns them into type info.
#include "runtime/tengo/types/records.h"

#include <bit>
#include <unordered_map>

#include "compiler/embed/context.h"
#include "compiler/embed/copies.h"
#include "runtime/host/layout.h"

using namespace kiln;
using namespace kiln::embed;

constinit const kiln_layout kiln_bool_layout = {KILN_LAYOUT_BOOL, sizeof(bool)};
constinit const kiln_layout kiln_int32_layout = {KILN_LAYOUT_SIGNED, sizeof(std::int32_t)};
constinit const kiln_layout kiln_int64_layout = {KILN_LAYOUT_SIGNED, sizeof(std::int64_t)};
constinit const kiln_layout kiln_double_layout = {KILN_LAYOUT_FLOAT, sizeof(double)};

namespace {

static_assert(KILN_LAYOUT_ARRAY == static_cast<int>(Layout::Kind::Array));

// Also stops at a layout that contains itself.
constexpr int deepest_layout = 32;

using Layouts = std::unordered_map<const kiln_layout*, std::unique_ptr<Layout>>;

bool is_sound(const kiln_layout& given) {
  const std::size_t size = given.size;
  if (size == 0 || size > max_string_size) return false;
  switch (given.kind) {
    case KILN_LAYOUT_BOOL: return size == sizeof(bool);
    case KILN_LAYOUT_SIGNED: return std::has_single_bit(size) && size <= 8;
    case KILN_LAYOUT_UNSIGNED: return std::has_single_bit(size) && size <= 4;
    case KILN_LAYOUT_FLOAT: return size == sizeof(float) || size == sizeof(double);
    case KILN_LAYOUT_CHARS: return true;
    case KILN_LAYOUT_STRUCT: return given.name != nullptr && given.fields != nullptr;
    case KILN_LAYOUT_ENUM: return given.name != nullptr && given.fields != nullptr && size >= sizeof(int);
    case KILN_LAYOUT_ARRAY:
      return given.item != nullptr && given.item->size != 0 && size % given.item->size == 0;
    default: return false;
  }
}

std::string name_of(const kiln_layout& given, const Layout* item) {
  const std::string bits = std::to_string(8 * given.size);
  switch (given.kind) {
    case KILN_LAYOUT_BOOL: return "bool";
    case KILN_LAYOUT_SIGNED: return "int" + bits;
    case KILN_LAYOUT_UNSIGNED: return "uint" + bits;
    case KILN_LAYOUT_FLOAT: return "float" + bits;
    case KILN_LAYOUT_CHARS: return "char[" + std::to_string(given.size) + "]";
    case KILN_LAYOUT_ARRAY: return item->name + ("[" + std::to_string(given.size / item->size) + "]");
    default: return given.name;
  }
}

const Layout& layout_of(kiln_context& k, const kiln_layout* given, int depth = 0);

std::vector<Layout::Field> fields_of(kiln_context& k, const kiln_layout& given, int depth) {
  std::vector<Layout::Field> fields;
  if (given.kind != KILN_LAYOUT_STRUCT && given.kind != KILN_LAYOUT_ENUM) return fields;
  for (const kiln_field* field = given.fields; field->name != nullptr; ++field) {
    const bool is_bare_case = given.kind == KILN_LAYOUT_ENUM && field->layout == nullptr;
    const Layout* layout = is_bare_case ? nullptr : &layout_of(k, field->layout, depth + 1);
    if (!is_bare_case && (field->offset > given.size || layout->size > given.size - field->offset))
      k.reject(KILN_MISUSE, std::string("the field ") + field->name + " lies outside " + given.name);
    fields.push_back({field->name, field->offset, layout});
  }
  return fields;
}

const Layout& layout_of(kiln_context& k, const kiln_layout* given, int depth) {
  k.require_tengo("host types");
  auto& layouts = k.state<Layouts>();
  if (const auto known = layouts.find(k.required(given)); known != layouts.end()) return *known->second;
  if (depth > deepest_layout) k.reject(KILN_MISUSE, "a layout is nested too deeply, or contains itself");
  if (!is_sound(*given))
    k.reject(KILN_MISUSE, "a layout has a size that its kind cannot have, or lacks a part");
  const Layout* item = given->kind == KILN_LAYOUT_ARRAY ? &layout_of(k, given->item, depth + 1) : nullptr;
  auto layout =
      std::make_unique<Layout>(static_cast<Layout::Kind>(given->kind), name_of(*given, item), given->size,
                               fields_of(k, *given, depth), item, tengo::record_protocol);
  return *(layouts[given] = std::move(layout));
}

// Null if the value is of another type.
const Record* record_in(kiln_context& k, kiln_value value, const RecordType& type) {
  const Value found = k.read(value);
  return &type_of(found) == &type ? &found.as<Record>() : nullptr;
}

}  // namespace

std::optional<Value> embed::copy_record(Context& from, Value value, kiln_context& to) {
  for (const auto& [given, layout] : from.state<Layouts>()) {
    if (&type_of(value) != &layout->one && &type_of(value) != &layout->many) continue;
    const auto& record = value.as<Record>();
    const Layout& own = layout_of(to, given);
    return make_record(to, record.is_array() ? own.many : own.one, record.data, record.length);
  }
  return std::nullopt;
}

kiln_value kiln_new_record(kiln_context* k, const kiln_layout* layout, const void* data) {
  return value_from(k, [&] {
    const Layout& own = layout_of(*k, layout);
    if (own.is_scalar()) k->reject(KILN_MISUSE, "a record is a struct, an enum or an array");
    const auto [type, length] = own.record_form();
    return make_record(*k, *type, k->required(data), length);
  });
}

kiln_value kiln_new_records(kiln_context* k, const kiln_layout* item, const void* items, size_t count) {
  return value_from(k, [&] {
    return make_record(*k, layout_of(*k, item).many, count > 0 ? k->required(items) : "", count);
  });
}

void* kiln_to_record(kiln_context* k, kiln_value value, const kiln_layout* layout) {
  void* data = nullptr;
  status_from(k, [&] {
    const auto [type, length] = layout_of(*k, layout).record_form();
    const Record* record = record_in(*k, value, *type);
    if (record != nullptr && record->length == length) data = record->data;
  });
  return data;
}

void* kiln_to_records(kiln_context* k, kiln_value value, const kiln_layout* item, size_t* count) {
  void* data = nullptr;
  status_from(k, [&] {
    const Record* record = record_in(*k, value, layout_of(*k, item).many);
    *k->required(count) = record != nullptr ? record->length : 0;
    if (record != nullptr) data = record->data;
  });
  return data;
}
