// Makes strings of pieces. The size is worked out first, so each byte is copied once.
#include <algorithm>

#include "lib/tengo/text/text.h"
#include "runtime/array/array.h"
#include "runtime/text/copy.h"
#include "runtime/text/search.h"

namespace kiln::tengo {
namespace {

// The items as strings. Mostly they are strings already, and no host's code can run and change that.
const Array& strings_of(const Call& call, const Array& items) {
  const auto is_string = [](Value item) { return item.is(Tag::String); };
  if (call[1].is(Tag::String) && !items.is_packed() &&
      std::all_of(items.values(), items.values() + items.length, is_string))
    return items;
  Array& strings = make_array(call.k, items.length);
  for (std::size_t i = 0; i < items.length; ++i) {
    call.k.poll();
    const std::optional<Value> string = to_string(call.k, items.at(i));
    if (!string) reject_type(call, "first[" + std::to_string(i) + "]", "string(compatible)", Value());
    strings.push(call.k, *string);
  }
  return strings;
}

// Repeats the pattern, starting `phase` bytes into it.
void fill(char* out, std::size_t size, std::string_view pattern, std::size_t phase = 0) {
  char* const period = put(out, pattern.substr(phase, size));
  size -= period - out;
  for (std::size_t done = put(period, pattern.substr(0, size)) - period; done < size; done *= 2) {
    put(period + done, {period, std::min(done, size - done)});
  }
}

enum class Side { Left, Right };

Value pad(const Call& call, Side side) {
  expect_count(call, 2, 3);
  const Value string = string_argument(call, 0);
  const std::string_view text = text_of(string);
  const std::int64_t width = int_argument(call, 1);
  if (width <= std::ssize(text)) return string;
  check_string_size(call.k, width);
  const std::string_view pattern = call.size() == 3 ? text_argument(call, 2) : " ";
  if (pattern.empty()) return string;

  String& padded = allocate_string(call.k, width);
  const std::size_t gap = width - text.size();
  if (side == Side::Right) {
    fill(put(padded.mutable_data(), text), gap, pattern);
  } else {
    // A whole pattern comes right before the text.
    fill(padded.mutable_data(), gap, pattern, pattern.size() - gap % pattern.size());
    put(padded.mutable_data() + gap, text);
  }
  return padded.value();
}

}  // namespace

KILN_TENGO_FUNCTION(text, pad_left, Tag::String) { return pad(call, Side::Left); }
KILN_TENGO_FUNCTION(text, pad_right, Tag::String) { return pad(call, Side::Right); }

KILN_TENGO_FUNCTION(text, repeat, Tag::String) {
  expect_count(call, 2);
  const std::string_view text = text_argument(call, 0);
  const std::int64_t count = int_argument(call, 1);
  if (count < 0) raise(call.k, "negative repeat count: " + std::to_string(count));
  String& repeated = allocate_string(call.k, text.size() * std::min<std::size_t>(count, max_string_size + 1));
  fill(repeated.mutable_data(), repeated.length, text);
  return repeated.value();
}

KILN_TENGO_FUNCTION(text, join, Tag::String) {
  expect_count(call, 2);
  const Array& strings = strings_of(call, exact_argument(call, 0, any_array, "array").as<Array>());
  const std::string_view separator = text_argument(call, 1);
  if (strings.length == 0) return make_string(call.k, "");

  const Values pieces(strings.values(), strings.length);
  std::size_t size = separator.size() * (pieces.size() - 1);
  for (const Value piece : pieces) size += piece.as<String>().length;
  String& joined = allocate_string(call.k, size);
  char* out = put(joined.mutable_data(), text_of(pieces[0]));
  for (const Value piece : pieces.subspan(1)) out = put(put(out, separator), text_of(piece));
  return joined.value();
}

KILN_TENGO_FUNCTION(text, replace, Tag::String) {
  const auto [string, text, old] = TwoStrings(call, 4);
  const std::string_view replacement = text_argument(call, 2);
  // A negative limit, seen as unsigned, is none.
  const std::size_t most = int_argument(call, 3);
  const std::size_t count = std::min(most, search::count(text, old));
  if (count == 0) return string;

  String& replaced = allocate_string(call.k, text.size() - count * old.size() + count * replacement.size());
  char* out = replaced.mutable_data();
  std::size_t begin = 0;
  search::Finder finder(text, old);
  for (std::size_t i = 0; i < count; ++i) {
    call.k.poll();
    const std::size_t end = finder.next();
    out = put(put(out, {text.data() + begin, end - begin}), replacement);
    begin = end + old.size();
  }
  put(out, text.substr(begin));
  return replaced.value();
}

constexpr const Native* building_functions[] = {&kl_tengo_text_join, &kl_tengo_text_pad_left,
                                                &kl_tengo_text_pad_right, &kl_tengo_text_repeat,
                                                &kl_tengo_text_replace};
constinit const NativeList text_building = building_functions;

}  // namespace kiln::tengo
