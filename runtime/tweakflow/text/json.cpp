#include "runtime/tweakflow/text/json.h"

#include "runtime/json/reader.h"
#include "runtime/json/value_stack.h"
#include "runtime/text/base64.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/numbers/decimal.h"
#include "runtime/tweakflow/operators/casts.h"

namespace kiln::tweakflow {
namespace {

class ValueBuilder : public json::ValueStack {
 public:
  using ValueStack::ValueStack;

  void string(const json::Text& text) { push(make_string(k_, text.bytes)); }
  void key(const json::Text& text) { string(text); }

  void begin_array() { open(); }
  void begin_object() { open(); }
  void end_array() { close(make_list(k_, contents())); }
  void end_object() { close(dict_from(k_, contents())); }
};

[[gnu::noinline]] void write_as_text(Context& k, json::Writer& out, Value value) {
  std::string text;
  if (value.is(Tag::Decimal)) {
    append_decimal(k, text, value.as<Decimal>());
    return out.verbatim(text);
  }
  if (value.is(Tag::Bytes)) {
    base64::encode(text, text_of(value));
  } else if (value.is(Tag::DateTime)) {
    append_as_string(k, text, value);
  } else {
    throw json::Unwritable{"unsupported type: " + type_name(value)};
  }
  out.string(text);
}

void write(Context& k, json::Writer& out, Value value);

void write_list(Context& k, json::Writer& out, const List& list) {
  const Nesting nesting(k);
  out.punctuation('[');
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (i > 0) out.punctuation(',');
    write(k, out, list.at(i));
  }
  out.punctuation(']');
}

void write_dict(Context& k, json::Writer& out, const Dict& dict) {
  const Nesting nesting(k);
  if (dict.size == 0) return out.verbatim("{}");
  char before = '{';
  for (const Entry& entry : Entries(k, dict)) {
    out.key(std::exchange(before, ','), entry.key->view());
    write(k, out, entry.value);
  }
  out.punctuation('}');
}

void write(Context& k, json::Writer& out, Value value) {
  switch (value.tag) {
    case Tag::Undefined: return out.null();
    case Tag::Bool: return out.boolean(value.as_bool());
    case Tag::Int: return out.integer(value.word);
    case Tag::Float: return out.real(value.as_float());
    case Tag::String: return out.string(text_of(value));
    case Tag::List: return write_list(k, out, list_of(value));
    case Tag::Dict: return write_dict(k, out, dict_of(value));
    default: return write_as_text(k, out, value);
  }
}

}  // namespace

Value dict_from(Context& k, Values entries) {
  const Dict* dict = &empty_dict();
  for (std::size_t i = 0; i < entries.size(); i += 2) {
    k.poll();
    dict = &with_entry(k, *dict, entries[i].as<String>(), entries[i + 1]);
  }
  return dict->value();
}

Value from_json(Context& k, std::string_view text) {
  ValueBuilder builder(k);
  json::Reader(text, builder).read();
  return builder.result();
}

void append_json(Context& k, std::string& out, Value value) {
  json::Writer writer(k, out);
  write(k, writer, value);
}

}  // namespace kiln::tweakflow
