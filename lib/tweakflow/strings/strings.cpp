// The library `strings`, but for what needs tables: case, collation and charsets.
#include "lib/tweakflow/library.h"
#include "lib/tweakflow/strings/utf16.h"
#include "runtime/execution/scratch.h"
#include "runtime/text/search.h"
#include "runtime/text/unicode.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/operators/casts.h"
#include "runtime/tweakflow/text/text_builder.h"

namespace kiln::tweakflow {
namespace {

Value join_strings(Context& k, Values strings, std::string_view separator, std::size_t size) {
  String& joined = allocate_string(k, size);
  char* end = joined.mutable_data();
  unsigned facts = utf8::is_ascii(separator) ? KL_ASCII : 0;
  for (const Value& string : strings) {
    if (!separator.empty() && &string != strings.data()) end = put(end, separator);
    end = put(end, text_of(string));
    facts &= string.as<String>().known_facts();
  }
  joined.facts = facts;
  return joined.value();
}

Value join(Context& k, Value list, std::string_view separator) {
  const Values items = items_of(k, list);
  std::size_t least_size = items.empty() ? 0 : (items.size() - 1) * separator.size();
  bool are_strings = true;
  for (const Value item : items) {
    are_strings &= item.is(Tag::String);
    least_size += item.is(Tag::String) ? text_of(item).size() : 0;
  }
  if (are_strings) return join_strings(k, items, separator, least_size);
  Scratch joined(k);
  joined.check(least_size);
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) joined.text += separator;
    append_as_string(k, joined.text, items[i]);
    joined.check();
  }
  return joined.string();
}

// Java counts the four ASCII separators as blanks, but not U+0085.
bool is_blank(char32_t code_point) {
  return (code_point >= 0x1C && code_point <= ' ') || (code_point != 0x85 && unicode::is_space(code_point));
}

// Empty if there is none.
std::string_view code_point_at(const Call& call) {
  if (has_nil(call) || call[1].as_int() < 0) return {};
  const std::string_view text = text_of(call[0]);
  const std::size_t offset = offset_of_code_point(call.k, call[0].as<String>(), call[1].as_int());
  return offset == text.size() ? std::string_view() : text.substr(offset, utf8::decode(text, offset).width);
}

// The searches count in UTF-16 units, unlike the rest of the library. Scripts tend to work their way along
// one string, so counting goes on from where it last ended.
class Bookmark {
 public:
  static Bookmark& in(Context& k, const String& string) {
    auto& mark = k.state<Bookmark>();
    if (mark.string_ == &string && mark.epoch_ == k.heap.epoch()) return mark;
    mark = {};
    mark.string_ = &string;
    mark.epoch_ = k.heap.epoch();
    return mark;
  }

  // An index between the two units of a code point stands for its start or its end.
  std::size_t offset_of(std::size_t index, bool rounds_up) {
    while (units_ < index && offset_ < string_->length) advance();
    while (units_ > index) retreat();
    if (rounds_up && units_ < index && offset_ < string_->length) advance();
    return offset_;
  }

  std::size_t index_of(std::size_t offset) {
    while (offset_ < offset) advance();
    while (offset_ > offset) retreat();
    return units_;
  }

  std::size_t code_point_count() {
    if (count_ == 0) count_ = utf8::count_code_points(string_->view());
    return count_;
  }

 private:
  void advance() {
    const utf8::Decoded next = utf8::decode(string_->view(), offset_);
    offset_ += next.width;
    units_ += utf16::width_of(next.code_point);
  }

  void retreat() {
    const utf8::Decoded previous = utf8::decode_last(string_->view().substr(0, offset_));
    offset_ -= previous.width;
    units_ -= utf16::width_of(previous.code_point);
  }

  const String* string_ = nullptr;
  std::uint64_t epoch_ = 0;
  std::size_t offset_ = 0;
  std::size_t units_ = 0;
  std::size_t count_ = 0;
};

std::size_t offset_of_unit(Context& k, const String& string, std::size_t index, bool rounds_up) {
  if (index >= string.length || string.is_ascii()) return std::min<std::size_t>(index, string.length);
  return Bookmark::in(k, string).offset_of(index, rounds_up);
}

Value unit_index(Context& k, const String& string, std::size_t offset) {
  if (offset == search::not_found) return Value::integer(-1);
  return Value::integer(
      static_cast<std::int64_t>(string.is_ascii() ? offset : Bookmark::in(k, string).index_of(offset)));
}

