// The operations that concern neither numbers nor containers: casts, `..`, `throw`, `catch` and `debug`.
#include "kiln/internal/abi.h"
#include "kiln/internal/tweakflow.h"
#include "runtime/execution/scratch.h"
#include "runtime/system/printing.h"
#include "runtime/tweakflow/errors.h"
#include "runtime/tweakflow/operators/casts.h"
#include "runtime/tweakflow/operators/debug.h"
#include "runtime/tweakflow/operators/operations.h"
#include "runtime/tweakflow/text/text_builder.h"
#include "runtime/values/metamethods.h"
#include "runtime/values/scalars.h"

namespace kiln::tweakflow {
namespace {

// Not const, since a string caches its hash.
constinit std::array<String, data_type_count> type_names = [] {
  std::array<String, data_type_count> names = {};
  for (int i = 0; i < data_type_count; ++i) names[i] = static_string(data_type_names[i]);
  return names;
}();

// Most texts are short, and made of strings and longs. Null for any other.
[[gnu::always_inline]] inline String* join_short(Context& k, Values parts) {
  constexpr std::size_t longest = 200;
  char text[longest + max_int_digits];
  char* end = text;
  unsigned facts = KL_ASCII;
  for (const Value& part : parts) {
    if (part.is(Tag::String)) {
      const auto& string = part.as<String>();
      if (end - text + std::size_t{string.length} > longest) return nullptr;
      facts &= string.known_facts();
      if (string.length == 1) {
        *end++ = *string.data;
      } else {
        end = put(end, string.view());
      }
    } else if (part.is(Tag::Int) && end <= text + longest) {
      end = write_long(end, part.word);
    } else {
      return nullptr;
    }
  }
  String& joined = allocate_string(k, end - text);
  put(joined.mutable_data(), {text, end});
  joined.facts = facts;
  return &joined;
}

// A first string is extended, not copied, so that growing one in a loop is not quadratic.
[[gnu::noinline]] Value join_any(Context& k, Values parts) {
  const bool extends = parts[0].is(Tag::String);
  std::size_t known_size = 0;
  for (const Value part : parts) known_size += part.is(Tag::String) ? text_of(part).size() : 0;
  if (known_size > max_string_size) check_string_size(k, known_size);
  const Scratch scratch(k);
  for (const Value part : parts.subspan(extends ? 1 : 0)) {
    scratch.check(part.is(Tag::String) ? text_of(part).size() : 0);
    append_as_string(k, scratch.text, part);
  }
  return extends ? concat(k, parts[0].as<String>(), scratch.text) : scratch.string();
}

}  // namespace

KILN_NATIVE(tweakflow_truthy, "truthy", .result = Tag::Bool, .reach = Reach::Reads) {
  return Value::boolean(is_truthy(call[0]));
}

KILN_NATIVE(tweakflow_not, "not", .result = Tag::Bool, .reach = Reach::Reads) {
  return Value::boolean(!call[0].as_bool());
}

KILN_NATIVE(tweakflow_typeof, "typeof", .result = Tag::String, .reach = Reach::Reads) {
  return type_names[static_cast<int>(data_type_of(call[0]))].value();
}

KILN_NATIVE(tweakflow_concat, "..", .result = Tag::String, .reach = Reach::Reads) {
  const String* joined = join_short(call.k, call.arguments);
  return joined != nullptr ? joined->value() : join_any(call.k, call.arguments);
}

KILN_NATIVE(tweakflow_throw, "throw", .result = Tag::Undefined) { return fail_by_throwing(call.k, call[0]); }

KILN_NATIVE(tweakflow_raise, "raise", .result = Tag::Undefined) {
  return fail_with_error(call.k, text_of(call[0]), {text_of(call[1])});
}

KILN_NATIVE(tweakflow_caught_error, "caught error", .result = any_datum) { return caught_error(call.k); }
KILN_NATIVE(tweakflow_caught_trace, "caught trace", .result = Tag::Dict) { return caught_trace(call.k); }

KILN_NATIVE(tweakflow_debug, "debug", .result = Tag::Undefined) {
  if (const auto& handler = call.k.state<Debugging>().handler) {
    handler(call.k, call.arguments);
    return {};
  }
  const Scratch line(call.k);
  for (const Value value : call.arguments) {
    line.text.append(value.is(Tag::String) ? text_of(value) : as_text(call.k, value)).append(" ");
    line.check();
  }
  line.text.back() = '\n';
  print_output(call.k, line.text);
  return {};
}

}  // namespace kiln::tweakflow

[[gnu::flatten]] kl_word kl_tweakflow_concat_long(kl_context* k, kl_word string, kl_word number) {
  using namespace kiln;
  return guarded(k, [&](Context& context) {
    char digits[max_int_digits];
    const std::string_view right(digits, tweakflow::write_long(digits, number));
    const auto& left = object_at<String>(string);
    constexpr std::size_t longest_copied = 16;
    if (left.length > longest_copied) return concat(context, left, right).word;
    String& joined = allocate_string(context, left.length + right.size());
    joined.facts = left.known_facts() & (KL_ASCII | KL_NOT_ASCII);
    put(put(joined.mutable_data(), left.view()), right);
    return word_of(&joined);
  });
}
