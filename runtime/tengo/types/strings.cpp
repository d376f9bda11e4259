// The protocol of strings, which are indexed by code point, and of bytes.
#include "kiln/internal/abi.h"
#include "kiln/internal/tengo.h"
#include "runtime/tengo/operators/operations.h"
#include "runtime/tengo/types/conversions.h"
#include "runtime/tengo/types/protocol.h"
#include "runtime/text/utf8.h"
#include "runtime/values/scalars.h"

namespace kiln::tengo {
namespace {

bool is_empty(Context&, Value value) { return text_of(value).empty(); }
kl_word no_cursor(Context&, Value) { return 0; }
std::int64_t byte_count(Value value, kl_word) { return value.as<String>().length; }

std::optional<Value> string_op(Context& k, Operator op, Value left, Value right) {
  if (op != Operator::Add) {
    return right.is(Tag::String) ? apply_order(op, text_of(left).compare(text_of(right))) : std::nullopt;
  }
  if (right.is(Tag::String)) return concat(k, left.as<String>(), text_of(right));
  std::string text;
  append_text(k, text, right);
  return concat(k, left.as<String>(), text);
}

kl_word join(Context& k, kl_word string, std::string_view text) {
  return (string == 0 ? make_string(k, text) : concat(k, object_at<String>(string), text)).word;
}

Value concat_char(Context& k, const String& string, kl_word code_point) {
  char bytes[max_int_digits];  // four would do, but gcc cannot see that no more is copied
  return concat(k, string, std::string_view(bytes, utf8::encode(code_point, bytes)));
}

[[gnu::noinline]] Value join_in_turn(Context& k, Value whole, Values pieces) {
  while (!pieces.empty()) {
    std::size_t count = 0;
    while (count < pieces.size() && pieces[count].is(Tag::String | Tag::Int)) ++count;
    whole = count > 0                 ? try_to_concat(k, whole.as<String>(), pieces.first(count))->value()
            : pieces[0].is(Tag::Char) ? concat_char(k, whole.as<String>(), pieces[0].word)
                                      : *string_op(k, Operator::Add, whole, pieces[0]);
    pieces = pieces.subspan(std::max<std::size_t>(count, 1));
  }
  return whole;
}

Value code_point_at(Context&, Value string, kl_word, std::int64_t offset) {
  return Value::character(utf8::decode(text_of(string), offset).code_point);
}

std::optional<Value> string_get(Context& k, Value string, Value index) {
  if (!index.is(Tag::Int)) return std::nullopt;
  const std::size_t offset = offset_of_code_point(k, string.as<String>(), index.as_int());
  return offset < text_of(string).size() ? code_point_at(k, string, 0, offset) : Value();
}

std::optional<Value> bytes_op(Context& k, Operator op, Value left, Value right) {
  if (op != Operator::Add || !right.is(Tag::Bytes)) return std::nullopt;
  const std::string_view head = text_of(left);
  const std::string_view tail = text_of(right);
  if (head.size() + tail.size() > max_string_size)
    check_string_size(k, head.size() + tail.size(), Tag::Bytes);
  return concat(k, left.as<String>(), tail).as<String>().value(Tag::Bytes);
}

Value byte_at(Context&, Value bytes, kl_word, std::int64_t offset) {
  return Value::integer(static_cast<unsigned char>(text_of(bytes)[offset]));
}

std::optional<Value> bytes_get(Context& k, Value bytes, Value index) {
  if (!index.is(Tag::Int)) return std::nullopt;
  return static_cast<std::uint64_t>(index.as_int()) < text_of(bytes).size()
             ? byte_at(k, bytes, 0, index.as_int())
             : Value();
}

constexpr Iteration string_iteration = {
    .start = no_cursor,
    .end = byte_count,
    .item = code_point_at,
    .width = [](Value string, std::int64_t offset) { return kl_string_width(string.word, offset); },
};
constexpr Iteration bytes_iteration = {.start = no_cursor, .end = byte_count, .item = byte_at};

}  // namespace

// `string + a + b + ...`, made at once as far as the operands are strings and ints.
KILN_NATIVE(tengo_join, "join", .result = Tag::String, .reach = Reach::Reads) {
  const Values pieces = call.arguments.subspan(1);
  const String* const joined = try_to_concat(call.k, call.arguments[0].as<String>(), pieces);
  return joined != nullptr ? joined->value() : join_in_turn(call.k, call[0], pieces);
}

constinit const Protocol string_protocol = {
    .binary_op = string_op, .is_falsy = is_empty, .index_get = string_get, .iteration = &string_iteration};

constinit const Protocol bytes_protocol = {
    .binary_op = bytes_op,
    .is_falsy = is_empty,
    .copy = [](Context& k, Value bytes) { return make_bytes(k, text_of(bytes)); },
    .index_get = bytes_get,
    .iteration = &bytes_iteration,
};

}  // namespace kiln::tengo

using namespace kiln;

kl_word kl_tengo_concat_int(kl_context* k, kl_word string, kl_word number) {
  return guarded(k, [&](Context& context) {
    char digits[max_int_digits];
    return tengo::join(context, string, {digits, write_int(digits, number)});
  });
}

kl_word kl_tengo_concat_char(kl_context* k, kl_word string, kl_word code_point) {
  if (const String* single = ascii_string(code_point))
    return string == 0 ? word_of(single) : kl_string_concat_byte(k, string, code_point);
  return guarded(k, [&](Context& context) {
    static constinit const String empty = static_string("");
    return tengo::concat_char(context, string == 0 ? empty : object_at<String>(string), code_point).word;
  });
}