// Calls `visit` with each stretch that the separator leaves, and whether it is the last. The empty separator
// occurs between code points and at the end.
template <class Visit>
void for_each_part(Context& k, std::string_view text, std::string_view separator, Visit visit) {
  search::Finder finder(text, separator);
  std::size_t begin = 0;
  while (begin < text.size()) {
    k.poll();
    const std::size_t end = separator.size() == 1 ? finder.next()
                            : separator.empty()   ? begin + utf8::decode(text, begin).width
                                                  : search::find(text, separator, begin);
    if (end == search::not_found) break;
    visit({text.data() + begin, end - begin}, false);
    begin = end + separator.size();
  }
  visit(text.substr(begin), true);
}

[[gnu::noinline]] Value replace_all(Context& k, std::string_view text, std::string_view old,
                                    std::string_view replacement) {
  TextBuilder result(k);
  if (old.empty()) result.add(replacement);
  for_each_part(k, text, old, [&](std::string_view part, bool is_last) {
    result.add(part);
    if (!is_last) result.add(replacement);
  });
  return result.string();
}

}  // namespace

KILN_TWEAKFLOW_FUNCTION(strings, concat, or_nil(Tag::String)) {
  return has_nil(call) ? Value() : join(call.k, call[0], "");
}

KILN_TWEAKFLOW_FUNCTION(strings, join, or_nil(Tag::String)) {
  return has_nil(call) ? Value() : join(call.k, call[0], text_of(call[1]));
}

KILN_TWEAKFLOW_FUNCTION(strings, length, or_nil(Tag::Int)) {
  if (has_nil(call)) return {};
  const auto& string = call[0].as<String>();
  return Value::integer(string.is_ascii()
                            ? string.length
                            : static_cast<std::int64_t>(Bookmark::in(call.k, string).code_point_count()));
}

KILN_TWEAKFLOW_FUNCTION(strings, substring, or_nil(Tag::String)) {
  if (call[0].is_undefined()) return {};
  const auto& string = call[0].as<String>();
  const std::int64_t start = required(call, 1, "start").as_int();
  const bool has_end = !call[2].is_undefined();
  if (has_end && call[2].as_int() <= std::max<std::int64_t>(start, 0)) return make_string(call.k, "");
  check_start(call.k, start);
  const std::size_t begin = offset_of_code_point(call.k, string, start);
  const std::size_t end = has_end ? offset_of_code_point(call.k, string, call[2].as_int()) : string.length;
  return slice_string(call.k, call[0], string.view().substr(begin, end - begin));
}

KILN_TWEAKFLOW_FUNCTION(strings, replace, or_nil(Tag::String)) {
  if (has_nil(call)) return {};
  const bool is_absent =
      !text_of(call[1]).empty() && search::find(text_of(call[0]), text_of(call[1])) == search::not_found;
  return is_absent ? call[0] : replace_all(call.k, text_of(call[0]), text_of(call[1]), text_of(call[2]));
}

KILN_TWEAKFLOW_FUNCTION(strings, split, or_nil(Tag::List)) {
  if (has_nil(call)) return {};
  // What is learnt about the whole holds for its parts.
  call[0].as<String>().is_ascii();
  ListBuilder parts(call.k,
                    text_of(call[1]).size() == 1 ? search::count(text_of(call[0]), text_of(call[1])) + 1 : 4);
  for_each_part(call.k, text_of(call[0]), text_of(call[1]),
                [&](std::string_view part, bool) { parts.push(slice_string(call.k, call[0], part)); });
  return parts.finish();
}

KILN_TWEAKFLOW_FUNCTION(strings, trim, or_nil(Tag::String)) {
  if (has_nil(call)) return {};
  std::string_view text = text_of(call[0]);
  const auto is_visible_ascii = [](char c) { return c > ' ' && (c & 0x80) == 0; };
  while (!text.empty() && !is_visible_ascii(text.front()) && is_blank(utf8::decode(text, 0).code_point))
    text.remove_prefix(utf8::decode(text, 0).width);
  while (!text.empty() && !is_visible_ascii(text.back()) && is_blank(utf8::decode_last(text).code_point))
    text.remove_suffix(utf8::decode_last(text).width);
  return slice_string(call.k, call[0], text);
}

