#include "lib/tweakflow/java_hash.h"

#include "lib/tweakflow/strings/utf16.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/numbers/decimal.h"
#include "runtime/tweakflow/numbers/double_text.h"
#include "runtime/tweakflow/time/datetime.h"

namespace kiln::tweakflow {
namespace {

std::uint32_t hash_of_text(std::string_view text) {
  std::uint32_t hash = 0;
  for_each_code_point(text, [&](char32_t code_point) {
    utf16::for_each_unit(code_point, [&](char32_t unit) { hash = hash * 31 + unit; });
  });
  return hash;
}

std::uint32_t hash_of(Context& k, Value value) {
  const Nesting nesting(k);
  std::uint32_t hash = value.is(Tag::Bytes | Tag::List) ? 1 : 0;
  switch (value.tag) {
    case Tag::Bool: return value.as_bool() ? 1 : 0;
    // Equal numbers hash alike, whatever their types.
    case Tag::Int: return java_hash(static_cast<double>(value.as_int()));
    case Tag::Float: return java_hash(value.as_float());
    case Tag::Decimal: return java_hash(k, value.as<Decimal>());
    case Tag::DateTime: return java_hash(value.as<DateTime>());
    case Tag::String: return hash_of_text(text_of(value));
    case Tag::Bytes:
      for (const char byte : text_of(value)) hash = hash * 31 + static_cast<std::int8_t>(byte);
      return hash;
    case Tag::List:
      for (const Value item : items_of(k, value)) hash = hash * 31 + hash_of(k, item);
      return hash;
    case Tag::Dict:
      for (const Entry& entry : Entries(k, dict_of(value)))
        hash += hash_of_text(entry.key->view()) ^ hash_of(k, entry.value);
      return hash;
    // Java's hash of a function differs from run to run, so any will do.
    default: return 0;
  }
}

}  // namespace

std::int32_t java_hash(Context& k, Value value) { return static_cast<std::int32_t>(hash_of(k, value)); }

}  // namespace kiln::tweakflow
