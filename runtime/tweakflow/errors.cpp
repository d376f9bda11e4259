#include "runtime/tweakflow/errors.h"

#include <algorithm>
#include <unordered_map>

#include "runtime/text/utf8.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/values/metamethods.h"

namespace kiln::tweakflow {
namespace {

constexpr std::size_t longest_excerpt = 250;
// A stack overflow has a million.
constexpr std::size_t most_frames = 100;
constexpr std::size_t largest_kept_buffer = 1024;

// Never ends inside a character.
std::string_view cut(std::string_view text, std::size_t size) {
  if (text.size() <= size) return text;
  while (size > 0 && (text[size] & 0xC0) == 0x80) --size;
  return text.substr(0, size);
}

std::string_view source_of(const kl_site& site) { return {site.source->text, site.source->length}; }

struct Location {
  std::string position;   // file, line and column
  std::string_view line;  // or its start
};

// Finding one takes a pass over the source, and a script may catch errors in a loop.
struct Locations {
  std::unordered_map<const kl_site*, Location> by_site;
};

const Location& location_of(Context& k, const kl_site& site) {
  auto& locations = k.state<Locations>().by_site;
  if (const auto known = locations.find(&site); known != locations.end()) return known->second;
  const std::string_view before = source_of(site).substr(0, site.begin);
  const std::size_t line_start = before.rfind('\n') + 1;
  const std::size_t line = std::count(before.begin(), before.end(), '\n') + 1;
  const std::size_t column = utf8::count_code_points(before.substr(line_start)) + 1;
  const std::string_view rest = cut(source_of(site).substr(line_start), longest_excerpt);
  return locations[&site] = {site.source->name + (":" + std::to_string(line)) + ":" + std::to_string(column),
                             rest.substr(0, rest.find_first_of("\r\n"))};
}

bool was_thrown(const Failure& failure) { return failure.code == code::custom_error; }

Value code_and_message(Context& k) {
  const std::string_view code = k.failure.code.empty() ? code::unknown_error : k.failure.code;
  return make_record(k, "code,message", {make_string(k, code), make_string(k, k.failure.message)});
}

}  // namespace

Value fail_with_error(Context& k, std::string_view code, std::initializer_list<std::string_view> message) {
  // The buffers of the last failure serve again, unless they have grown large.
  Failure next;
  if (k.failure.message.capacity() + k.failure.trace.capacity() <= largest_kept_buffer) {
    (next.message = std::move(k.failure.message)).clear();
    (next.trace = std::move(k.failure.trace)).clear();
  }
  for (const std::string_view part : message) next.message += part;
  next.code = code;
  fail(k, std::move(next));
  return {};
}

void raise_error(Context& k, std::string_view code, std::string_view message) {
  fail_with_error(k, code, {message});
  throw Unwind();
}

std::string shown(Context& k, Value value) {
  // A container's text could be enormous, or too deep to print.
  if (value.is(Tag::List)) return list_of(value).length == 0 ? "[]" : "[...]";
  if (value.is(Tag::Dict)) return dict_of(value).size == 0 ? "{}" : "{...}";
  const std::string text = as_text(k, value);
  const std::string_view start = cut(text, std::min<std::size_t>(text.find('\n'), 80));
  return start.size() == text.size() ? text : std::string(start) + "...";
}

Value reject_callee(Context& k, Value callee) {
  return fail_with_error(k, code::cannot_call, {"Cannot call ", shown(k, callee), ". Not a function."});
}

Value fail_by_throwing(Context& k, Value value) {
  fail_with_error(k, code::custom_error, {value.is(Tag::String) ? text_of(value) : code::custom_error});
  k.failure.payload = value;
  return {};
}

Value caught_error(Context& k) { return was_thrown(k.failure) ? k.failure.payload : code_and_message(k); }

Value caught_trace(Context& k) {
  const std::vector<const kl_site*>& sites = k.failure.trace;
  const Dict* trace = &dict_of(code_and_message(k));
  const auto add = [&](std::string_view key, Value value) {
    trace = &with_entry(k, *trace, make_string(k, key).as<String>(), value);
  };
  if (was_thrown(k.failure)) add("value", k.failure.payload);

  ListBuilder stack(k);
  for (std::size_t i = 0; i < std::min(sites.size(), most_frames); ++i)
    stack.push(make_string(k, location_of(k, *sites[i]).position));
  add("stack", stack.finish());
  if (sites.empty()) return trace->value();

  const kl_site& site = *sites.front();
  add("at", list_of(stack.finish()).at(0));
  add("source",
      make_string(k, cut(source_of(site).substr(site.begin, site.end - site.begin), longest_excerpt)));
  add("line", make_string(k, location_of(k, site).line));
  return trace->value();
}

}  // namespace kiln::tweakflow
