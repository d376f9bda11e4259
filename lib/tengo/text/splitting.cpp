// Cuts strings into arrays of strings.
#include <algorithm>

#include "lib/tengo/text/text.h"
#include "runtime/array/array.h"
#include "runtime/text/search.h"
#include "runtime/text/unicode.h"
#include "runtime/text/utf8.h"

namespace kiln::tengo {
namespace {

enum class Separators { Dropped, Kept };

// A malformed byte becomes U+FFFD, except in the last piece, which is the rest.
Value split_code_points(Context& k, Value string, std::size_t most) {
  std::string_view rest = text_of(string);
  // No code point is wider than four bytes.
  const std::string_view enough = rest.substr(0, 4 * std::min(most, rest.size()));
  const std::size_t count = std::min(most, utf8::count_code_points(enough));
  Array& pieces = make_array(k, count);
  while (pieces.length + 1 < count) {
    k.poll();
    const utf8::Decoded next = utf8::decode(rest, 0);
    pieces.push(k, make_string(k, next.is_malformed() ? "\uFFFD" : rest.substr(0, next.width)));
    rest.remove_prefix(next.width);
  }
  if (count > 0) pieces.push(k, slice_string(k, string, rest));
  return pieces.value();
}

// A limit must not cost a pass over all of a long text. A small one is not worth counting up to.
std::size_t room_for_pieces(std::string_view text, std::string_view separator, std::size_t most) {
  constexpr std::size_t few = 8;
  if (most <= few) return most;
  if (most > text.size()) return search::count(text, separator) + 1;
  std::size_t count = 1;
  for (search::Finder finder(text, separator); count < most && finder.next() != search::not_found;) ++count;
  return count;
}

// A negative limit, seen as unsigned, is none.
Value split(Context& k, Value string, std::string_view separator, Separators separators, std::size_t most) {
  if (most == 0) return make_array(k).value();
  if (separator.empty()) return split_code_points(k, string, most);
  const std::string_view text = text_of(string);
  const std::size_t kept = separators == Separators::Kept ? separator.size() : 0;
  Array& pieces = make_array(k, room_for_pieces(text, separator, most));
  std::size_t begin = 0;
  for (search::Finder finder(text, separator); pieces.length + 1 < pieces.capacity;) {
    k.poll();
    const std::size_t end = finder.next();
    if (end == search::not_found) break;
    const Value piece = slice_string(k, string, {text.data() + begin, end - begin + kept});
    k.store(pieces.values()[pieces.length++], piece);
    begin = end + separator.size();
  }
  pieces.push(k, slice_string(k, string, text.substr(begin)));
  return pieces.value();
}

Value split_all(const Call& call, Separators separators) {
  expect_count(call, 2);
  const Value string = string_argument(call, 0);
  // The reference says "first" of either argument.
  if (call[1].is_undefined()) reject_type(call, "first", "string(compatible)", call[1]);
  return split(call.k, string, text_argument(call, 1), separators, SIZE_MAX);
}

Value split_some(const Call& call, Separators separators) {
  const TwoStrings strings(call, 3);
  return split(call.k, strings.first, strings.other, separators, int_argument(call, 2));
}

}  // namespace

KILN_TENGO_ARRAY_FUNCTION(text, split, Tag::Array, Tag::String) {
  return split_all(call, Separators::Dropped);
}
KILN_TENGO_ARRAY_FUNCTION(text, split_after, Tag::Array, Tag::String) {
  return split_all(call, Separators::Kept);
}
KILN_TENGO_ARRAY_FUNCTION(text, split_n, Tag::Array, Tag::String) {
  return split_some(call, Separators::Dropped);
}
KILN_TENGO_ARRAY_FUNCTION(text, split_after_n, Tag::Array, Tag::String) {
  return split_some(call, Separators::Kept);
}

KILN_TENGO_ARRAY_FUNCTION(text, fields, Tag::Array, Tag::String) {
  const Value string = only_string(call);
  const std::string_view text = text_of(string);
  Array& fields = make_array(call.k, 4);
  std::size_t begin = 0;
  const auto finish_field = [&](std::size_t end) {
    call.k.poll();
    if (end > begin) fields.push(call.k, slice_string(call.k, string, text.substr(begin, end - begin)));
  };
  for (std::size_t offset = 0; offset < text.size();) {
    const utf8::Decoded next = utf8::decode(text, offset);
    if (unicode::is_space(next.code_point)) {
      finish_field(offset);
      begin = offset + next.width;
    }
    offset += next.width;
  }
  finish_field(text.size());
  return fields.value();
}

constexpr const Native* splitting_functions[] = {&kl_tengo_text_fields, &kl_tengo_text_split,
                                                 &kl_tengo_text_split_after, &kl_tengo_text_split_after_n,
                                                 &kl_tengo_text_split_n};
constinit const NativeList text_splitting = splitting_functions;

}  // namespace kiln::tengo
