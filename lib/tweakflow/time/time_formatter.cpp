// time.formatter.
#include "lib/tweakflow/library.h"
#include "lib/tweakflow/recent_results.h"
#include "lib/tweakflow/time/time_pattern.h"
#include "runtime/text/utf8.h"
#include "runtime/tweakflow/numbers/decimal_integer.h"
#include "runtime/tweakflow/text/text_builder.h"

namespace kiln::tweakflow {
namespace {

using Kind = TimeElement::Kind;
using Sign = TimeElement::Sign;

bool has_more_digits(std::int64_t number, int count) {
  return count < 19 && static_cast<std::uint64_t>(number) >= static_cast<std::uint64_t>(powers_of_ten[count]);
}

[[gnu::always_inline]] inline void append_number(TextBuilder& out, const TimeElement& element,
                                                 std::int64_t number) {
  if (number < 0) out.add('-');
  if (element.sign == Sign::IfNegativeOrWide && number > 0 && has_more_digits(number, element.least_digits))
    out.add('+');
  out.add_padded(std::abs(number), element.least_digits);
}

void append_offset(TextBuilder& out, const TimeElement& element, std::int32_t offset) {
  const unsigned size = std::abs(offset);
  const unsigned parts[] = {size / 3600, size / 60 % 60, size % 60};
  int count = element.most_parts;
  while (count > element.least_parts && parts[count - 1] == 0) --count;
  if (size < (count == 1 ? 3600 : count == 2 ? 60 : 1) || count == 0) return out.add(element.text);
  out.add(offset < 0 ? '-' : '+');
  for (int i = 0; i < count; ++i) {
    if (i > 0 && element.has_colons) out.add(':');
    out.add_padded(parts[i], 2);
  }
}

// GMT+01:00 in full, and GMT+1 for short.
void append_prefixed_offset(TextBuilder& out, std::string_view prefix, bool is_full, std::int32_t offset) {
  std::string name = offset == 0 ? "" : offset_name(offset);
  if (!is_full && offset % 3600 == 0 && offset != 0) name.resize(3);
  if (!is_full && offset != 0 && name[1] == '0') name.erase(1, 1);
  out.add(prefix);
  out.add(name);
}

// The shortest that fits: noon before the afternoon, and that before PM.
std::string_view name_of_period(const TimeElement& element, const DateTime& time) {
  const DayPeriod* best = nullptr;
  for (const DayPeriod& period : element.periods) {
    const bool fits = period.includes(static_cast<int>(time.second_of_day() / 60));
    if (fits && (best == nullptr || period.length() <= best->length())) best = &period;
  }
  return best != nullptr ? best->name : "";
}

[[gnu::noinline]] void append_rarer_element(TextBuilder& out, const TimeElement& element,
                                            const DateTime& time, const Fields& fields) {
  switch (element.kind) {
    case Kind::TwoDigitYear: return out.add_padded(std::abs(fields[element.field]) % 100, 2);
    case Kind::Fraction:
      out.add_padded(fields[element.field], 9);
      return out.cut_to(out.size() - 9 + element.most_digits);
    case Kind::DayPeriod: return out.add(name_of_period(element, time));
    case Kind::Offset: return append_offset(out, element, time.offset);
    case Kind::PrefixedOffset: return append_prefixed_offset(out, element.text, element.is_full, time.offset);
    case Kind::ZoneId: return out.add(time.zone->name);
    case Kind::ZoneName: {
      std::string name;
      element.zone_names->append(name, time, element.is_full, element.is_generic);
      return out.add(name);
    }
    // A datetime has every field, so every optional section is written.
    default: out.add(element.text);
  }
}

[[gnu::always_inline]] inline void append_element(TextBuilder& out, const TimeElement& element,
                                                  const DateTime& time, const Fields& fields) {
  if (element.kind == Kind::Literal && element.text.size() == 1) return out.add(element.text[0]);
  if (element.kind != Kind::Number && element.kind != Kind::Name)
    return append_rarer_element(out, element, time, fields);
  const std::int64_t number = fields[element.field];
  if (element.kind == Kind::Number) return append_number(out, element, number);
  out.add(element.names[number - element.first_name()]);
}

[[gnu::noinline]] void append_padded_element(Context& k, TextBuilder& out, const TimeElement& element,
                                             const DateTime& time, const Fields& fields) {
  TextBuilder bare(k);
  append_element(bare, element, time, fields);
  const auto width = static_cast<int>(utf8::count_code_points(bare.view()));
  if (width > element.padding)
    raise_illegal(k,
                  quoted(bare.view()) + " is wider than its padding of " + std::to_string(element.padding));
  out.add(std::string(element.padding - width, ' '));
  out.add(bare.view());
}

Value make_time_formatter(const Call& call) {
  TimePattern pattern = time_pattern_argument(call);
  const std::size_t weight = pattern.weight();
  return hold(call.k, std::move(pattern), weight);
}

}  // namespace

KILN_TWEAKFLOW_FUNCTION(time, compile_formatter, Tag::Host) {
  return remembered(call, call.arguments.first(2), make_time_formatter);
}

KILN_TWEAKFLOW_FUNCTION(time, format, or_nil(Tag::String)) {
  if (has_nil(call)) return {};
  const TimePattern& pattern = held<TimePattern>(call[0]);
  const auto& time = call[1].as<DateTime>();
  const Fields fields(time, pattern.weeks);
  TextBuilder result(call.k);
  for (const TimeElement& element : pattern.elements) {
    if (element.padding == 0) {
      append_element(result, element, time, fields);
    } else {
      append_padded_element(call.k, result, element, time, fields);
    }
  }
  return result.string();
}

constexpr const Native* time_formatter_members[] = {&kl_tweakflow_time_compile_formatter,
                                                    &kl_tweakflow_time_format};
extern constinit const NativeList time_formatter_natives = time_formatter_members;

}  // namespace kiln::tweakflow
