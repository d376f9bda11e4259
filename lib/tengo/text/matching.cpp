// Regular expressions: the `re_` functions, and the objects that `re_compile` gives. A bad pattern stops the
// script, as in the reference.
#include <memory>
#include <unordered_map>

#include "lib/tengo/objects.h"
#include "lib/tengo/text/matcher.h"
#include "lib/tengo/text/text.h"
#include "runtime/array/array.h"
#include "runtime/execution/scratch.h"

namespace kiln::tengo {
namespace {

using SharedPattern = std::shared_ptr<const Pattern>;

class PatternCache {
 public:
  SharedPattern get(Context& k, std::string_view source) {
    if (const auto known = patterns_.find(source); known != patterns_.end()) return known->second;
    auto pattern = std::make_shared<const Pattern>(k, source);
    weight_ += pattern->weight();
    if (weight_ > most_weight || patterns_.size() == most_patterns) {
      patterns_.clear();
      weight_ = pattern->weight();
    }
    return patterns_[pattern->source()] = pattern;
  }

 private:
  static constexpr std::size_t most_patterns = 256;
  static constexpr std::size_t most_weight = std::size_t{16} << 20;

  std::unordered_map<std::string_view, SharedPattern> patterns_;
  std::size_t weight_ = 0;
};

SharedPattern compile(Context& k, std::string_view source) { return k.state<PatternCache>().get(k, source); }

// A negative limit, seen as unsigned, is none.
std::size_t limit_argument(const Call& call, std::size_t index, std::size_t otherwise) {
  return index < call.size() ? int_argument(call, index) : otherwise;
}

Value match(Context& k, const Pattern& pattern, std::string_view text) {
  return Value::boolean(Matcher(k, pattern, text, 0).next());
}

// Makes the {text, begin, end} of groups, all with the shape of the first.
class GroupRecords {
 public:
  Value make(Context& k, Value text, Matcher::Range range) {
    const Value fields[] = {text, Value::integer(static_cast<std::int64_t>(range.begin)),
                            Value::integer(static_cast<std::int64_t>(range.end))};
    if (shape_ != nullptr) return make_map(k, *shape_, fields).value(Tag::ImmutableMap);
    const Value record = make_record(k, {{"text", fields[0]}, {"begin", fields[1]}, {"end", fields[2]}});
    if (!record.as<Map>().is_hashed()) shape_ = record.as<Map>().type;
    return record;
  }

 private:
  const Type* shape_ = nullptr;
};

Value find(Context& k, const Pattern& pattern, Value string, std::size_t most) {
  const std::size_t group_count = pattern.group_count();
  Matcher matcher(k, pattern, text_of(string), group_count);
  auto& records = k.state<GroupRecords>();
  Array& matches = make_array(k, 1);
  while (matches.length < most && matcher.next()) {
    k.poll();
    Array& groups = make_array(k, group_count);
    for (std::size_t i = 0; i < group_count; ++i) {
      if (matcher.has_group(i))
        groups.push(k, records.make(k, slice_string(k, string, matcher.group_text(i)), matcher.group(i)));
    }
    matches.push(k, groups.value());
  }
  return matches.length == 0 ? Value() : matches.value();
}

Value replace(Context& k, const Pattern& pattern, std::string_view text, std::string_view with) {
  const Replacement replacement(k, pattern, with);
  Scratch out(k);
  std::size_t begin = 0;
  for (Matcher matcher(k, pattern, text, replacement.groups_needed()); matcher.next();
       begin = matcher.group(0).end) {
    out.text += text.substr(begin, matcher.group(0).begin - begin);
    replacement.append(out, matcher);
  }
  out.text += text.substr(begin);
  return out.string();
}

Value split(Context& k, const Pattern& pattern, Value string, std::size_t most) {
  const std::string_view text = text_of(string);
  Array& pieces = make_array(k, 4);
  if (most == 0) return pieces.value();
  std::size_t begin = 0;
  std::size_t last_match = 0;
  for (Matcher matcher(k, pattern, text, 1); pieces.length + 1 < most && matcher.next();
       begin = matcher.group(0).end) {
    k.poll();
    last_match = matcher.group(0).begin;
    // An empty match at either end of the text makes no empty piece.
    if (matcher.group(0).end > 0)
      pieces.push(k, slice_string(k, string, text.substr(begin, last_match - begin)));
  }
  if (last_match < text.size() || (text.empty() && !pattern.source().empty())) {
    pieces.push(k, slice_string(k, string, text.substr(begin)));
  }
  return pieces.value();
}

}  // namespace

// The reference gives these methods no names.
KILN_TENGO_METHOD(regexp, match, .alias = "") {
  return match(call.k, *receiver<SharedPattern>(call), text_of(only_string(call)));
}

KILN_TENGO_METHOD(regexp, find, .alias = "") {
  expect_count(call, 1, 2);
  const Value string = string_argument(call, 0);
  return find(call.k, *receiver<SharedPattern>(call), string, limit_argument(call, 1, 1));
}

KILN_TENGO_METHOD(regexp, replace, .alias = "") {
  const TwoStrings strings(call);
  return replace(call.k, *receiver<SharedPattern>(call), strings.text, strings.other);
}

KILN_TENGO_METHOD(regexp, split, .alias = "") {
  expect_count(call, 1, 2);
  const Value string = string_argument(call, 0);
  return split(call.k, *receiver<SharedPattern>(call), string, limit_argument(call, 1, SIZE_MAX));
}

KILN_TENGO_FUNCTION(text, re_compile, Tag::ImmutableMap) {
  static constexpr const Native* methods[] = {&kl_tengo_regexp_match, &kl_tengo_regexp_find,
                                              &kl_tengo_regexp_replace, &kl_tengo_regexp_split};
  const SharedPattern pattern = compile(call.k, text_of(only_string(call)));
  return make_object(call.k, methods, pattern, pattern->weight());
}

KILN_TENGO_FUNCTION(text, re_match, Tag::Bool) {
  const TwoStrings strings(call);
  return match(call.k, *compile(call.k, strings.text), strings.other);
}

KILN_TENGO_FUNCTION(text, re_find, Tag::Array | Tag::Undefined) {
  expect_count(call, 2, 3);
  const SharedPattern pattern = compile(call.k, text_argument(call, 0));
  const Value string = string_argument(call, 1);
  return find(call.k, *pattern, string, limit_argument(call, 2, 1));
}

KILN_TENGO_FUNCTION(text, re_replace, Tag::String) {
  const TwoStrings strings(call, 3);
  const std::string_view with = text_argument(call, 2);
  return replace(call.k, *compile(call.k, strings.text), strings.other, with);
}

KILN_TENGO_ARRAY_FUNCTION(text, re_split, Tag::Array, Tag::String) {
  expect_count(call, 2, 3);
  const std::string_view source = text_argument(call, 0);
  const Value string = string_argument(call, 1);
  const std::size_t most = limit_argument(call, 2, SIZE_MAX);
  return split(call.k, *compile(call.k, source), string, most);
}

constexpr const Native* matching_functions[] = {&kl_tengo_text_re_compile, &kl_tengo_text_re_find,
                                                &kl_tengo_text_re_match, &kl_tengo_text_re_replace,
                                                &kl_tengo_text_re_split};
constinit const NativeList text_matching = matching_functions;

}  // namespace kiln::tengo
