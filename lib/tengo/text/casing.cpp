// Upper and lower case, one code point for one. Malformed bytes become U+FFFD.
#include <algorithm>

#include "lib/tengo/text/text.h"
#include "runtime/execution/scratch.h"
#include "runtime/text/ascii.h"
#include "runtime/text/unicode.h"
#include "runtime/text/utf8.h"

namespace kiln::tengo {
namespace {

template <class Mapping>
Value map_code_points(Context& k, std::string_view text, Mapping mapping) {
  Scratch out(k);
  for (std::size_t offset = 0; offset < text.size();) {
    const utf8::Decoded next = utf8::decode(text, offset);
    utf8::append(out.text, mapping(next.code_point));
    out.check();
    offset += next.width;
  }
  return out.string();
}

template <char (*map_ascii)(char)>
Value change_case(const Call& call, char32_t (*mapping)(char32_t)) {
  const auto& string = only_string(call).as<String>();
  if (!string.is_ascii()) return map_code_points(call.k, string.view(), mapping);
  String& changed = allocate_string(call.k, string.length);
  std::transform(string.data, string.data + string.length, changed.mutable_data(),
                 [](char c) { return map_ascii(c); });
  changed.facts = KL_ASCII;
  return changed.value();
}

bool separates_words(char32_t code_point) {
  if (code_point >= 0x80) return unicode::is_space(code_point);
  const auto c = static_cast<char>(code_point);
  return !ascii::is_letter(c) && !ascii::is_digit(c) && c != '_';
}

bool differ_only_by_case(char32_t left, char32_t right) {
  if (left < 0x80 && right < 0x80)
    return ascii::to_lower(static_cast<char>(left)) == ascii::to_lower(static_cast<char>(right));
  // Counted, since a later Unicode may add case pairs that lead into a cycle and never back.
  constexpr int longest_cycle = 4;
  for (int step = 1; step < longest_cycle && left != right; ++step) left = unicode::simple_fold(left);
  return left == right;
}

}  // namespace

KILN_TENGO_FUNCTION(text, to_lower, Tag::String) {
  return change_case<ascii::to_lower>(call, unicode::to_lower);
}
KILN_TENGO_FUNCTION(text, to_upper, Tag::String) {
  return change_case<ascii::to_upper>(call, unicode::to_upper);
}
KILN_TENGO_FUNCTION(text, to_title, Tag::String) {
  return change_case<ascii::to_upper>(call, unicode::to_title);
}

KILN_TENGO_FUNCTION(text, title, Tag::String) {
  return map_code_points(call.k, text_of(only_string(call)), [previous = U' '](char32_t code_point) mutable {
    return separates_words(std::exchange(previous, code_point)) ? unicode::to_title(code_point) : code_point;
  });
}

KILN_TENGO_FUNCTION(text, equal_fold, Tag::Bool) {
  auto [string, left, right] = TwoStrings(call);
  while (!left.empty() && !right.empty()) {
    call.k.poll();
    const utf8::Decoded from_left = utf8::decode(left, 0);
    const utf8::Decoded from_right = utf8::decode(right, 0);
    if (!differ_only_by_case(from_left.code_point, from_right.code_point)) return Value::boolean(false);
    left.remove_prefix(from_left.width);
    right.remove_prefix(from_right.width);
  }
  return Value::boolean(left.empty() && right.empty());
}

constexpr const Native* casing_functions[] = {&kl_tengo_text_equal_fold, &kl_tengo_text_title,
                                              &kl_tengo_text_to_lower, &kl_tengo_text_to_title,
                                              &kl_tengo_text_to_upper};
constinit const NativeList text_casing = casing_functions;

}  // namespace kiln::tengo