KILN_TWEAKFLOW_FUNCTION(strings, compare, Tag::Int) {
  if (has_nil(call)) return order_by_nil(call[0], call[1]);
  return Value::integer(utf16::compare(text_of(call[0]), text_of(call[1])));
}

KILN_TWEAKFLOW_FUNCTION(strings, chars, or_nil(Tag::List)) { return cast(call.k, call[0], DataType::List); }

KILN_TWEAKFLOW_FUNCTION(strings, code_points, or_nil(Tag::List)) {
  if (has_nil(call)) return {};
  ListBuilder list(call.k, utf8::count_code_points(text_of(call[0])));
  for_each_code_point(text_of(call[0]), [&](char32_t code_point) { list.push(Value::integer(code_point)); });
  return list.finish();
}

KILN_TWEAKFLOW_FUNCTION(strings, of_code_points, or_nil(Tag::String)) {
  if (has_nil(call)) return {};
  Scratch result(call.k);
  utf16::Decoder decoder(result.text);
  for (const Value item : items_of(call.k, call[0])) {
    if (item.is_undefined()) raise_error(call.k, code::nil_error, "a code point cannot be nil");
    const std::int64_t number = cast(call.k, item, DataType::Long).as_int();
    if (number < 0 || number > utf8::max_code_point)
      raise_illegal(call.k, std::to_string(number) + " is not a code point");
    decoder.add(static_cast<char32_t>(number));
    result.check();
  }
  decoder.finish();
  return result.string();
}

KILN_TWEAKFLOW_FUNCTION(strings, starts_with, or_nil(Tag::Bool)) {
  return has_nil(call) ? Value() : Value::boolean(text_of(call[0]).starts_with(text_of(call[1])));
}

KILN_TWEAKFLOW_FUNCTION(strings, ends_with, or_nil(Tag::Bool)) {
  return has_nil(call) ? Value() : Value::boolean(text_of(call[0]).ends_with(text_of(call[1])));
}

KILN_TWEAKFLOW_FUNCTION(strings, index_of, or_nil(Tag::Int)) {
  if (has_nil(call)) return {};
  const auto& string = call[0].as<String>();
  const std::size_t from = offset_of_unit(call.k, string, std::max<std::int64_t>(call[2].as_int(), 0), true);
  return unit_index(call.k, string, search::find(string.view(), text_of(call[1]), from));
}

KILN_TWEAKFLOW_FUNCTION(strings, last_index_of, or_nil(Tag::Int)) {
  if (call[0].is_undefined() || call[1].is_undefined()) return {};
  const auto& string = call[0].as<String>();
  const std::string_view needle = text_of(call[1]);
  const std::int64_t end = call[2].is_undefined() ? string.length : call[2].as_int();
  if (end < 0) return Value::integer(-1);
  return unit_index(
      call.k, string,
      search::find_last(string.view().substr(0, offset_of_unit(call.k, string, end, false) + needle.size()),
                        needle));
}

KILN_TWEAKFLOW_FUNCTION(strings, char_at, or_nil(Tag::String)) {
  const std::string_view found = code_point_at(call);
  return found.empty() ? Value() : slice_string(call.k, call[0], found);
}

KILN_TWEAKFLOW_FUNCTION(strings, code_point_at, or_nil(Tag::Int)) {
  const std::string_view found = code_point_at(call);
  return found.empty() ? Value() : Value::integer(utf8::decode(found, 0).code_point);
}

constexpr const Native* strings_members[] = {
    &kl_tweakflow_strings_concat,         &kl_tweakflow_strings_join,
    &kl_tweakflow_strings_length,         &kl_tweakflow_strings_substring,
    &kl_tweakflow_strings_replace,        &kl_tweakflow_strings_split,
    &kl_tweakflow_strings_trim,           &kl_tweakflow_strings_compare,
    &kl_tweakflow_strings_chars,          &kl_tweakflow_strings_code_points,
    &kl_tweakflow_strings_of_code_points, &kl_tweakflow_strings_starts_with,
    &kl_tweakflow_strings_ends_with,      &kl_tweakflow_strings_index_of,
    &kl_tweakflow_strings_last_index_of,  &kl_tweakflow_strings_char_at,
    &kl_tweakflow_strings_code_point_at};
extern constinit const NativeList strings_natives = strings_members;

}  // namespace kiln::tweakflow
