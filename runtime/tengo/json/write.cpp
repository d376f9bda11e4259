// Walks Tengo's values for the JSON writer.
#include "runtime/array/array.h"
#include "runtime/map/map.h"
#include "runtime/tengo/json/json.h"
#include "runtime/tengo/time/time.h"
#include "runtime/tengo/time/time_pattern.h"
#include "runtime/tengo/types/conversions.h"
#include "runtime/text/base64.h"

namespace kiln::tengo {
namespace {

void write_array(Context& k, json::Writer& out, const Array& array);
void write_map(Context& k, json::Writer& out, const Map& map);

[[gnu::noinline]] void write_as_string(json::Writer& out, Value value) {
  std::string text;
  if (value.is(Tag::Bytes)) {
    base64::encode(text, text_of(value));
  } else if (value.is(Tag::Time)) {
    const Moment& moment = value.as<Time>().moment;
    const std::int64_t year = read_clock(moment).date.year;
    if (year < 0 || year > 9999) throw json::Unwritable{"Time.MarshalJSON: year outside of range [0,9999]"};
    append_time(text, moment, rfc3339_nano_pattern);
  } else {
    throw json::Unwritable{"unsupported type: " + type_name(value)};
  }
  out.string(text);
}

[[gnu::always_inline]] inline void write(Context& k, json::Writer& out, Value value) {
  switch (value.tag) {
    case Tag::Undefined: return out.null();
    case Tag::Bool: return out.boolean(value.as_bool());
    case Tag::Int:
    case Tag::Char: return out.integer(value.word);
    case Tag::Float: return out.real(value.as_float());
    case Tag::String: return out.string(text_of(value));
    case Tag::Array:
    case Tag::ImmutableArray: return write_array(k, out, value.as<Array>());
    case Tag::Map:
    case Tag::ImmutableMap: return write_map(k, out, value.as<Map>());
    default: return write_as_string(out, value);
  }
}

void write_array(Context& k, json::Writer& out, const Array& array) {
  const Nesting nesting(k);
  out.punctuation('[');
  for (std::size_t i = 0; i < array.length; ++i) {
    if (i > 0) out.punctuation(',');
    write(k, out, array.at(i));
  }
  out.punctuation(']');
}

void write_map(Context& k, json::Writer& out, const Map& map) {
  const Nesting nesting(k);
  if (map.size() == 0) return out.verbatim("{}");
  char before = '{';
  map.for_each([&](Key key, Value item) {
    out.key(std::exchange(before, ','), Key::Text(key).view);
    write(k, out, item);
  });
  out.punctuation('}');
}

}  // namespace

void append_json(Context& k, std::string& out, Value value) {
  json::Writer writer(k, out);
  write(k, writer, value);
}

}  // namespace kiln::tengo
