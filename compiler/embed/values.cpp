// Making and reading values that have no parts, keeping any value, and the metamethods.
#include "compiler/embed/context.h"
#include "runtime/tengo/types/error.h"
#include "runtime/tweakflow/numbers/decimal.h"
#include "runtime/values/metamethods.h"

using namespace kiln;
using namespace kiln::embed;

namespace {

std::string_view sized(kiln_context& k, const void* bytes, std::size_t size) {
  return size == 0 ? "" : std::string_view(static_cast<const char*>(k.required(bytes)), size);
}

[[gnu::cold, gnu::noinline]] kiln_status reject_scalar(kiln_context* k, kiln_value value, TagSet tags,
                                                       std::string_view expected) {
  return status_from(k, [&] {
    k->read(value, tags, expected);
    k->reject(KILN_MISUSE, "an argument is NULL");
  });
}

// Scalars are read so often that they do not enter the context unless something is wrong.
template <class T, class Read>
kiln_status read_scalar(kiln_context* k, kiln_value value, TagSet tags, std::string_view expected, T* out,
                        Read read) {
  if (KL_UNLIKELY(k == nullptr || out == nullptr || !Handles::is_scalar(value) ||
                  !tags.meets(Handles::tag_in(value))))
    return reject_scalar(k, value, tags, expected);
  *out = read(Handles::scalar_in(value));
  return KILN_OK;
}

template <class Body>
const char* text_from(kiln_context* k, Body body) {
  const char* text = nullptr;
  status_from(k, [&] { text = k->lend(body()); });
  return text;
}

std::pair<Tag, std::string_view> conversion_target(kiln_context& k, kiln_kind kind) {
  switch (kind) {
    case KILN_BOOL: return {Tag::Bool, "what converts to a bool"};
    case KILN_INT: return {Tag::Int, "what converts to an int"};
    case KILN_FLOAT: return {Tag::Float, "what converts to a float"};
    case KILN_STRING: return {Tag::String, "what converts to a string"};
    default: k.reject(KILN_MISUSE, "kiln_convert makes only bools, ints, floats and strings");
  }
}

}  // namespace

kiln_scope kiln_open_scope(kiln_context* k) { return k != nullptr ? k->handles.open_scope() : 0; }

void kiln_close_scope(kiln_context* k, kiln_scope scope) {
  if (k != nullptr) k->handles.close_scope(scope);
}

kiln_value kiln_keep(kiln_context* k, kiln_value value) {
  const kiln_status status = status_from(k, [&] { value = k->handles.keep(k->read(value)); });
  return status == KILN_OK ? value : failed_value_of(k);
}

kiln_status kiln_release(kiln_context* k, kiln_value kept) {
  return status_from(k, [&] {
    if (k->read(kept).is_object() && !k->handles.release(kept))
      k->reject(KILN_MISUSE, "the value does not come from kiln_keep");
  });
}

kiln_kind kiln_kind_of(kiln_value value) {
  switch (Handles::tag_in(value)) {
    case Tag::Undefined: return KILN_NIL;
    case Tag::Bool: return KILN_BOOL;
    case Tag::Int: return KILN_INT;
    case Tag::Float: return KILN_FLOAT;
    case Tag::Char: return KILN_CHAR;
    case Tag::String: return KILN_STRING;
    case Tag::Bytes: return KILN_BYTES;
    case Tag::Array:
    case Tag::ImmutableArray:
    case Tag::List: return KILN_ARRAY;
    case Tag::Map:
    case Tag::ImmutableMap:
    case Tag::Dict: return KILN_MAP;
    case Tag::Function: return KILN_FUNCTION;
    case Tag::Time:
    case Tag::DateTime: return KILN_TIME;
    case Tag::Decimal: return KILN_DECIMAL;
    case Tag::Error: return KILN_ERROR;
    case Tag::Host: return KILN_OBJECT;
    default: return KILN_FAILED;
  }
}

kiln_value kiln_nil() { return Handles::scalar({}); }
kiln_value kiln_bool(bool truth) { return Handles::scalar(Value::boolean(truth)); }
kiln_value kiln_int(int64_t number) { return Handles::scalar(Value::integer(number)); }
kiln_value kiln_float(double number) { return Handles::scalar(Value::floating(number)); }
kiln_value kiln_char(int32_t code_point) { return Handles::scalar(Value::character(code_point)); }
kiln_value kiln_none() { return Handles::none(); }

kiln_value kiln_new_string(kiln_context* k, const char* text) {
  return value_from(k, [&] { return k->dialect.make_string(*k, k->required(text)); });
}

