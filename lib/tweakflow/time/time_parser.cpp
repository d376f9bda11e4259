// time.parser: reads the fields of a text by a pattern.
#include "lib/tweakflow/library.h"
#include "lib/tweakflow/recent_results.h"
#include "lib/tweakflow/text_cursor.h"
#include "lib/tweakflow/time/parsed_fields.h"
#include "lib/tweakflow/time/time_pattern.h"
#include "runtime/text/ascii.h"
#include "runtime/text/utf8.h"

namespace kiln::tweakflow {
namespace {

using Kind = TimeElement::Kind;
using Sign = TimeElement::Sign;

struct Parser {
  std::vector<TimeElement> elements;
  Resolution resolution;
};

// Each `read_` is false if the text does not fit; how far it then got means nothing.
class Reader : TextCursor {
 public:
  Reader(Context& k, std::string_view text) : TextCursor(text), k_(k), text_(text) {}

  Value read(const Parser& parser) {
    const std::vector<TimeElement>& elements = parser.elements;
    struct Section {
      std::string_view rest;
      ParsedFields fields;
    };
    std::vector<Section> open;
    for (auto element = elements.begin(); (element = read_plain(element, elements.end())) != elements.end();
         ++element) {
      k_.poll();
      const std::string_view before = rest_;
      if (element->kind == Kind::OpenOptional) {
        open.push_back({rest_, fields_});
      } else if (element->kind == Kind::CloseOptional) {
        open.pop_back();
      } else if (!(element->padding == 0 ? read_element(*element) : read_padded(*element))) {
        if (open.empty())
          return reject_datetime_text(
              k_, text_,
              before.empty() ? "it ends too soon" : "the pattern does not fit at " + quoted(before));
        rest_ = open.back().rest;
        fields_ = open.back().fields;
        open.pop_back();
        for (int depth = 1; depth > 0;) {
          ++element;
          depth += int{element->kind == Kind::OpenOptional} - int{element->kind == Kind::CloseOptional};
        }
      }
    }
    if (!rest_.empty()) return reject_datetime_text(k_, text_, quoted(rest_) + " is left over");
    return resolve(k_, fields_, parser.resolution, text_);
  }

 private:
  using Elements = std::vector<TimeElement>::const_iterator;

  // Reads on for as long as the elements are the commonest ones, a single character or a short number without
  // a sign, and fit. Gives the first that it has not read.
  Elements read_plain(Elements element, Elements last) {
    const char* next = rest_.data();
    const char* const end = next + rest_.size();
    for (; element != last && next != end && element->padding == 0; ++element) {
      if (element->kind == Kind::Literal && element->text.size() == 1 && *next == element->text[0]) {
        ++next;
        continue;
      }
      if (element->kind != Kind::Number) break;
      const char* after = next;
      std::uint64_t number = 0;
      for (const char* stop = next + std::min<std::ptrdiff_t>(element->most_digits, end - next);
           after != stop && ascii::is_digit(*after); ++after)
        number = 10 * number + (*after - '0');
      const std::ptrdiff_t more = after - next - element->least_digits;
      const bool may_have_more = element->reserved_digits == 0 && element->sign != Sign::IfNegativeOrWide;
      if ((more != 0 && (more < 0 || !may_have_more)) || after - next > 18 || fields_.has(element->field))
        break;
      fields_.set(element->field, static_cast<std::int64_t>(number));
      next = after;
    }
    rest_ = {next, end};
    return element;
  }

  bool read_padded(const TimeElement& element) {
    std::string_view after = rest_;
    for (int i = 0; i < element.padding; ++i) {
      if (after.empty()) return false;
      after.remove_prefix(utf8::decode(after, 0).width);
    }
    rest_.remove_suffix(after.size());
    rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
    return read_element(element) && std::exchange(rest_, after).empty();
  }

  bool read_element(const TimeElement& element) {
    if (element.kind == Kind::Literal) return skip(element.text);
    return element.kind <= Kind::Fraction ? read_number(element) : read_words(element);
  }

