#include "runtime/tweakflow/text/packed_literal.h"

#include <utility>

#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/operators/operations.h"
#include "runtime/tweakflow/time/datetime.h"

namespace kiln::tweakflow {
namespace {

Value unpack_next(Context& k, std::string_view& rest) {
  k.poll();
  const auto type = static_cast<DataType>(rest.front() - 'a');
  const std::int64_t number = read_long(rest.substr(1)).value_or(0);
  rest.remove_prefix(rest.find(':') + 1);
  const auto take_text = [&] { return std::exchange(rest, rest.substr(number)).substr(0, number); };
  switch (type) {
    case DataType::String: return make_string(k, take_text());
    case DataType::Binary: return make_bytes(k, take_text());
    case DataType::Decimal: return cast(k, make_string(k, take_text()), type);
    case DataType::DateTime: return unless_failed(k, parse_datetime(k, take_text()));
    case DataType::List: {
      ListBuilder list(k, number);
      for (std::int64_t i = 0; i < number; ++i) list.push(unpack_next(k, rest));
      return list.finish();
    }
    case DataType::Dict: {
      const Dict* dict = &empty_dict();
      for (std::int64_t i = 0; i < number; ++i) {
        const Value key = unpack_next(k, rest);
        dict = &with_entry(k, *dict, key.as<String>(), unpack_next(k, rest));
      }
      return dict->value();
    }
    default: return {tag_of(type), number};
  }
}

}  // namespace

Value unpack_literal(Context& k, std::string_view text) { return unpack_next(k, text); }

KILN_NATIVE(tweakflow_literal, "literal", .result = any_datum - Tag::Function, .reach = Reach::Reads) {
  return unpack_literal(call.k, text_of(call[0]));
}

}  // namespace kiln::tweakflow
