// The natives of the library `regex`. Those that match take a compiled pattern and the text.
#include "lib/tweakflow/library.h"
#include "lib/tweakflow/regex/matcher.h"
#include "runtime/text/ascii.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/text/text_builder.h"

namespace kiln::tweakflow {
namespace {

using regex::Matcher;

Value groups_of(const Call& call, const Matcher& matcher) {
  ListBuilder groups(call.k, matcher.group_count());
  for (std::size_t number = 0; number < matcher.group_count(); ++number) {
    const std::optional<std::string_view> group = matcher.group(number);
    groups.push(group ? slice_string(call.k, call[1], *group) : Value());
  }
  return groups.finish();
}

// Reads what follows a `$`: `{name}`, or as many digits as still name a group.
std::size_t read_group_reference(Context& k, const Matcher& matcher, std::string_view& rest) {
  if (const std::size_t close = rest.starts_with('{') ? rest.find('}') : std::string_view::npos;
      close != std::string_view::npos) {
    const std::string_view name = rest.substr(1, close - 1);
    const std::optional<std::size_t> number = matcher.group_named(name);
    if (!number) raise_illegal(k, "the pattern has no group " + quoted(name));
    rest.remove_prefix(close + 1);
    return *number;
  }
  if (rest.empty() || !ascii::is_digit(rest[0]))
    raise_illegal(k,
                  "in a replacement, $ needs a group's number or {name} after it, or a backslash before it");
  std::size_t number = rest[0] - '0';
  if (number >= matcher.group_count())
    raise_error(k, code::index_out_of_bounds, "the pattern has no group " + std::to_string(number));
  for (rest.remove_prefix(1);
       !rest.empty() && ascii::is_digit(rest[0]) && number * 10 + (rest[0] - '0') < matcher.group_count();
       rest.remove_prefix(1)) {
    number = number * 10 + (rest[0] - '0');
  }
  return number;
}

[[gnu::noinline]] void append_replacement(Context& k, TextBuilder& out, const Matcher& matcher,
                                          std::string_view rest) {
  while (!rest.empty()) {
    const char next = rest[0];
    rest.remove_prefix(1);
    if (next == '$') {
      out.add(matcher.group(read_group_reference(k, matcher, rest)).value_or(""));
    } else if (next == '\\') {
      if (rest.empty()) raise_illegal(k, "a replacement cannot end in a backslash");
      out.add(rest[0]);
      rest.remove_prefix(1);
    } else {
      out.add(next);
    }
    k.poll();
  }
}

}  // namespace

KILN_TWEAKFLOW_FUNCTION(regex, compile, Tag::Host) {
  return regex::compile(call.k, text_of(required(call, 0, "pattern")), regex::Extent::Anywhere);
}

KILN_TWEAKFLOW_FUNCTION(regex, compile_whole, Tag::Host) {
  return regex::compile(call.k, text_of(required(call, 0, "pattern")), regex::Extent::Whole);
}

KILN_TWEAKFLOW_FUNCTION(regex, compile_at_start, Tag::Host) {
  return regex::compile(call.k, text_of(required(call, 0, "pattern")), regex::Extent::AtStart);
}

KILN_TWEAKFLOW_FUNCTION(regex, compile_replacing, Tag::Host) {
  const std::string_view pattern = text_of(required(call, 0, "pattern"));
  required(call, 1, "replace");
  return regex::compile(call.k, pattern, regex::Extent::Anywhere);
}

KILN_TWEAKFLOW_FUNCTION(regex, matches, or_nil(Tag::Bool)) {
  return has_nil(call) ? Value() : Value::boolean(Matcher(call.k, call[0], call[1]).find());
}

// The first match must be the whole text: no other is tried.
KILN_TWEAKFLOW_FUNCTION(regex, capture, or_nil(Tag::List)) {
  if (has_nil(call)) return {};
  Matcher matcher(call.k, call[0], call[1]);
  const bool is_whole = matcher.find() && matcher.end() - matcher.begin() == text_of(call[1]).size();
  return is_whole ? groups_of(call, matcher) : ListBuilder(call.k).finish();
}

KILN_TWEAKFLOW_FUNCTION(regex, scan, or_nil(Tag::List)) {
  if (has_nil(call)) return {};
  ListBuilder matches(call.k);
  for (Matcher matcher(call.k, call[0], call[1]); matcher.find();) matches.push(groups_of(call, matcher));
  return matches.finish();
}

// A positive limit is the most parts. With none, or zero, empty parts at the end are dropped.
KILN_TWEAKFLOW_FUNCTION(regex, split, or_nil(Tag::List)) {
  if (call[1].is_undefined()) return {};
  const std::string_view text = text_of(call[1]);
  const std::int64_t limit = call[2].is_undefined() ? 0 : call[2].as_int();
  ListBuilder parts(call.k);
  std::size_t begin = 0;
  std::size_t up_to_last_filled = 0;
  const auto add_part = [&](std::size_t end) {
    parts.push(slice_string(call.k, call[1], text.substr(begin, end - begin)));
    if (end > begin || text.empty()) up_to_last_filled = parts.size();
  };
  Matcher matcher(call.k, call[0], call[1]);
  while (static_cast<std::int64_t>(parts.size()) + 1 != limit && matcher.find()) {
    if (matcher.end() == 0) continue;
    add_part(matcher.begin());
    begin = matcher.end();
  }
  add_part(text.size());
  return limit != 0 ? parts.finish() : slice(call.k, list_of(parts.finish()), 0, up_to_last_filled).value();
}

KILN_TWEAKFLOW_FUNCTION(regex, replace, or_nil(Tag::String)) {
  if (has_nil(call)) return {};
  const std::string_view text = text_of(call[1]);
  const std::string_view replacement = text_of(call[2]);
  const bool is_plain = std::ranges::none_of(replacement, [](char c) { return c == '$' || c == '\\'; });
  Matcher matcher(call.k, call[0], call[1]);
  TextBuilder result(call.k);
  bool has_matched = false;
  std::size_t begin = 0;
  for (; matcher.find(); has_matched = true) {
    result.add({text.data() + begin, matcher.begin() - begin});
    if (!is_plain) {
      append_replacement(call.k, result, matcher, replacement);
    } else if (!replacement.empty()) {
      result.add(replacement);
    }
    begin = matcher.end();
  }
  if (!has_matched) return call[1];
  result.add(text.substr(begin));
  return result.string();
}

KILN_TWEAKFLOW_FUNCTION(regex, quote, or_nil(Tag::String)) {
  if (has_nil(call)) return {};
  TextBuilder result(call.k);
  result.add("\\Q");
  std::string_view rest = text_of(call[0]);
  // The text's own \E ends the quotation, so it is spelt out and a new one begins.
  for (std::size_t end = 0; (end = rest.find("\\E")) != std::string_view::npos; rest.remove_prefix(end + 2)) {
    result.add(rest.substr(0, end));
    result.add(R"(\E\\E\Q)");
  }
  result.add(rest);
  result.add("\\E");
  return result.string();
}

constexpr const Native* regex_members[] = {&kl_tweakflow_regex_compile,
                                           &kl_tweakflow_regex_compile_whole,
                                           &kl_tweakflow_regex_compile_at_start,
                                           &kl_tweakflow_regex_compile_replacing,
                                           &kl_tweakflow_regex_matches,
                                           &kl_tweakflow_regex_capture,
                                           &kl_tweakflow_regex_scan,
                                           &kl_tweakflow_regex_split,
                                           &kl_tweakflow_regex_replace,
                                           &kl_tweakflow_regex_quote};
extern constinit const NativeList regex_natives = regex_members;

}  // namespace kiln::tweakflow