kiln_value kiln_new_sized_string(kiln_context* k, const char* text, size_t size) {
  return value_from(k, [&] { return k->dialect.make_string(*k, sized(*k, text, size)); });
}

kiln_value kiln_new_bytes(kiln_context* k, const void* bytes, size_t size) {
  return value_from(k, [&] { return make_bytes(*k, sized(*k, bytes, size)); });
}

kiln_value kiln_new_decimal(kiln_context* k, const char* text) {
  return value_from(k, [&] {
    if (k->is_tengo()) k->reject(KILN_MISUSE, "Tengo has no decimals");
    const std::optional<Value> number = tweakflow::parse_decimal(*k, k->required(text));
    if (!number) k->reject(KILN_MISUSE, std::string("'") + text + "' is not a decimal");
    return *number;
  });
}

kiln_value kiln_new_error(kiln_context* k, kiln_value content) {
  return value_from(k, [&] {
    k->require_tengo("error values");
    return tengo::make_error(*k, k->read(content));
  });
}

kiln_value kiln_from_json(kiln_context* k, const char* json) {
  return value_from(k, [&] { return k->from_json(k->required(json)); });
}

kiln_status kiln_to_bool(kiln_context* k, kiln_value value, bool* truth) {
  return read_scalar(k, value, Tag::Bool, "a bool", truth, [](Value found) { return found.as_bool(); });
}

kiln_status kiln_to_int(kiln_context* k, kiln_value value, int64_t* number) {
  return read_scalar(k, value, Tag::Int, "an int", number, [](Value found) { return found.as_int(); });
}

kiln_status kiln_to_float(kiln_context* k, kiln_value value, double* number) {
  return read_scalar(k, value, any_number, "a number", number, [](Value found) {
    return found.is(Tag::Int) ? static_cast<double>(found.as_int()) : found.as_float();
  });
}

kiln_status kiln_to_char(kiln_context* k, kiln_value value, int32_t* code_point) {
  return read_scalar(k, value, Tag::Char, "a char", code_point,
                     [](Value found) { return static_cast<int32_t>(found.word); });
}

kiln_status kiln_to_string(kiln_context* k, kiln_value value, const char** text, size_t* size) {
  return status_from(k, [&] {
    const std::string_view found = text_of(k->read(value, Tag::String, "a string"));
    *k->required(text) = k->lend(found);
    if (size != nullptr) *size = found.size();
  });
}

kiln_status kiln_to_bytes(kiln_context* k, kiln_value value, const void** bytes, size_t* size) {
  return status_from(k, [&] {
    const std::string_view found = text_of(k->read(value, Tag::Bytes | Tag::String, "bytes"));
    *k->required(bytes) = found.data();
    if (size != nullptr) *size = found.size();
  });
}

kiln_value kiln_convert(kiln_context* k, kiln_value value, kiln_kind kind) {
  return value_from(k, [&] {
    const auto [tag, expected] = conversion_target(*k, kind);
    const Running running(*k);
    const std::optional<Value> converted = k->dialect.convert(*k, k->read(value), tag);
    if (!converted) k->reject_type(k->read(value), expected);
    return *converted;
  });
}

const char* kiln_to_json(kiln_context* k, kiln_value value) {
  return text_from(k, [&] {
    // A small value that shares its parts can take long to walk.
    const Running running(*k);
    return k->to_json(k->read(value));
  });
}

const char* kiln_type_name(kiln_context* k, kiln_value value) {
  return text_from(k, [&] { return k->dialect.type_name(k->read(value)); });
}

const char* kiln_as_text(kiln_context* k, kiln_value value, bool colorize) {
  return text_from(k, [&] {
    const Running running(*k);
    return as_text(*k, k->read(value), colorize);
  });
}

kiln_status kiln_compare(kiln_context* k, kiln_value left, kiln_value right, int* order) {
  return status_from(k, [&] {
    const Running running(*k);
    *k->required(order) = three_way(compare(*k, k->read(left), k->read(right)), 0);
  });
}

kiln_status kiln_equals(kiln_context* k, kiln_value left, kiln_value right, bool* equal) {
  return status_from(k, [&] {
    const Running running(*k);
    *k->required(equal) = equals({*k}, k->read(left), k->read(right));
  });
}

kiln_status kiln_hash(kiln_context* k, kiln_value value, uint64_t* hash) {
  return status_from(k, [&] {
    const Running running(*k);
    *k->required(hash) = kiln::hash(*k, k->read(value), 0);
  });
}
