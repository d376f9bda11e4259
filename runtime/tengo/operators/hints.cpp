#include "runtime/tengo/operators/hints.h"

#include "runtime/tengo/types/conversions.h"
#include "runtime/values/function.h"
#include "runtime/values/metamethods.h"

namespace kiln::tengo {
namespace {

std::string with_article(const std::string& noun) {
  return (noun.find_first_of("aeiou") == 0 ? "an " : "a ") + noun;
}

std::string describe_error(Context& k, Value error) {
  std::string content = "...";
  try {
    content = abridged(k, error.as<Box>().content());
  } catch (const Unwind&) {
    // A content that cannot be printed must not hide the failure that is being explained.
  }
  return "the value is error(" + content + "); test for that with is_error before using it";
}

// What replaces a method or a field that other languages give their arrays and strings.
std::string advice_on_member(Value subject, std::string_view member) {
  const std::string type = type_name(subject);
  // Go and Lua have modules of these names.
  if (type == "builtin-function:time") return R"(time is a builtin; the module is times := import("times"))";
  if (type == "builtin-function:string")
    return R"(string is a builtin; the module is text := import("text"))";
  std::string fact =
      with_article(subject.is(Tag::Function) ? "function" : type) + " has no fields or methods";
  if (member == "length" || member == "len" || member == "size") return fact + "; write len(x)";
  if (subject.is(Tag::String)) return fact + "; the module text has functions for strings";
  if (!subject.is(any_array)) return fact;
  if (member == "push" || member == "append" || member == "add") return fact + "; write x = append(x, item)";
  if (member == "join") return fact + "; write text.join(x, separator)";
  if (member == "sort") return fact + "; the module kiln/meta has sort and sort_by";
  return fact + "; see the builtins append and splice, and the module enum";
}

}  // namespace

std::string abridged(Context& k, Value value, std::size_t longest) {
  std::string text = as_text(k, value);
  if (text.size() <= longest) return text;
  while (longest > 0 && (text[longest] & 0xC0) == 0x80) --longest;
  return text.substr(0, longest) + "...";
}

void reject_value(Context& k, std::string message, Value value, std::string advice) {
  if (value.is(Tag::Error)) advice = describe_error(k, value);
  if (value.is_undefined())
    advice = "undefined is what a missing key or item gives, and a function that returns nothing";
  raise(k, Failure{.message = std::move(message), .hint = std::move(advice)});
}

void reject_operands(Context& k, std::string message, Value left, Value right) {
  const bool mixes_text =
      left.is(Tag::String) != right.is(Tag::String) && (left.is(any_number) || right.is(any_number));
  const bool adds_item = left.is(Tag::Array) && !right.is(any_array);
  reject_value(k, std::move(message), left.is(Tag::Error | Tag::Undefined) ? left : right,
               mixes_text  ? "convert one side with string(x), int(x) or float(x)"
               : adds_item ? "+ joins two arrays, and append(array, item) adds one item"
                           : "");
}

void reject_index(Context& k, std::string message, Value subject, Value index) {
  if (subject.is(Tag::Error)) reject_value(k, std::move(message), subject);
  if (subject.is(Tag::Host)) reject_value(k, std::move(message), index);
  if (index.is(Tag::String))
    reject_value(k, std::move(message), subject, advice_on_member(subject, text_of(index)));
  if (subject.is(any_array | any_map | Tag::String | Tag::Bytes))
    reject_value(k, std::move(message), index, index.is(Tag::Float) ? "convert the index with int(x)" : "");
  reject_value(k, std::move(message), subject,
               "the value that is indexed is " + with_article(type_name(subject)));
}

void reject_store(Context& k, std::string message, Value subject) {
  reject_value(k, std::move(message), subject,
               subject.is(Tag::ImmutableArray | Tag::ImmutableMap) ? "copy(x) gives one that can be changed"
               : subject.is(Tag::String) ? "a string cannot be changed; build a new one from slices"
                                         : "");
}

void reject_position(Context& k, std::int64_t index, std::size_t length) {
  std::string hint =
      "the index is " + std::to_string(index) + ", and the length is " + std::to_string(length);
  if (index == static_cast<std::int64_t>(length)) hint += "; x = append(x, item) adds an item";
  if (index < 0) hint += "; the last item is x[len(x)-1]";
  raise(k, Failure{.message = "index out of bounds", .hint = std::move(hint)});
}

}  // namespace kiln::tengo
