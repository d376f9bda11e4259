// The module kiln/test. An assertion that does not hold is a runtime error at the line that made it.
#include "lib/tengo/module.h"
#include "runtime/array/array.h"
#include "runtime/map/map.h"
#include "runtime/tengo/operators/hints.h"
#include "runtime/tengo/types/protocol.h"
#include "runtime/text/ascii.h"
#include "runtime/text/strconv.h"
#include "runtime/values/metamethods.h"

namespace kiln::tengo {
namespace {

// The first place at which two values differ.
struct Difference {
  std::string path;  // such as `.items[2]`
  std::string complaint;
};

std::string step_to_key(Key key) {
  const Key::Text text(key);
  const auto is_of_name = [](char c) { return c == '_' || ascii::is_letter(c) || ascii::is_digit(c); };
  if (!text.view.empty() && !ascii::is_digit(text.view[0]) && std::ranges::all_of(text.view, is_of_name))
    return "." + std::string(text.view);
  std::string step = "[";
  strconv::append_quoted(step, text.view);
  return step + "]";
}

class Comparison {
 public:
  explicit Comparison(Context& k) : k_(k) {}

  // As `==`, except that errors are compared by their contents, and a function equals itself.
  std::optional<Difference> of(Value actual, Value expected) {
    const Nesting nesting(k_);
    if (actual.is(any_array) && expected.is(any_array))
      return of_arrays(actual.as<Array>(), expected.as<Array>());
    if (actual.is(any_map) && expected.is(any_map)) return of_maps(actual.as<Map>(), expected.as<Map>());
    if (actual.is(Tag::Error) && expected.is(Tag::Error))
      return below(of(actual.as<Box>().content(), expected.as<Box>().content()), ".value");
    if (actual.tag == expected.tag && actual.is(Tag::Function) && actual.word == expected.word) return {};
    if (loosely_equal(k_, actual, expected)) return {};
    if (actual.tag == expected.tag && actual.is(Tag::String | Tag::Bytes))
      return of_texts(text_of(actual), text_of(expected));
    const auto shown = [&](Value value) {
      return abridged(k_, value) + (actual.tag == expected.tag ? "" : " (" + type_name(value) + ")");
    };
    return Difference{"", shown(actual) + " instead of " + shown(expected)};
  }

 private:
  static std::optional<Difference> below(std::optional<Difference> difference, const std::string& step) {
    if (difference) difference->path.insert(0, step);
    return difference;
  }

  std::optional<Difference> of_items(const Value* actual, const Value* expected) {
    if (actual == nullptr) return Difference{"", abridged(k_, *expected) + " is missing"};
    if (expected == nullptr) return Difference{"", abridged(k_, *actual) + " is not expected"};
    return of(*actual, *expected);
  }

  std::optional<Difference> of_arrays(const Array& actual, const Array& expected) {
    for (std::size_t i = 0; i < std::max(actual.length, expected.length); ++i) {
      const Value left = i < actual.length ? actual.at(i) : Value();
      const Value right = i < expected.length ? expected.at(i) : Value();
      if (auto found = of_items(i < actual.length ? &left : nullptr, i < expected.length ? &right : nullptr))
        return below(std::move(found), "[" + std::to_string(i) + "]");
    }
    return {};
  }

  std::optional<Difference> of_maps(const Map& actual, const Map& expected) {
    std::optional<Difference> first;
    const auto compare_at = [&](Key key) {
      if (first) return;
      first = of_items(actual.find(key), expected.find(key));
      if (first) first->path.insert(0, step_to_key(key));
    };
    expected.for_each([&](Key key, Value) { compare_at(key); });
    actual.for_each([&](Key key, Value) {
      if (expected.find(key) == nullptr) compare_at(key);
    });
    return first;
  }

  static Difference of_texts(std::string_view actual, std::string_view expected) {
    constexpr std::size_t shown_size = 40;
    const auto is_inside_character = [](std::string_view text, std::size_t offset) {
      return offset > 0 && offset < text.size() && (text[offset] & 0xC0) == 0x80;
    };
    std::size_t offset = std::ranges::mismatch(actual, expected).in1 - actual.begin();
    while (is_inside_character(actual, offset)) --offset;
    const auto rest = [&](std::string_view text) {
      std::size_t end = offset + shown_size;
      while (is_inside_character(text, end)) ++end;
      std::string quoted;
      strconv::append_quoted(quoted, text.substr(offset, end - offset));
      return quoted + (end < text.size() ? "..." : "");
    };
    return {offset == 0 ? "" : "[" + std::to_string(offset) + ":]",
            rest(actual) + " instead of " + rest(expected)};
  }

  Context& k_;
};

}  // namespace

KILN_TENGO_FUNCTION(test, check, Tag::Undefined) {
  expect_count(call, 1, 2);
  if (!is_falsy(call.k, call[0])) return {};
  std::string message = "check failed";
  if (call.size() == 2) append_text(call.k, message.append(": "), call[1]);
  if (call[0].is(Tag::Error)) reject_value(call.k, std::move(message), call[0]);
  raise(call.k, message);
}

KILN_TENGO_FUNCTION(test, equal, Tag::Undefined) {
  constexpr std::size_t longest_value = 1000;
  expect_count(call, 2);
  const std::optional<Difference> difference = Comparison(call.k).of(call[0], call[1]);
  if (!difference) return {};
  raise(call.k, "values differ" + (difference->path.empty() ? "" : " at " + difference->path) + ": " +
                    difference->complaint + "\n  actual:   " + abridged(call.k, call[0], longest_value) +
                    "\n  expected: " + abridged(call.k, call[1], longest_value));
}

KILN_NATIVE(tengo_test_fails, "fails", .result = Tag::String) {
  Context& k = call.k;
  expect_count(call, 1);
  const Value function = exact_argument(call, 0, Tag::Function, "function");
  // Calling it would fail, but not in the way that the test is after.
  const kl_function& code = *function.as<Closure>().function;
  if (code.parameter_count > code.is_variadic) reject_type(call, 0, "function without parameters");
  Value result;
  try {
    result = kiln::call(k, function, {});
  } catch (const Unwind&) {
    if (!k.failure.is_catchable()) throw;
    k.failed = 0;
    return make_string(k, std::exchange(k.failure, {}).message);
  }
  if (!result.is(Tag::Error)) raise(k, "expected the function to fail, but it gave " + abridged(k, result));
  std::string message;
  append_text(k, message, result.as<Box>().content());
  return make_string(k, message);
}

constexpr const Native* test_functions[] = {&kl_tengo_test_check, &kl_tengo_test_equal, &kl_tengo_test_fails};
constinit const NativeModule test_module = {"kiln/test", one_list<test_functions>};

}  // namespace kiln::tengo