  [[gnu::noinline]] bool read_words(const TimeElement& element) {
    switch (element.kind) {
      case Kind::Name: return read_name(element);
      case Kind::DayPeriod: return read_day_period(element);
      case Kind::Offset:
        return skip(element.text) ? fields_.set(Field::Offset, 0) : set_offset(read_offset(element));
      case Kind::PrefixedOffset:
        return skip(element.text) && set_offset(read_prefixed_offset(element.is_full));
      case Kind::ZoneId: return read_zone_id();
      default: return read_zone_name(element);
    }
  }

  int count_digits(int most) const {
    int count = 0;
    while (count < most && count < std::ssize(rest_) && ascii::is_digit(rest_[count])) ++count;
    return count;
  }

  std::optional<std::int64_t> read_digits(int count) {
    if (count_digits(count) < count) return std::nullopt;
    std::int64_t number = 0;
    for (const char digit : rest_.substr(0, count)) {
      if (__builtin_mul_overflow(number, 10, &number) || __builtin_add_overflow(number, digit - '0', &number))
        return std::nullopt;
    }
    rest_.remove_prefix(count);
    return number;
  }

  bool read_number(const TimeElement& element) {
    const bool has_minus = element.sign != Sign::Never && skip("-");
    const bool has_plus = !has_minus && element.sign == Sign::IfNegativeOrWide && skip("+");
    const int count =
        std::max(element.least_digits,
                 count_digits(element.most_digits + element.reserved_digits) - element.reserved_digits);
    std::optional<std::int64_t> number = read_digits(count);
    if (!number || (has_minus && *number == 0)) return false;
    if (element.sign == Sign::IfNegativeOrWide && !has_minus && has_plus != (count > element.least_digits))
      return false;
    if (element.kind == Kind::TwoDigitYear) *number += 2000;
    for (int digits = count; element.kind == Kind::Fraction && digits < 9; ++digits) *number *= 10;
    return fields_.set(element.field, has_minus ? -*number : *number);
  }

  // The longest name that fits; of equal ones, such as J for three months, the last.
  bool read_name(const TimeElement& element) {
    const std::string_view* best = nullptr;
    for (const std::string_view& name : element.names) {
      if (comes_next(name) && (best == nullptr || name.size() >= best->size())) best = &name;
    }
    return best != nullptr && skip(*best) &&
           fields_.set(element.field, best - element.names.data() + element.first_name());
  }

  bool read_day_period(const TimeElement& element) {
    const DayPeriod* best = nullptr;
    for (const DayPeriod& period : element.periods) {
      if (comes_next(period.name) && (best == nullptr || period.name.size() > best->name.size()))
        best = &period;
    }
    fields_.period = best;
    return best != nullptr && skip(best->name);
  }

  bool set_offset(std::optional<std::int64_t> offset) {
    return offset && fields_.set(Field::Offset, *offset);
  }

  std::optional<std::int64_t> read_offset(const TimeElement& form, int hour_digits = 2) {
    const bool is_negative = skip("-");
    if (!is_negative && !skip("+")) return std::nullopt;
    std::int64_t seconds = 0;
    for (int i = 0, unit = 3600; i < form.most_parts; ++i, unit /= 60) {
      const std::string_view before = rest_;
      const auto part =
          i == 0 || !form.has_colons || skip(":") ? read_digits(i == 0 ? hour_digits : 2) : std::nullopt;
      if (!part || *part > 59) {
        if (i < form.least_parts) return std::nullopt;
        rest_ = before;
        break;
      }
      seconds += *part * unit;
    }
    return is_negative ? -seconds : seconds;
  }

  std::optional<std::int64_t> read_full_offset() {
    return read_offset({.kind = Kind::Offset, .least_parts = 2, .most_parts = 3, .has_colons = true});
  }

  bool at_sign() const { return rest_.starts_with('+') || rest_.starts_with('-'); }

