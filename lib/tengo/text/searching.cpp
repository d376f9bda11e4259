// Finds and trims parts of strings. Offsets count bytes.
#include <algorithm>
#include <vector>

#include "lib/tengo/text/text.h"
#include "runtime/text/copy.h"
#include "runtime/text/search.h"
#include "runtime/text/unicode.h"
#include "runtime/text/utf8.h"
#include "runtime/values/metamethods.h"

// After abi.h, which it builds on.
#include "kiln/internal/tengo.h"

namespace kiln::tengo {
namespace {

class CodePointSet {
 public:
  explicit CodePointSet(std::string_view members) {
    for (std::size_t offset = 0; offset < members.size();) {
      const utf8::Decoded next = utf8::decode(members, offset);
      if (next.code_point >= bits_.size() * 64) bits_.resize(next.code_point / 64 + 1);
      bits_[next.code_point / 64] |= std::uint64_t{1} << next.code_point % 64;
      offset += next.width;
    }
  }

  bool operator()(char32_t code_point) const {
    return code_point / 64 < bits_.size() && (bits_[code_point / 64] >> code_point % 64 & 1) != 0;
  }

 private:
  std::vector<std::uint64_t> bits_;
};

template <class Test>
std::string_view drop_leading(std::string_view text, const Test& is_dropped) {
  while (!text.empty()) {
    const utf8::Decoded first = utf8::decode(text, 0);
    if (!is_dropped(first.code_point)) break;
    text.remove_prefix(first.width);
  }
  return text;
}

template <class Test>
std::string_view drop_trailing(std::string_view text, const Test& is_dropped) {
  while (!text.empty()) {
    const utf8::Decoded last = utf8::decode_last(text);
    if (!is_dropped(last.code_point)) break;
    text.remove_suffix(last.width);
  }
  return text;
}

std::int64_t index_of_any(const TwoStrings& strings) {
  const CodePointSet wanted(strings.other);
  const std::string_view rest = drop_leading(strings.text, [&](char32_t c) { return !wanted(c); });
  return rest.empty() ? -1 : rest.data() - strings.text.data();
}

Value offset_value(std::size_t offset) {
  return Value::integer(offset == search::not_found ? -1 : static_cast<std::int64_t>(offset));
}

constexpr Formula of_strings(const char* text, Tag result) {
  return {text, {Tag::String, Tag::String}, result};
}

}  // namespace

KILN_TENGO_FUNCTION(text, compare, Tag::Int) {
  const TwoStrings strings(call);
  return Value::integer(three_way(strings.text.compare(strings.other), 0));
}

KILN_TENGO_FUNCTION(text, has_prefix, Tag::Bool,
                    .formula = of_strings("kl_tengo_has_prefix($0, $1)", Tag::Bool)) {
  const TwoStrings strings(call);
  return Value::boolean(strings.text.starts_with(strings.other));
}

KILN_TENGO_FUNCTION(text, has_suffix, Tag::Bool,
                    .formula = of_strings("kl_tengo_has_suffix($0, $1)", Tag::Bool)) {
  const TwoStrings strings(call);
  return Value::boolean(strings.text.ends_with(strings.other));
}

KILN_TENGO_FUNCTION(text, contains, Tag::Bool,
                    .formula = of_strings("(kl_tengo_index_of($0, $1) >= 0)", Tag::Bool)) {
  const TwoStrings strings(call);
  return Value::boolean(search::find(strings.text, strings.other) != search::not_found);
}

KILN_TENGO_FUNCTION(text, index, Tag::Int, .formula = of_strings("kl_tengo_index_of($0, $1)", Tag::Int)) {
  const TwoStrings strings(call);
  return offset_value(search::find(strings.text, strings.other));
}

KILN_TENGO_FUNCTION(text, last_index, Tag::Int) {
  const TwoStrings strings(call);
  return offset_value(search::find_last(strings.text, strings.other));
}

KILN_TENGO_FUNCTION(text, count, Tag::Int) {
  const TwoStrings strings(call);
  return offset_value(search::count(strings.text, strings.other));
}

KILN_TENGO_FUNCTION(text, contains_any, Tag::Bool) {
  return Value::boolean(index_of_any(TwoStrings(call)) >= 0);
}
KILN_TENGO_FUNCTION(text, index_any, Tag::Int) { return Value::integer(index_of_any(TwoStrings(call))); }

KILN_TENGO_FUNCTION(text, last_index_any, Tag::Int) {
  const TwoStrings strings(call);
  const CodePointSet wanted(strings.other);
  const std::string_view rest = drop_trailing(strings.text, [&](char32_t c) { return !wanted(c); });
  return offset_value(rest.empty() ? search::not_found : rest.size() - utf8::decode_last(rest).width);
}

KILN_TENGO_FUNCTION(text, trim, Tag::String) {
  const TwoStrings strings(call);
  const CodePointSet cut(strings.other);
  return slice_string(call.k, strings.first, drop_leading(drop_trailing(strings.text, cut), cut));
}

KILN_TENGO_FUNCTION(text, trim_left, Tag::String) {
  const TwoStrings strings(call);
  return slice_string(call.k, strings.first, drop_leading(strings.text, CodePointSet(strings.other)));
}

KILN_TENGO_FUNCTION(text, trim_right, Tag::String) {
  const TwoStrings strings(call);
  return slice_string(call.k, strings.first, drop_trailing(strings.text, CodePointSet(strings.other)));
}

KILN_TENGO_FUNCTION(text, trim_space, Tag::String) {
  const Value string = only_string(call);
  return slice_string(call.k, string,
                      drop_trailing(drop_leading(text_of(string), unicode::is_space), unicode::is_space));
}

KILN_TENGO_FUNCTION(text, trim_prefix, Tag::String) {
  const auto [string, text, prefix] = TwoStrings(call);
  return text.starts_with(prefix) ? slice_string(call.k, string, text.substr(prefix.size())) : string;
}

KILN_TENGO_FUNCTION(text, trim_suffix, Tag::String) {
  const auto [string, text, suffix] = TwoStrings(call);
  return text.ends_with(suffix) ? slice_string(call.k, string, text.substr(0, text.size() - suffix.size()))
                                : string;
}

KILN_TENGO_FUNCTION(text, substr, Tag::String) {
  expect_count(call, 2, 3);
  const Value string = string_argument(call, 0);
  const std::int64_t size = string.as<String>().length;
  std::int64_t begin = int_argument(call, 1);
  std::int64_t end = call.size() == 3 ? int_argument(call, 2) : size;
  if (begin > end) raise(call.k, "invalid index type");
  begin = std::clamp<std::int64_t>(begin, 0, size);
  end = std::clamp<std::int64_t>(end, 0, size);
  return slice_string(call.k, string, text_of(string).substr(begin, end - begin));
}

constexpr const Native* searching_functions[] = {
    &kl_tengo_text_compare,        &kl_tengo_text_contains,    &kl_tengo_text_contains_any,
    &kl_tengo_text_count,          &kl_tengo_text_has_prefix,  &kl_tengo_text_has_suffix,
    &kl_tengo_text_index,          &kl_tengo_text_index_any,   &kl_tengo_text_last_index,
    &kl_tengo_text_last_index_any, &kl_tengo_text_substr,      &kl_tengo_text_trim,
    &kl_tengo_text_trim_left,      &kl_tengo_text_trim_prefix, &kl_tengo_text_trim_right,
    &kl_tengo_text_trim_space,     &kl_tengo_text_trim_suffix};
constinit const NativeList text_searching = searching_functions;

}  // namespace kiln::tengo

using namespace kiln;

kl_word kl_tengo_has_prefix(kl_word string, kl_word prefix) {
  const std::string_view text = object_at<String>(string).view();
  const std::string_view part = object_at<String>(prefix).view();
  return part.size() <= text.size() && same_text({text.data(), part.size()}, part);
}

kl_word kl_tengo_has_suffix(kl_word string, kl_word suffix) {
  const std::string_view text = object_at<String>(string).view();
  const std::string_view part = object_at<String>(suffix).view();
  return part.size() <= text.size() && same_text({text.end() - part.size(), part.size()}, part);
}

kl_word kl_tengo_index_of(kl_word string, kl_word part) {
  return tengo::offset_value(search::find(object_at<String>(string).view(), object_at<String>(part).view()))
      .as_int();
}