  std::optional<std::int64_t> read_prefixed_offset(bool is_full) {
    if (!at_sign()) return 0;
    if (is_full) return read_full_offset();
    return read_offset({.kind = Kind::Offset, .least_parts = 1, .most_parts = 3, .has_colons = true},
                       rest_.size() > 2 && ascii::is_digit(rest_[2]) ? 2 : 1);
  }

  bool set_zone(std::string_view name) {
    fields_.zone = find_zone(k_, name);
    return fields_.zone != nullptr;
  }

  // An offset, or UTC, GMT or UT with or without one.
  std::optional<bool> read_fixed_zone() {
    if (skip("GMT0")) return set_zone("GMT0");
    const std::string_view prefix = skip("UTC") ? "UTC" : skip("GMT") ? "GMT" : skip("UT") ? "UT" : "";
    if (prefix.empty() && !at_sign()) return std::nullopt;
    const std::string_view before = rest_;
    if (read_full_offset())
      return set_zone(std::string(prefix).append(before.substr(0, before.size() - rest_.size())));
    rest_ = before;
    return set_zone(prefix);
  }

  // The longest name of a region that the text starts with, or Z. Each try may cost a look for a file,
  // so names that would lose against one of the given size are not tried.
  std::string_view region_ahead(std::size_t rival_size = 0) const {
    constexpr std::size_t longest_name = 40;
    const std::string_view head = rest_.substr(0, longest_name);
    std::string_view name(head.begin(), std::find_if_not(head.begin(), head.end(), [](char c) {
                            return ascii::is_letter(c) || ascii::is_digit(c) ||
                                   std::string_view("/_+-").find(c) != std::string_view::npos;
                          }));
    for (; name.size() > rival_size; name.remove_suffix(1)) {
      if (find_zone(k_, name) != nullptr) return name;
    }
    return {};
  }

  bool read_zone_id() {
    if (const std::optional<bool> fits = read_fixed_zone()) return *fits;
    const std::string_view name = region_ahead();
    return skip(name) && set_zone(name);
  }

  bool read_zone_name(const TimeElement& element) {
    if (const std::optional<bool> fits = read_fixed_zone()) return *fits;
    ZoneNames::Meaning* meaning = element.zone_names->find(rest_, element.is_full);
    if (const std::string_view id = region_ahead(meaning != nullptr ? meaning->name.size() : 0); !id.empty())
      return skip(id) && set_zone(id);
    if (meaning == nullptr) return false;
    if (meaning->loaded == nullptr) meaning->loaded = find_zone(k_, meaning->zone);
    fields_.zone = meaning->loaded;
    return skip(meaning->name) && fields_.zone != nullptr;
  }

  Context& k_;
  std::string_view text_;
  ParsedFields fields_;
};

Value make_time_parser(const Call& call) {
  const Value zone = required(call, 4, "default_tz");
  const bool is_lenient = required(call, 5, "lenient").as_bool();
  TimePattern pattern = time_pattern_argument(call);
  const std::size_t weight = pattern.weight();
  return hold(call.k,
              Parser{std::move(pattern.elements), {pattern.weeks, &zone_of(call.k, zone), is_lenient}},
              weight);
}

}  // namespace

KILN_TWEAKFLOW_FUNCTION(time, compile_parser, Tag::Host) {
  const Value inputs[] = {call[0], call[1], call[4], call[5]};
  return remembered(call, inputs, make_time_parser);
}

KILN_TWEAKFLOW_FUNCTION(time, parse, or_nil(Tag::DateTime)) {
  return has_nil(call) ? Value() : Reader(call.k, text_of(call[1])).read(held<Parser>(call[0]));
}

constexpr const Native* time_parser_members[] = {&kl_tweakflow_time_compile_parser, &kl_tweakflow_time_parse};
extern constinit const NativeList time_parser_natives = time_parser_members;

}  // namespace kiln::tweakflow
